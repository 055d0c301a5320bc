// The parts of a function or class, read from syntax alone: parameters, returns, `this`, the base class.

import { ts } from 'ts-morph';
import { hasBody, isFunction, walk } from './nodes.js';

/** Whose arguments a function's parameters are. A constructor shares them with the field initialisers of its class. */
export function ownerOf(declaration: ts.Node): ts.Node {
  return ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
}

export function constructorOf(node: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined {
  return node.members.find(
    (member): member is ts.ConstructorDeclaration => ts.isConstructorDeclaration(member) && hasBody(member),
  );
}

export function baseExpressionOf(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    ?.expression;
}

/** Without a `this` parameter, so that positions match those of the arguments. */
export function parametersOf(owner: ts.Node): readonly ts.ParameterDeclaration[] {
  const signature = ts.isClassLike(owner) ? constructorOf(owner) : owner;
  const parameters = signature && ts.isFunctionLike(signature) ? signature.parameters : [];
  const [first] = parameters;
  return first && ts.isIdentifier(first.name) && first.name.text === 'this'
    ? parameters.slice(1)
    : parameters;
}

/** The function or member that gives `this` and `arguments` their meaning here. */
export function thisContainerOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (ancestor) =>
      (isFunction(ancestor) && !ts.isArrowFunction(ancestor)) ||
      ts.isPropertyDeclaration(ancestor) ||
      ts.isClassStaticBlockDeclaration(ancestor),
  );
}

/** The nodes of a function's own body that pass `test`, leaving out nested functions. */
export function ownNodes<Found extends ts.Node>(
  declaration: ts.FunctionLikeDeclaration,
  test: (node: ts.Node) => node is Found,
): Found[] {
  const found: Found[] = [];
  if (!declaration.body) return found;
  walk(declaration.body, (node) => {
    if (test(node)) found.push(node);
    return !isFunction(node);
  });
  return found;
}

const returned = new WeakMap<ts.Node, readonly ts.Expression[]>();

export function returnedExpressions(declaration: ts.FunctionLikeDeclaration): readonly ts.Expression[] {
  const { body } = declaration;
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];
  let expressions = returned.get(declaration);
  if (!expressions) {
    const found: ts.Expression[] = [];
    walk(body, (node) => {
      if (ts.isReturnStatement(node) && node.expression) found.push(node.expression);
      return !isFunction(node) && !ts.isExpression(node);
    });
    returned.set(declaration, (expressions = found));
  }
  return expressions;
}

/** Control never reaches the end of this statement. */
export function alwaysExits(statement: ts.Statement): boolean {
  if (ts.isBlock(statement)) return statement.statements.some(alwaysExits);
  if (ts.isIfStatement(statement)) {
    return (
      !!statement.elseStatement &&
      alwaysExits(statement.thenStatement) &&
      alwaysExits(statement.elseStatement)
    );
  }
  return (
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isBreakOrContinueStatement(statement)
  );
}
