// Reads the values that the tracer gives.

import { ts } from 'ts-morph';
import { nodeId } from '../../../syntax/internals.js';
import { hasBody } from '../../../syntax/nodes.js';
import { substitute } from '../../model/substitute.js';
import { listOf, nodeValue, OPAQUE, type Binding, type Value } from '../../model/values.js';
import type { CallOrNew } from '../uses.js';

export const nodeIn = (value: Value): ts.Node | undefined => (value.kind === 'node' ? value.node : undefined);
export const bindingsIn = (value: Value): readonly Binding[] => (value.kind === 'node' ? value.bindings : []);

/** A node inside the code of `context`, with the arguments that were bound on the way there. */
export const within = (context: Value, node: ts.Node): Value =>
  substitute(nodeValue(node), bindingsIn(context));

export function functionIn(value: Value): ts.FunctionLikeDeclaration | undefined {
  const node = nodeIn(value);
  return node && hasBody(node) ? node : undefined;
}

export function callIn(value: Value): CallOrNew | undefined {
  const node = nodeIn(value);
  return node && (ts.isCallExpression(node) || ts.isNewExpression(node)) ? node : undefined;
}

export function isText(value: Value): boolean {
  const node = nodeIn(value);
  if (node && ts.isBinaryExpression(node)) return node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return (
    !!node &&
    (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || ts.isRegularExpressionLiteral(node))
  );
}

/** An opaque `this` whose key tells the runs of one function apart, even where their arguments are alike. */
export const receiverFor = (call: CallOrNew): Value => ({ ...OPAQUE, key: `?${nodeId(call)}` });

/** The bindings inside `callee`, when `call` in the code of `caller` calls it. */
export function bindingsFor(
  callee: Value,
  caller: Value,
  call: CallOrNew,
  given = substitute(listOf(call.arguments ?? []), bindingsIn(caller)),
): Binding[] {
  const owner = nodeIn(callee)!;
  return [{ owner, args: { receiver: receiverFor(call), list: given } }, ...bindingsIn(callee)];
}

export const symbolOf = (file: ts.SourceFile): ts.Symbol | undefined =>
  (file as { symbol?: ts.Symbol }).symbol;

export function elementsOf(value: Value): readonly Value[] | undefined {
  const node = nodeIn(value);
  if (value.kind === 'list') return value.items;
  return node && ts.isArrayLiteralExpression(node)
    ? node.elements.map((each) => within(value, each))
    : undefined;
}
