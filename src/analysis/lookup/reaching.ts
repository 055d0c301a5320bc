// Reaching definitions: after `x = a; x = b`, reading `x` gives only `b`.

import { ts } from 'ts-morph';
import { FlowFlags, flowNodeOf } from '../../syntax/internals.js';
import { assignmentTo, isFunction } from '../../syntax/nodes.js';

/** Which of a variable's declaration and assignments can have given it the value that `reference` reads. */
export function reachingWrites(
  reference: ts.Identifier,
  declaration: ts.Node,
  writes: readonly ts.Identifier[],
): ts.Node[] {
  const all = [declaration, ...writes];
  const containerOf = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(node.parent, (each) => isFunction(each) || ts.isClassLike(each));
  const container = containerOf(declaration);
  const start = flowNodeOf(reference);
  // A closure may run at any time.
  if (!start || !container || [reference, ...writes].some((node) => containerOf(node) !== container))
    return all;

  const reached = new Set<ts.Node>();
  const pending = new Set([start]);
  for (const { flags, node, antecedent } of pending) {
    const written = flags & FlowFlags.Assignment ? all.find((each) => each === node) : undefined;
    const antecedents = [antecedent ?? []].flat();
    if (written) reached.add(written);
    else if (antecedents.length === 0) reached.add(declaration);
    const replaces =
      written === declaration ||
      (written && assignmentTo(written)?.operatorToken.kind === ts.SyntaxKind.EqualsToken);
    if (!replaces) for (const each of antecedents) pending.add(each);
  }
  return all.filter((node) => reached.has(node));
}
