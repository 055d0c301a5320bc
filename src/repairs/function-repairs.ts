// Repairs of functions whose caller takes no errors: route handlers of Express 4, listeners, timers and executors.

import { ts } from 'ts-morph';
import type { HandedCallback } from '../audit/callbacks/callback.js';
import { calledName, receiverOf } from '../audit/calls.js';
import { rejectionsAt } from '../audit/catches.js';
import { stagesIn } from '../audit/findings/unhandled-errors.js';
import { faultsOfHandler } from '../audit/routes/handlers.js';
import type { StageLayer } from '../audit/routes/layers.js';
import { answersRequest } from '../audit/strays.js';
import { functionIn, nodeIn } from '../analysis/index.js';
import { parametersOf, returnedExpressions } from '../syntax/function-shape.js';
import { dottedName, hasBody, isAsync, isGenerator, scopeOf, unwrap } from '../syntax/nodes.js';
import { after, before, freeName, TODO } from './code-writer.js';
import {
  callbackFor,
  catchEdits,
  nextOf,
  parameterAs,
  recipientAt,
  statementsFor,
  type Recipient,
} from './recipients.js';
import type { Attempt, Repair, RepairContext } from './repair.js';

const NOT_IN_SIGHT = 'The function is not written here, nor named in a way that can be wrapped.';

export function repairRouteHandlers(context: RepairContext, stages: readonly StageLayer[]): Attempt {
  const attempts = stages.map((stage) => repairRouteHandler(context, stage));
  const repairs = attempts.filter((each) => typeof each !== 'string');
  // A table of routes gives one call the same handler several times.
  const edits = new Map(repairs.flatMap((each) => each.edits).map((edit) => [JSON.stringify(edit), edit]));
  return repairs[0] ? { ...repairs[0], edits: [...edits.values()], wraps: true } : attempts[0]!;
}

function repairRouteHandler(context: RepairContext, { call, handler, kind }: StageLayer): Attempt {
  const { tracer } = context.tools;
  const declaration = functionIn(handler!.value);
  const given = call
    .arguments!.flatMap((each) => (ts.isArrayLiteralExpression(each) ? [...each.elements] : each))
    .find((each) => tracer.sources(each).some((source) => nodeIn(source) === declaration));
  const wrapper = given && kind === 'middleware' && wrapperFor(context, given);
  if (wrapper) {
    const message = `The handler's rejection now goes to the error handlers, through \`${wrapper}\`.`;
    return { edits: [before(given, `${wrapper}(`), after(given, ')')], message };
  }
  const isHere = declaration?.getSourceFile() === call.getSourceFile();
  const next =
    isHere &&
    (kind === 'middleware' ? nextOf(context, declaration) : parameterAs(context, declaration, 3, []));
  if (next) return guarded(context, declaration, next, 'rejects');
  if (!given || !declaration || !isAsync(declaration) || tracer.sources(given).length > 1)
    return NOT_IN_SIGHT;
  const names = [...(kind === 'errorHandler' ? ['error'] : []), 'req', 'res', 'next'].map((name) =>
    freeName(given, name),
  );
  const taken = names.slice(
    0,
    parametersOf(declaration).some((each) => each.dotDotDotToken)
      ? undefined
      : parametersOf(declaration).length,
  );
  const callee = calleeText(given);
  if (!callee || taken.length < parametersOf(declaration).length) return NOT_IN_SIGHT;
  const text = `(${names.join(', ')}) => ${callee}(${taken.join(', ')}).catch(${names.at(-1)})`;
  return {
    edits: [{ start: given.getStart(), end: given.end, text }],
    message: "The handler's rejection now goes to `next`.",
  };
}

/** `show`, `users.show`, or the `this.show` of `this.show.bind(this)`. */
function calleeText(given: ts.Node): string | undefined {
  const node = unwrap(given as ts.Expression);
  const bound =
    ts.isCallExpression(node) &&
    calledName(node) === 'bind' &&
    node.arguments.length === 1 &&
    receiverOf(node);
  const isOwnMethod =
    bound &&
    ts.isPropertyAccessExpression(bound) &&
    bound.expression.getText() === node.arguments[0]!.getText();
  const callee = isOwnMethod ? bound : node;
  return dottedName(callee) && callee.getText();
}

