// Small questions about syntax that need no checker.

import { ts } from 'ts-morph';

const { SyntaxKind } = ts;

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type Invocation = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export function isAccess(node: ts.Node): node is Access {
  return (
    node.kind === SyntaxKind.PropertyAccessExpression || node.kind === SyntaxKind.ElementAccessExpression
  );
}

export function isInvocationNode(node: ts.Node): node is Invocation {
  return ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node);
}

export function calleeOf(node: Invocation): ts.Expression {
  return unwrap(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
}

export function isFunction(node: ts.Node): node is ts.FunctionLikeDeclaration {
  switch (node.kind) {
    case SyntaxKind.FunctionDeclaration:
    case SyntaxKind.FunctionExpression:
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.MethodDeclaration:
    case SyntaxKind.Constructor:
    case SyntaxKind.GetAccessor:
    case SyntaxKind.SetAccessor:
      return true;
    default:
      return false;
  }
}

export const hasBody = (node: ts.Node): node is ts.FunctionLikeDeclaration => isFunction(node) && !!node.body;

function isTransparent(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  switch (node.kind) {
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.AsExpression:
    case SyntaxKind.SatisfiesExpression:
    case SyntaxKind.NonNullExpression:
    case SyntaxKind.TypeAssertionExpression:
    case SyntaxKind.ExpressionWithTypeArguments:
      return true;
    default:
      return false;
  }
}

/** The expression inside any parentheses and casts. */
export function unwrap(expression: ts.Expression): ts.Expression {
  while (isTransparent(expression)) expression = expression.expression;
  return expression;
}

/** The expression with the parentheses and casts around it. */
export function outermost(node: ts.Node): ts.Node {
  while (isTransparent(node.parent)) node = node.parent;
  return node;
}

export function encloses(outer: ts.Node, inner: ts.Node): boolean {
  if (inner.pos < outer.pos || inner.end > outer.end) return false;
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

/** Visits in source order, without recursion or types. Where `visit` returns false, the children are left out. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const push = (child: ts.Node): void => {
    if (child.kind < SyntaxKind.FirstTypeNode || child.kind > SyntaxKind.LastTypeNode) pending.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    let first = pending.length;
    ts.forEachChild(node, push);
    for (let last = pending.length - 1; first < last; first++, last--) {
      const swapped = pending[first]!;
      pending[first] = pending[last]!;
      pending[last] = swapped;
    }
  }
}

export function hasModifier(node: ts.Node, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & flags) !== 0;
}

export const isAsync = (node: ts.Node): boolean => hasModifier(node, ts.ModifierFlags.Async);
export const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.ModifierFlags.Static);
export const isGenerator = (node: ts.Node): boolean => isFunction(node) && !!node.asteriskToken;
export const isDecorated = (node: ts.Node): boolean => ts.canHaveDecorators(node) && !!ts.getDecorators(node);

export function isConst(node: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(node) & (ts.NodeFlags.Const | ts.NodeFlags.Using)) !== 0;
}

/** `=`, or an assignment that may store its right side as it is: `||=`, `&&=`, `??=`. */
export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const operator = node.operatorToken.kind;
  return (
    operator === SyntaxKind.EqualsToken ||
    operator === SyntaxKind.BarBarEqualsToken ||
    operator === SyntaxKind.AmpersandAmpersandEqualsToken ||
    operator === SyntaxKind.QuestionQuestionEqualsToken
  );
}

/** The assignment whose left side this is. */
export function assignmentTo(target: ts.Node): ts.BinaryExpression | undefined {
  const whole = outermost(target);
  return isAssignment(whole.parent) && whole.parent.left === whole ? whole.parent : undefined;
}

/** The call whose callee this is. */
export function callTo(callee: ts.Node): ts.CallExpression | undefined {
  const whole = outermost(callee);
  return ts.isCallExpression(whole.parent) && whole.parent.expression === whole ? whole.parent : undefined;
}

/** The call that takes this as an argument, with its position. */
export function passedTo(
  node: ts.Node,
): { call: ts.CallExpression | ts.NewExpression; index: number } | undefined {
  const whole = outermost(node);
  const call = whole.parent;
  if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return undefined;
  const index = call.arguments?.indexOf(whole as ts.Expression) ?? -1;
  return index < 0 ? undefined : { call, index };
}

/** `a.b.c`, for a chain of names. */
export function dottedName(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === SyntaxKind.ThisKeyword) return 'this';
  if (node.kind === SyntaxKind.SuperKeyword) return 'super';
  if (!isAccess(node)) return undefined;
  const key = ts.isPropertyAccessExpression(node) ? node.name.text : literalKey(node.argumentExpression);
  const base = key === undefined ? undefined : dottedName(node.expression);
  return base && `${base}.${key}`;
}

export function literalKey(node: ts.Node): string | undefined {
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(node) ? node.text : undefined;
}

/** A member's name. A key that is itself a name, such as `[Symbol.iterator]` or `[kState]`, gives `@iterator` or `@kState`. */
export function memberName(name: ts.Node): string | undefined {
  if (ts.isIdentifier(name) || ts.isPrivateIdentifier(name)) return name.text;
  return ts.isComputedPropertyName(name) ? computedName(name.expression) : literalKey(name);
}

function computedName(expression: ts.Expression): string | undefined {
  const key = unwrap(expression);
  if (ts.isIdentifier(key)) return `@${key.text}`;
  return ts.isPropertyAccessExpression(key) ? `@${key.name.text}` : literalKey(key);
}

export function accessedName(access: Access): string | undefined {
  return ts.isPropertyAccessExpression(access) ? access.name.text : computedName(access.argumentExpression);
}

export function isUndefined(node: ts.Node): boolean {
  return ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === 'undefined');
}

export const isNull = (node: ts.Node): boolean => node.kind === SyntaxKind.NullKeyword;

/** The module that `require('…')` names. */
export function requiredModule(node: ts.Node): ts.StringLiteralLike | undefined {
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression) || node.expression.text !== 'require')
    return;
  const [specifier] = node.arguments;
  return specifier && ts.isStringLiteralLike(specifier) ? specifier : undefined;
}

/** The function or file whose run holds a node. */
export const scopeOf = (node: ts.Node): ts.Node =>
  ts.findAncestor(node.parent, isFunction) ?? node.getSourceFile();

export const topLevelStatementOf = (node: ts.Node): ts.Node =>
  node.parent.parent ? topLevelStatementOf(node.parent) : node;

export function declaredName(declaration: ts.Node | undefined): string | undefined {
  const name = declaration && ts.getNameOfDeclaration(declaration as ts.Declaration);
  return name && memberName(name);
}
