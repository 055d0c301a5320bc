import { ts } from 'ts-morph';
import { findAll, membersOf, withoutParentheses } from '../../../src/edits/compiler-nodes.js';
import { isGeneric } from './context.js';
import { isPlainCall } from './loop-feedback.js';
import { declarationOf } from './syntax.js';

const { TypeFlags } = ts;

/** A longer type would not read as something that a person wrote. */
export const LONGEST_TYPE = 60;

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
    const { NoTruncation, UseSingleQuotesForStringLiteralType, None } = ts.TypeFormatFlags;
    const { text: code } = node.getSourceFile();
    const quotes =
      code.split("'").length > code.split('"').length ? UseSingleQuotesForStringLiteralType : None;
    const text = checker.typeToString(type, node, NoTruncation | quotes);
    if (text.length <= LONGEST_TYPE) return text;
  }
  return spellResultOf(node.expression, checker);
}

/** What awaiting an operand gives, in terms of its callee. */
export function spellResultOf(operand: ts.Expression, checker: ts.TypeChecker): string | undefined {
  if (!isPlainCall(operand, checker)) return undefined;
  const callee = (withoutParentheses(operand) as ts.CallExpression).expression.getText();
  return /^[\w$]+(?:\.[\w$]+)*$/.test(callee) ? `Awaited<ReturnType<typeof ${callee}>>` : undefined;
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