/** One that this file already puts around another handler, and that is there by the time of this one. */
function wrapperFor({ tools }: RepairContext, given: ts.Node): string | undefined {
  const { lookup, tracer } = tools;
  for (const { call, handler } of stagesIn(tools, [given.getSourceFile()])) {
    for (const each of call.arguments!) {
      if (
        !handler ||
        !ts.isCallExpression(each) ||
        !ts.isIdentifier(each.expression) ||
        each.arguments.length !== 1
      )
        continue;
      const declaration = lookup.symbols.symbolAt(each.expression)?.declarations?.[0];
      const isInScope =
        declaration &&
        ts.isSourceFile(scopeOf(declaration)) &&
        (declaration.end <= given.pos || ts.isFunctionDeclaration(declaration));
      const inner = tracer.sources(each.arguments[0]!).flatMap((source) => functionIn(source) ?? []);
      const made = tracer.sources(each).some((source) => nodeIn(source) === nodeIn(handler.value));
      // A wrapper that does more, such as checking a login, would change who gets in.
      const onlyForwards =
        made &&
        /\bcatch\b/.test(nodeIn(handler.value)!.getText()) &&
        !/\bif\b|\?|\bres\./.test(nodeIn(handler.value)!.getText());
      const forwards = handler.wrapper
        ? inner.includes(functionIn(handler.value)!)
        : onlyForwards && faultsOfHandler(tools, handler.value).rejected.faults.length === 0;
      if (isInScope && inner.some(isAsync) && forwards) return each.expression.text;
    }
  }
  return undefined;
}

export function repairCallback(
  context: RepairContext,
  handed: HandedCallback,
  channel: 'throws' | 'rejects',
): Attempt {
  const { tools } = context;
  const { site, callback, next, reactions } = handed;
  const awaited = reactions.throws === 'returned' && awaitedAll(context, site);
  if (awaited) return awaited;
  const [declaration, other] = tools.tracer.sources(callback).map(functionIn);
  const recipientFor = (inner: ts.FunctionLikeDeclaration): Recipient => {
    const own = next !== undefined && parameterAs(context, inner, next, ['socket', 'next']);
    return own ? { ...own, needsError: true } : recipientAt(context, inner, answersRequest(inner));
  };
  if (hasBody(callback))
    return guarded(context, callback, recipientFor(callback), channel, handed.kind === 'hook');
  if (!declaration || other) return NOT_IN_SIGHT;
  // Its other callers may rely on the error.
  const isOnlyHandedOver =
    declaration.getSourceFile() === site.getSourceFile() && tools.tracer.callsTo(declaration).length === 0;
  if (isOnlyHandedOver)
    return guarded(context, declaration, recipientFor(declaration), channel, handed.kind === 'hook');
  return forwarded(context, handed, declaration, channel);
}

/** `rows.forEach(async …)` as a statement of an async function. */
function awaitedAll({ tools: { lookup } }: RepairContext, site: ts.Node): Repair | undefined {
  const callee = ts.isCallExpression(site) && site.expression;
  if (
    !callee ||
    !ts.isPropertyAccessExpression(callee) ||
    callee.name.text !== 'forEach' ||
    ts.isOptionalChain(callee)
  )
    return undefined;
  if (!ts.isExpressionStatement(site.parent) || !isAsync(scopeOf(site))) return undefined;
  // A map or a set has no `map`.
  if (lookup.symbols.memberOf(callee.expression, 'map').declarations.length === 0) return undefined;
  const spread = [
    before(site, 'await Promise.all('),
    { start: callee.name.getStart(), end: callee.end, text: 'map' },
    after(site, ')'),
  ];
  return {
    edits: spread,
    message: 'The function now waits for every callback, and their errors go to its caller.',
  };
}

