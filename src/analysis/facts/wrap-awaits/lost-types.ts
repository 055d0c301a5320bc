import { ts } from 'ts-morph';
import { isGeneric, membersOf } from './context.js';
import {
  contains,
  declarationOf,
  findAll,
  isAssignment,
  isVariableName,
  lastNameOf,
  withoutParentheses,
} from './syntax.js';

const { TypeFlags } = ts;

/**
 * Whether, in a loop, the result flows back into the operand: `page = await load(cursor); cursor = page.next`.
 * The compiler types such a call without looking at its arguments, but gives up once it is inside a generic call.
 */
export function feedsItself(node: ts.AwaitExpression, checker: ts.TypeChecker): boolean {
  let loop: ts.Node | undefined;
  for (let { parent } = node; parent && !ts.isFunctionLike(parent); parent = parent.parent) {
    if (ts.isIterationStatement(parent, false)) loop = parent;
  }
  if (!loop) return false;

  const flows = [...findAll(loop, ts.isVariableDeclaration), ...findAll(loop, ts.isBinaryExpression)].flatMap(
    (each) => flowsOf(each, checker),
  );
  const needed = new Set(namesIn(node.expression));
  for (const name of needed) {
    for (const { targets, value } of flows) {
      if (!targets.includes(name)) continue;
      if (contains(value, node)) return true;
      for (const source of namesIn(value)) needed.add(source);
    }
  }
  return false;
}

/** The names whose type the compiler works out from `value`. */
function flowsOf(
  node: ts.VariableDeclaration | ts.BinaryExpression,
  checker: ts.TypeChecker,
): { targets: string[]; value: ts.Node }[] {
  if (ts.isVariableDeclaration(node)) {
    const value = ts.isForOfStatement(node.parent.parent) ? node.parent.parent.expression : node.initializer;
    return value && !node.type ? [{ targets: namesIn(node.name), value }] : [];
  }

  const narrowed = (target: ts.Expression, value: ts.Node): { targets: string[]; value: ts.Node }[] => {
    const name = nameOf(target);
    if (name === undefined) return isAssignment(node) ? [{ targets: namesIn(target), value }] : [];
    const symbol = checker.getSymbolAtLocation(target);
    const { flags } = symbol ? checker.getTypeOfSymbol(symbol) : { flags: TypeFlags.Any };
    return flags & (TypeFlags.Union | TypeFlags.Any) ? [{ targets: [name], value }] : [];
  };
  const { left, right, operatorToken } = node;
  if (isAssignment(node)) return narrowed(left, right);
  return /^[!=]==?$/.test(operatorToken.getText())
    ? [...narrowed(left, right), ...narrowed(right, left)]
    : [];
}

/** Variables as `name`, properties as `.name`. */
function namesIn(node: ts.Node): string[] {
  const isNamed = (each: ts.Node): each is ts.Node =>
    isVariableName(each) || ts.isPropertyAccessExpression(each);
  return findAll(node, isNamed).flatMap((each) => nameOf(each) ?? []);
}

function nameOf(node: ts.Node): string | undefined {
  return ts.isPropertyAccessExpression(node) ? `.${node.name.text}` : lastNameOf(node);
}

/** `await (ready ? 'cached' : load())`: as an argument, the literal would widen to `string`. */
export function losesLiteral(node: ts.AwaitExpression, checker: ts.TypeChecker): boolean {
  const declaration = declarationOf(node);
  if (!declaration || !(declaration.parent.flags & ts.NodeFlags.Const) || declaration.type) return false;
  const operand = withoutParentheses(node.expression);
  if (ts.isCallExpression(operand)) return false;
  const members = membersOf(checker.getTypeAtLocation(operand));
  const isLiteral = ({ flags }: ts.Type): boolean => !!(flags & TypeFlags.Literal);
  const isBoolean = members.filter(({ flags }) => flags & TypeFlags.BooleanLiteral).length === 2;
  const literals = members.filter(
    (type) => isLiteral(type) && !(isBoolean && type.flags & TypeFlags.BooleanLiteral),
  );
  return literals.length > 0 && !ts.isPropertyAccessExpression(operand);
}

/** `await` leaves a constrained `T` as it is, where the helper's signature can only say `Awaited<T>`. */
export function losesTypeParameter(node: ts.AwaitExpression, checker: ts.TypeChecker): boolean {
  const members = membersOf(checker.getTypeAtLocation(node));
  return members.some((type) => isGeneric(type) && type.aliasSymbol?.name !== 'Awaited');
}

/** The type of the await in words that are valid at that place, if there are any. */
export function spellTypeOf(node: ts.AwaitExpression, checker: ts.TypeChecker): string | undefined {
  const type = checker.getTypeAtLocation(node);
  const printed = checker.typeToTypeNode(type, node, ts.NodeBuilderFlags.NoTruncation);
  if (printed && isInScope(printed, node, checker)) {
    const text = checker.typeToString(type, node, ts.TypeFormatFlags.NoTruncation);
    if (text.length <= 60) return text;
  }
  const operand = withoutParentheses(node.expression);
  if (!ts.isCallExpression(operand) || !/^[\w$]+(?:\.[\w$]+)*$/.test(operand.expression.getText()))
    return undefined;
  const [signature, ...overloads] = checker.getTypeAtLocation(operand.expression).getCallSignatures();
  if (!signature || signature.typeParameters || overloads.length > 0) return undefined;
  return `Awaited<ReturnType<typeof ${operand.expression.getText()}>>`;
}

function isInScope(printed: ts.TypeNode, place: ts.Node, checker: ts.TypeChecker): boolean {
  const resolves = (name: ts.EntityName): boolean => {
    if (ts.isQualifiedName(name)) return resolves(name.left);
    const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;
    const found = checker.resolveName(name.text, place, meaning, false);
    const { symbol: meant = found } = name as { symbol?: ts.Symbol };
    return !!found && !!meant && targetOf(found, checker) === targetOf(meant, checker);
  };
  const isForeign = (node: ts.Node): node is ts.Node => ts.isImportTypeNode(node) || ts.isTypeQueryNode(node);
  if (findAll(printed, isForeign).length > 0) return false;
  return findAll(printed, ts.isTypeReferenceNode).every(({ typeName }) => resolves(typeName));
}

function targetOf(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Declaration | undefined {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return checker.getExportSymbolOfSymbol(target).declarations?.[0];
}
