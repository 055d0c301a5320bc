// Who can take an error from a place in the code: an executor's `reject`, a route's `next`, or nobody.

import { ts } from 'ts-morph';
import { calledName, type CallNode } from '../audit/calls.js';
import { stagesIn } from '../audit/findings/unhandled-errors.js';
import type { Tools } from '../audit/tools.js';
import { functionIn } from '../analysis/index.js';
import type { Edit } from '../edits/change.js';
import { memoizeWeakly } from '../maps.js';
import { parametersOf } from '../syntax/function-shape.js';
import { calleeOf, hasBody, isAsync, passedTo } from '../syntax/nodes.js';
import { after, before, TODO } from './code-writer.js';
import type { RepairContext } from './repair.js';

export interface Recipient {
  /** Absent where there is nobody, and the error is logged. */
  name?: string;
  /** They add the parameter. */
  edits: Edit[];
  /** Completes "The error …". */
  fate: string;
  /** Its parameter is typed `Error`, which a caught value is not. */
  needsError?: boolean;
}

const LOG: Recipient = { edits: [], fate: `is now logged, with a ${TODO}` };
const ROUTE_PARAMETERS = ['req', 'res', 'next'];

const routeHandlersOf = memoizeWeakly(
  (tools: Tools) =>
    new Set<ts.Node>(
      stagesIn(tools, tools.modules.production()).flatMap(
        ({ kind, handler }) => (kind === 'middleware' && handler && functionIn(handler.value)) || [],
      ),
    ),
);

export const isExecutor = (node: ts.Node): boolean => passedTo(node)?.call.expression.getText() === 'Promise';

/** `answers`: the failing code has a part in answering the request. Otherwise that may be long answered. */
export function recipientAt(context: RepairContext, start: ts.Node, answers: boolean): Recipient {
  for (let node: ts.Node | undefined = start; node; node = node.parent) {
    if (!hasBody(node)) continue;
    const found = isExecutor(node)
      ? parameterAs(context, node, 1, ['resolve', 'reject'])
      : answers
        ? nextOf(context, node)
        : undefined;
    if (found) return found;
  }
  return LOG;
}

/** The `next` of a route's handler. It is added only where the router alone calls the function. */
export function nextOf(
  context: RepairContext,
  declaration: ts.FunctionLikeDeclaration,
): Recipient | undefined {
  const { tools, writer } = context;
  const own = parametersOf(declaration).findIndex(({ name }, at) => at > 0 && name.getText() === 'next');
  if (own > 0) return parameterAs(context, declaration, own, []);
  if (!routeHandlersOf(tools).has(declaration)) return undefined;
  if (!passedTo(declaration) && tools.tracer.callsTo(declaration).length > 0) return undefined;
  const isInferred =
    !writer.isTyped ||
    (ts.isExpression(declaration) &&
      !!tools.lookup.symbols.checker.getContextualType(declaration)?.getCallSignatures().length);
  return parameterAs(
    context,
    declaration,
    2,
    ROUTE_PARAMETERS,
    isInferred ? undefined : '(error: unknown) => void',
  );
}

export function parameterAs(
  { writer }: RepairContext,
  declaration: ts.FunctionLikeDeclaration,
  index: number,
  names: readonly string[],
  type?: string,
): Recipient | undefined {
  const parameter = writer.parameter(declaration, index, names, type);
  return parameter && { ...parameter, fate: `now goes to \`${parameter.name}\`` };
}

/** The statements of a `catch`. */
export function statementsFor({ writer }: RepairContext, { name, needsError }: Recipient): string[] {
  const caught = needsError && writer.isTyped ? 'error as Error' : 'error';
  return name
    ? [writer.statement(`${name}(${caught})`)]
    : [`// ${TODO}: handle this error.`, writer.statement('console.error(error)')];
}

/** The lines of `lead`, a function that takes the error, and `tail`. */
export function callbackFor(
  context: RepairContext,
  recipient: Recipient,
  lead: string,
  tail: string,
): string[] {
  const { writer } = context;
  if (recipient.name) return [lead + recipient.name + tail];
  const statements = writer.indented(statementsFor(context, recipient));
  return [`${lead}(error${writer.isTyped ? ': unknown' : ''}) => {`, ...statements, `}${tail}`];
}

/** Adds `.catch` to a call. One that may also give something else is made a promise first. */
export function catchEdits(context: RepairContext, call: CallNode, recipient: Recipient): Edit[] {
  if (alwaysGivesPromise(context.tools, call))
    return [context.writer.chained(call, callbackFor(context, recipient, '.catch(', ')'))];
  const link = context.writer.continuing(call.end, callbackFor(context, recipient, ').catch(', ')'));
  return [before(call, 'Promise.resolve('), after(call, link)];
}

function alwaysGivesPromise({ lookup: { symbols, types }, tracer }: Tools, call: CallNode): boolean {
  if (/^(?:then|catch|finally)$/.test(calledName(call)) && types.isUntyped(symbols.typeAt(call))) return true;
  const type = ts.isOptionalChain(call) ? symbols.typeAt(call).getNonNullableType() : symbols.typeAt(call);
  if (!types.isUntyped(type))
    return types.partsOf(type).every((part) => symbols.declarationsIn(part, 'catch').length > 0);
  const callees = tracer.sources(calleeOf(call)).map(functionIn);
  return callees.length > 0 && callees.every((callee) => !!callee && isAsync(callee));
}