/** `setTimeout(flush, 9)` becomes a call of `flush` inside a function that takes its error. */
function forwarded(
  context: RepairContext,
  handed: HandedCallback,
  declaration: ts.FunctionLikeDeclaration,
  channel: 'throws' | 'rejects',
): Attempt {
  const { writer } = context;
  const { callback, site, kind } = handed;
  const callee = calleeText(callback);
  const parameters = parametersOf(declaration);
  const name = callback.getText().replace(/\W/g, '\\$&');
  const isRemovedLater = new RegExp(String.raw`(?:off|remove\w*Listener)\([^)]*${name}`).test(
    site.getSourceFile().text,
  );
  if (isRemovedLater) return 'The listener is removed by its identity, which a wrapper would change.';
  const usesThis =
    !ts.isArrowFunction(declaration) && ts.isIdentifier(callback) && /\bthis\b/.test(declaration.getText());
  if (!callee || usesThis || kind === 'hook' || parameters.some((each) => each.dotDotDotToken))
    return NOT_IN_SIGHT;
  const list = parameters
    .map((each, at) => freeName(callback, ts.isIdentifier(each.name) ? each.name.text : `argument${at + 1}`))
    .join(', ');
  const recipient = recipientAt(context, site, false);
  const body =
    channel === 'rejects'
      ? callbackFor(context, recipient, `${callee}(${list}).catch(`, `)${writer.style.semicolon}`)
      : [
          'try {',
          ...writer.indented([writer.statement(`${callee}(${list})`)]),
          '} catch (error) {',
          ...writer.indented(statementsFor(context, recipient)),
          '}',
        ];
  if (channel === 'rejects' && !isAsync(declaration)) return NOT_IN_SIGHT;
  const text = writer.continuing(callback.getStart(), [`(${list}) => {`, ...writer.indented(body), '}']);
  return {
    edits: [...recipient.edits, { start: callback.getStart(), end: callback.end, text }],
    message: `The callback's error ${recipient.fate}.`,
  };
}

/** Catches inside the function: by a `try` around its body, or for a promise that it only returns, by `.catch`. */
function guarded(
  context: RepairContext,
  declaration: ts.FunctionLikeDeclaration,
  recipient: Recipient,
  channel: 'throws' | 'rejects',
  keepsResult = false,
): Attempt {
  const { tools, writer } = context;
  const body = declaration.body!;
  if (isGenerator(declaration) || isGuarded(body)) return 'The handler that it has can itself fail.';
  const message = `The function's error ${recipient.fate}.`;
  const results = returnedExpressions(declaration);
  const rejecting = results.filter(
    (each) => !ts.isAwaitExpression(unwrap(each)) && rejectionsAt(tools, each).length > 0,
  );
  if (channel === 'rejects' && !isAsync(declaration)) {
    const calls = rejecting
      .map(unwrap)
      .filter(ts.isCallExpression)
      .filter((call) => !isSettled(call));
    if (calls.length === 0 || calls.length < rejecting.length)
      return 'The promise that it returns is not made by a call.';
    return {
      edits: [...recipient.edits, ...calls.flatMap((call) => catchEdits(context, call, recipient))],
      message,
    };
  }
  const handler = statementsFor(context, recipient);
  if (ts.isBlock(body) && results.length > 0 && tools.lookup.symbols.options.noImplicitReturns)
    handler.push(writer.statement('return undefined'));
  const awaits = isAsync(declaration) ? rejecting : [];
  const isPrimary = (node: ts.Expression): boolean => ts.isLeftHandSideExpression(node);
  const edits = awaits
    .filter((each) => each !== body)
    .flatMap((each) =>
      isPrimary(each) ? [before(each, 'await ')] : [before(each, 'await ('), after(each, ')')],
    );
  if (awaits.includes(body as ts.Expression) && !isPrimary(body as ts.Expression))
    return 'Its result is a choice of promises.';
  const lead = `${keepsResult ? 'return ' : ''}${awaits.includes(body as ts.Expression) ? 'await ' : ''}`;
  return {
    edits: [...recipient.edits, ...edits, ...writer.inTry(body, handler, lead)],
    message,
    wraps: true,
  };
}

/** An earlier repair has been here, so another would not end. */
export function isSettled(call: ts.CallExpression | ts.NewExpression): boolean {
  const handler = calledName(call) === 'catch' ? call.arguments?.[0] : undefined;
  return !!handler && (/^(?:next|reject)\d*$/.test(handler.getText()) || handler.getText().includes(TODO));
}

function isGuarded(body: ts.Node): boolean {
  const [only, other] = ts.isBlock(body) ? body.statements : [];
  const handler =
    only && !other && ts.isTryStatement(only) && !only.finallyBlock ? only.catchClause?.block : undefined;
  return (
    !!handler && /^\{\s*(?:\w+\(error(?: as Error)?\)|\/\/ TODO\(throws-migrate\))/.test(handler.getText())
  );
}
