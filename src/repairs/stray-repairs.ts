// Repairs of promises that nothing awaits, and of emitters and subscriptions that nothing listens to.

import { ts } from 'ts-morph';
import { calledName, callsNamed } from '../audit/calls.js';
import type { UnheardEmitter } from '../audit/emitters/emitters.js';
import type { LoosePromise } from '../audit/loose-promises.js';
import { answersRequest, runsOnLoad } from '../audit/strays.js';
import { functionIn } from '../analysis/index.js';
import {
  calleeOf,
  dottedName,
  hasBody,
  isAssignment,
  isAsync,
  outermost,
  passedTo,
  scopeOf,
} from '../syntax/nodes.js';
import { statementsBeside } from '../syntax/path-conditions.js';
import { after, before } from './code-writer.js';
import { isSettled } from './function-repairs.js';
import { callbackFor, catchEdits, recipientAt } from './recipients.js';
import type { Attempt, RepairContext } from './repair.js';

const NEVER_ENDS = /\bwhile \((?:true|!?this\.\w+)\)|\bfor \(;;\)/;

export function repairPromise(context: RepairContext, { call, during }: LoosePromise): Attempt {
  const { writer } = context;
  if (runsOnLoad(call)) return 'A program that cannot start should stop.';
  if (during)
    return 'Whether to await both together or to start this one later depends on what the code between needs.';
  if (isSettled(call)) return 'The handler that it has can itself fail.';
  const scope = scopeOf(call);
  const isList = calledName(call) === 'map';
  const statement = ts.isExpressionStatement(call.parent) ? call.parent : undefined;
  const all = isList ? [before(call, 'Promise.all('), after(call, ')')] : [];
  const leading = (word: string): Attempt => ({
    edits: [{ ...before(call, `${word} `), order: -call.end - 1 }, ...all],
    message: `The promise is now ${word}ed, so the code after it waits, and its error goes to the handler or caller around it.`,
  });
  if (statement && isAsync(scope) && !isBackgroundWork(context, call)) return leading('await');
  const isLastOfThen =
    statementsBeside(statement ?? call).at(-1) === statement && statement?.parent.parent === scope;
  if (isLastOfThen && passedTo(scope) && calledName(passedTo(scope)!.call) === 'then')
    return leading('return');
  const recipient = recipientAt(context, call, answersRequest(call));
  const edits = isList
    ? [all[0]!, after(call, writer.continuing(call.end, callbackFor(context, recipient, ').catch(', ')')))]
    : catchEdits(context, call, recipient);
  return { edits: [...recipient.edits, ...edits], message: `The promise's rejection ${recipient.fate}.` };
}

/** A loop that runs for good, or work that starts once the request is answered. */
function isBackgroundWork({ tools }: RepairContext, call: ts.CallExpression | ts.NewExpression): boolean {
  const answers = callsNamed([scopeOf(call)], ['json', 'send', 'sendStatus', 'end', 'redirect']);
  const isAnswered = answers.some(
    (each) => each.end <= call.pos && answersRequest(each) && each.parent.parent === call.parent.parent,
  );
  return (
    isAnswered ||
    tools.tracer.sources(calleeOf(call)).some((each) => NEVER_ENDS.test(functionIn(each)?.getText() ?? ''))
  );
}

export function repairEmitter(context: RepairContext, { call, emitter, noun }: UnheardEmitter): Attempt {
  const { writer } = context;
  const statement = ts.findAncestor(call, (node) => hasBody(node) || ts.isStatement(node))!;
  // What lives longer than a request has no request to fail.
  const recipient = recipientAt(
    context,
    call,
    !/pool|client|connection/.test(noun) && answersRequest(statement.parent),
  );
  const message = `The ${noun}'s error ${recipient.fate}.`;
  const listener = (object: string, tail = ''): string[] =>
    callbackFor(context, recipient, `${object}.on(${writer.quoted('error')}, `, `)${tail}`);
  const asStatement = (object: string): string[] => listener(object, writer.style.semicolon);
  const edits = ((): Attempt | ReturnType<typeof writer.beside> => {
    if (noun === 'subscription')
      return observerEdits(context, call, (lead, tail) => callbackFor(context, recipient, lead, tail));
    if (ts.isParameter(emitter)) {
      const isHere = emitter.getSourceFile() === call.getSourceFile() && ts.isIdentifier(emitter.name);
      return isHere
        ? writer.first(
            (emitter.parent as ts.FunctionLikeDeclaration).body!,
            asStatement(emitter.name.getText()),
          )
        : 'The listener is written in another file.';
    }
    if (emitter !== call)
      return ts.isStatement(statement)
        ? writer.beside(statement, 'before', asStatement(emitter.getText()))
        : 'The call is no statement of its own.';
    const whole = outermost(ts.isAwaitExpression(call.parent) ? call.parent : call);
    const { parent } = whole;
    const holder = ts.isVariableDeclaration(parent)
      ? parent.name
      : isAssignment(parent)
        ? parent.left
        : undefined;
    const isWhole =
      (ts.isVariableStatement(statement) && statement.declarationList.declarations.at(-1) === parent) ||
      parent.parent === statement;
    if (holder && isWhole && dottedName(holder as ts.Expression))
      return writer.beside(statement as ts.Statement, 'after', asStatement(holder.getText()));
    const canChain = call.arguments && !ts.isAwaitExpression(call.parent) && noun !== 'connection';
    return canChain ? [writer.chained(call, listener(''))] : `The ${noun} has no name here.`;
  })();
  return Array.isArray(edits) ? { edits: [...recipient.edits, ...edits], message } : edits;
}

function observerEdits(
  { writer }: RepairContext,
  call: ts.CallExpression | ts.NewExpression,
  handler: (lead: string, tail: string) => string[],
): ReturnType<typeof writer.beside> | string {
  const [observer, other] = call.arguments!;
  const lines = (lead: string, tail: string): string => writer.continuing(call.end, handler(lead, tail));
  if (!observer) return [{ start: call.end - 1, end: call.end - 1, text: lines('{ error: ', ' }') }];
  if (other) return 'It is given its callbacks one by one.';
  if (ts.isObjectLiteralExpression(observer)) {
    const last = observer.properties.at(-1);
    if (!last) return [{ start: observer.getStart(), end: observer.end, text: lines('{ error: ', ' }') }];
    const isStacked = observer.getText().split('\n')[0]!.trim() === '{';
    return [
      after(
        last,
        isStacked
          ? writer.continuing(last.getStart(), [',', ...handler('error: ', '')])
          : lines(', error: ', ''),
      ),
    ];
  }
  const isFunction = hasBody(observer) || ts.isCallExpression(observer) || !!dottedName(observer);
  return isFunction
    ? [before(observer, '{ next: '), { ...after(observer, lines(', error: ', ' }')), order: 1 }]
    : 'The observer is not written here.';
}
