import { ts } from 'ts-morph';
import {
  findAll,
  membersOf,
  withoutParentheses,
  withParentheses,
} from '../../../src/edits/compiler-nodes.js';
import { declarationOf, lastNameOf } from './syntax.js';

const { SyntaxKind, TypeFlags } = ts;

/** `T`, `T[]` or `Promise<T>`, from which `T` is always inferred. */
const PLAIN_PARAMETER = /^(?:readonly )?(?:Promise(?:Like)?<)?(\w+)(?:>|\[\])?$/;

/** Whether the operand's type is partly inferred from where the result goes, as in `const user: User = await get()`. */
export function dependsOnContext(node: ts.AwaitExpression, checker: ts.TypeChecker): boolean {
  if (ts.isExpressionStatement(withParentheses(node).parent)) return false;
  const declaration = declarationOf(node);
  const isAnnotated = declaration && (declaration.type ?? ts.getJSDocType(declaration));
  if (declaration && !isAnnotated) return dependsOnPattern(node, declaration.name, checker);
  return !!checker.getContextualType(node) && adapts(node.expression, checker);
}

/** An array pattern makes tuples of array literals. Before TypeScript 4.8, any pattern could supply a whole type. */
function dependsOnPattern(node: ts.AwaitExpression, name: ts.BindingName, checker: ts.TypeChecker): boolean {
  if (ts.isIdentifier(name)) return false;
  if (checker.getTypeAtLocation(node).flags & TypeFlags.Unknown) return true;
  if (findAll(name, ts.isArrayBindingPattern).length === 0) return false;
  const operand = withoutParentheses(node.expression);
  const isCombinator =
    ts.isCallExpression(operand) && /^all(?:Settled)?$/.test(lastNameOf(operand.expression) ?? '');
  const literals = findAll(operand, ts.isArrayLiteralExpression).length;
  return literals > (isCombinator ? 1 : 0) && adapts(operand, checker);
}

/** Whether a contextual type can change this expression's own. */
function adapts(expression: ts.Expression, checker: ts.TypeChecker): boolean {
  const node = withoutParentheses(expression);
  if (ts.isConditionalExpression(node))
    return adapts(node.whenTrue, checker) || adapts(node.whenFalse, checker);
  if (ts.isBinaryExpression(node)) return adapts(node.left, checker) || adapts(node.right, checker);
  if (ts.isNonNullExpression(node) || ts.isAwaitExpression(node) || ts.isSatisfiesExpression(node)) {
    return adapts(node.expression, checker);
  }
  if (ts.isCallLikeExpression(node)) return infersFromResult(node, checker);
  return (
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isFunctionLike(node) ||
    ts.isSpreadElement(node) ||
    node.kind === SyntaxKind.TrueKeyword ||
    node.kind === SyntaxKind.FalseKeyword ||
    isEnumMember(node, checker)
  );
}

function isEnumMember(node: ts.Node, checker: ts.TypeChecker): boolean {
  return !!((checker.getSymbolAtLocation(node)?.flags ?? 0) & ts.SymbolFlags.EnumMember);
}

/** A generic call whose result mentions a type parameter that its arguments do not plainly settle. */
function infersFromResult(call: ts.CallLikeExpression, checker: ts.TypeChecker): boolean {
  if ((call as ts.CallExpression).typeArguments) return false;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration)) return ts.isNewExpression(call) || !!declaration;
  const owner = ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const result = declaration.type ?? ts.getJSDocReturnType(declaration);
  const given = (call as ts.CallExpression).arguments ?? [];

  const isSettled = (name: string): boolean =>
    declaration.parameters.some(({ type }, index) => {
      const argument = given[index];
      return (
        PLAIN_PARAMETER.exec(type?.getText() ?? '')?.[1] === name && argument && !adapts(argument, checker)
      );
    });
  return ts
    .getEffectiveTypeParameterDeclarations(owner)
    .map((parameter) => parameter.name.text)
    .filter((name) => !result || findAll(result, ts.isIdentifier).some(({ text }) => text === name))
    .some((name) => !isSettled(name));
}

/** The type as the author wrote it for the result: a declaration's annotation, or the `T` of a returned `Promise<T>`. */
export function writtenContextOf(node: ts.AwaitExpression): ts.TypeNode | undefined {
  const { parent } = withParentheses(node);
  if (ts.isVariableDeclaration(parent)) return parent.type;
  if (!ts.isReturnStatement(parent)) return undefined;
  const promise = ts.findAncestor(parent, ts.isFunctionLike)?.type;
  const isPromise = promise && ts.isTypeReferenceNode(promise) && promise.typeName.getText() === 'Promise';
  return isPromise ? promise.typeArguments?.[0] : undefined;
}

/** Whether `awaitable<T>(operand)` compiles and gives what `T` as an annotation gave. */
export function servesAsTypeArgument(
  written: ts.TypeNode,
  node: ts.AwaitExpression,
  checker: ts.TypeChecker,
): boolean {
  if (/\n|\/[/*]/.test(written.getText())) return false;
  const type = checker.getTypeFromTypeNode(written);
  const operand = checker.getTypeAtLocation(node.expression);
  const awaited = checker.getTypeAtLocation(node);
  const value = isPromise(operand) ? checker.getTypeArguments(operand as ts.TypeReference)[0] : undefined;
  if (!(operand.flags & TypeFlags.Any) && !(value && checker.isTypeAssignableTo(value, type))) return false;
  if (!declarationOf(node)) return true;

  // A declaration narrows a union to the members that its initialiser can be.
  const narrows = type.isUnion() && awaited !== type && !(awaited.flags & TypeFlags.Any);
  return !narrows && !membersOf(type).some(isGeneric) && checker.getAwaitedType(type) === type;
}

export function isPromise(type: ts.Type): boolean {
  return type.symbol?.name === 'Promise' && !!(type as ts.TypeReference).target;
}

export function isGeneric(type: ts.Type): boolean {
  return !!(type.flags & TypeFlags.InstantiableNonPrimitive);
}
