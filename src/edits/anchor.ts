import { ts } from 'ts-morph';

import { memoizeWeakly } from '../maps.js';

/**
 * Names a declaration, statement or expression without using its position: `Repo/save/query()#2` is the second
 * call of `query` in `Repo.save`. It counts every such call, converted or not, and leaves out what the transforms
 * rewrite (awaits, brackets, arguments, receivers), so accepting one change does not rename another.
 */
export function anchorOf(node: ts.Node): string {
  const subject = subjectOf(node);
  const scope = ts.findAncestor(subject.parent, isScope) ?? subject.getSourceFile();
  const name = numberNodesIn(scope).get(subject) ?? labelOf(subject);
  return ts.isSourceFile(scope) ? name : `${anchorOf(scope)}/${name}`;
}

function subjectOf(node: ts.Node): ts.Node {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations[0] ?? node;
  return isWrapper(node) ? subjectOf(node.expression) : node;
}

function isWrapper(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return (
    ts.isExpressionStatement(node) ||
    ts.isAwaitExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

/** A node with a name of its own and code inside it. */
function isScope(node: ts.Node): boolean {
  if (ts.isVariableDeclaration(node)) return holdsCode(node.initializer);
  if (ts.isPropertyAssignment(node)) return holdsCode(node.initializer);
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.EqualsToken && holdsCode(node.right);
  // it('saves', async () => { … })
  if (ts.isCallExpression(node)) return titleOf(node) !== '' && node.arguments.some(ts.isFunctionLike);
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isClassElement(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isModuleDeclaration(node)
  );
}

function holdsCode(value: ts.Node | undefined): boolean {
  const subject = value && subjectOf(value);
  if (!subject) return false;
  if (ts.isCallExpression(subject))
    return subject === value && subject.arguments.some(ts.isFunctionLike) && isTopLevel(value);
  return ts.isFunctionLike(subject) || ts.isClassExpression(subject) || ts.isObjectLiteralExpression(subject);
}

function isTopLevel(node: ts.Node): boolean {
  return !ts.findAncestor(node, ts.isFunctionLike);
}

/** The label and occurrence number of the nodes directly in a scope. */
const numberNodesIn = memoizeWeakly((scope: ts.Node): Map<ts.Node, string> => {
  // Children come before their parent, as in evaluation, whose order survives hoisting an await.
  const nodes: ts.Node[] = [];
  const pending: ts.Node[] = [];
  const enqueueChildren = (parent: ts.Node): void =>
    ts.forEachChild(parent, (child) => void pending.push(child));
  enqueueChildren(scope);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!isWrapper(node) && !isNameOfParent(node)) nodes.push(node);
    if (!isScope(node)) enqueueChildren(node);
  }

  const counts = new Map<string, number>();
  const numbered = new Map<ts.Node, string>();
  for (const node of nodes.reverse()) {
    const label = labelOf(node);
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    numbered.set(node, count === 1 ? label : `${label}#${count}`);
  }
  return numbered;
});

function isNameOfParent(node: ts.Node): boolean {
  return (node.parent as ts.NamedDeclaration).name === node;
}

function labelOf(node: ts.Node): string {
  const subject = subjectOf(node);
  if (ts.isMemberName(subject)) return `$${subject.text}`;
  if (ts.isPropertyAccessExpression(subject)) return `.${subject.name.text}`;
  if (ts.isCallExpression(subject)) return `${calleeOf(subject)}(${titleOf(subject)})`;
  if (ts.isNewExpression(subject)) return `new ${calleeOf(subject)}`;
  if (ts.isSwitchStatement(subject)) return 'switch';
  if (ts.isConstructorDeclaration(subject)) return 'constructor';
  if (ts.isBinaryExpression(subject)) {
    return isScope(subject) ? compact(subject.left) : (ts.tokenToString(subject.operatorToken.kind) ?? '');
  }
  const { name } = subject as ts.NamedDeclaration;
  if (!name) return ts.SyntaxKind[subject.kind];
  return ts.isMemberName(name) || ts.isStringLiteral(name) ? name.text : compact(name);
}

function calleeOf({ expression }: ts.CallExpression | ts.NewExpression): string {
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text;
  return ts.isIdentifier(expression) ? expression.text : '';
}

function titleOf({ arguments: [first] }: ts.CallExpression): string {
  return first && ts.isStringLiteralLike(first) ? first.text.slice(0, 60) : '';
}

function compact(node: ts.Node): string {
  return node.getText().replace(/\s+/g, '');
}
