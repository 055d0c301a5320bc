import { ts } from 'ts-morph';

export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** The matching nodes in a tree, its root included, in source order. */
export function findAll<Found extends ts.Node>(
  root: ts.Node,
  matches: (node: ts.Node) => node is Found,
): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => {
    if (matches(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

export function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

export function withParentheses(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

/** The members of a union, or else the type itself. */
export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** The first match outside types, in source order, looking only inside the nodes that `enters` accepts. */
export function findFirst(
  root: ts.Node,
  matches: NodeTest,
  enters: NodeTest = () => true,
): ts.Node | undefined {
  if (ts.SyntaxKind.FirstTypeNode <= root.kind && root.kind <= ts.SyntaxKind.LastTypeNode) return undefined;
  if (matches(root)) return root;
  return enters(root) ? ts.forEachChild(root, (child) => findFirst(child, matches, enters)) : undefined;
}

type NodeTest = (node: ts.Node) => boolean;
