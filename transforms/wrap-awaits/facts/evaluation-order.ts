import { ts } from 'ts-morph';
import { isWritten } from '../../../src/syntax/internals.js';
import { isAnyAssignment, mentionsOf } from './syntax.js';

const { SyntaxKind, SymbolFlags } = ts;

const SHORT_CIRCUITS = new Set([
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.QuestionQuestionToken,
]);

/**
 * The statement that always runs this await, once, before doing anything that the await could affect. `moved` is an
 * earlier await that is taken to have become a constant.
 */
export function statementLedBy(
  node: ts.AwaitExpression,
  checker: ts.TypeChecker,
  moved?: ts.Node,
): ts.Statement | undefined {
  let child: ts.Node = node;
  while (!isLeadOf(child, child.parent)) {
    const earlier = evaluatedBefore(child, child.parent);
    if (!earlier?.every((operand) => valueOf(operand) === moved || isConstant(operand, checker)))
      return undefined;
    child = child.parent;
  }
  return child.parent as ts.Statement;
}

function valueOf(operand: ts.Node): ts.Node {
  if (ts.isPropertyAssignment(operand)) return valueOf(operand.initializer);
  return ts.isParenthesizedExpression(operand) ? valueOf(operand.expression) : operand;
}

function isLeadOf(child: ts.Node, parent: ts.Node): boolean {
  if (ts.isVariableStatement(parent)) return true;
  const leads =
    ts.isExpressionStatement(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isThrowStatement(parent) ||
    ts.isIfStatement(parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isForOfStatement(parent) ||
    ts.isForInStatement(parent);
  return leads && parent.expression === child;
}

/** What `parent` evaluates before `child`. Undefined where it may not evaluate `child`, or does more first. */
function evaluatedBefore(child: ts.Node, parent: ts.Node): readonly ts.Node[] | undefined {
  const before = (nodes: readonly ts.Node[]): ts.Node[] => nodes.filter((node) => node.end <= child.pos);
  const onlyIf = (first: ts.Node | undefined): [] | undefined => (child === first ? [] : undefined);

  if (ts.isVariableDeclarationList(parent)) return onlyIf(parent.declarations[0]);
  if (ts.isVariableDeclaration(parent)) return onlyIf(parent.initializer);
  if (ts.isConditionalExpression(parent)) return onlyIf(parent.condition);
  if (ts.isTemplateExpression(parent)) return onlyIf(parent.templateSpans[0]);
  if (ts.isPropertyAssignment(parent)) return ts.isComputedPropertyName(parent.name) ? undefined : [];
  if (ts.isArrayLiteralExpression(parent)) return before(parent.elements);
  if (ts.isObjectLiteralExpression(parent)) return before(parent.properties);
  if (ts.isBinaryExpression(parent)) return operandsBefore(child, parent);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isElementAccessExpression(parent)) {
    if (child === parent.expression) return [];
    if (ts.isOptionalChain(parent)) return undefined;
    return [
      parent.expression,
      ...before(ts.isElementAccessExpression(parent) ? [] : (parent.arguments ?? [])),
    ];
  }
  const hasOneOperand =
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isYieldExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isTemplateSpan(parent);
  return hasOneOperand ? [] : undefined;
}

function operandsBefore(child: ts.Node, parent: ts.BinaryExpression): ts.Node[] | undefined {
  const { left, operatorToken } = parent;
  const isPattern = ts.isObjectLiteralExpression(left) || ts.isArrayLiteralExpression(left);
  if (child === left) return isAnyAssignment(parent) && isPattern ? undefined : [];
  if (SHORT_CIRCUITS.has(operatorToken.kind)) return undefined;
  if (!isAnyAssignment(parent as ts.Node)) return [left];
  // `a += await b` reads `a` first.
  if (operatorToken.kind !== SyntaxKind.EqualsToken) return undefined;
  if (ts.isPropertyAccessExpression(left)) return [left.expression];
  if (ts.isElementAccessExpression(left)) return [left.expression, left.argumentExpression];
  return ts.isIdentifier(left) || isPattern ? [] : undefined;
}

/** Whether it has the same value, and no effect, whenever it is evaluated. */
function isConstant(node: ts.Node, checker: ts.TypeChecker): boolean {
  if (ts.isPropertyAssignment(node)) {
    return !ts.isComputedPropertyName(node.name) && isConstant(node.initializer, checker);
  }
  if (ts.isShorthandPropertyAssignment(node)) {
    return neverChanges(checker.getShorthandAssignmentValueSymbol(node), checker);
  }
  if (ts.isIdentifier(node)) {
    return node.text === 'undefined' || neverChanges(checker.getSymbolAtLocation(node), checker);
  }
  const keywords = [
    SyntaxKind.ThisKeyword,
    SyntaxKind.NullKeyword,
    SyntaxKind.TrueKeyword,
    SyntaxKind.FalseKeyword,
  ];
  return ts.isLiteralExpression(node) || keywords.includes(node.kind);
}

function neverChanges(symbol: ts.Symbol | undefined, checker: ts.TypeChecker): boolean {
  const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  if (!symbol || !declaration) return false;
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return true;
  const file = declaration.getSourceFile();
  const scope = ts.findAncestor(declaration.parent, ts.isFunctionLike) ?? file;
  if (!file.isDeclarationFile && mentionsOf(symbol.name, scope).some(isWritten)) return false;
  // An import is a live view of the other module's variable.
  if (symbol.flags & SymbolFlags.Alias) return neverChanges(checker.getAliasedSymbol(symbol), checker);
  if (symbol.flags & (SymbolFlags.Function | SymbolFlags.Class | SymbolFlags.Enum)) return true;
  // The standard library declares its classes as a variable and an interface.
  if (file.isDeclarationFile) return !!(symbol.flags & SymbolFlags.Interface);

  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  const isLet = !!(ts.getCombinedNodeFlags(root) & ts.NodeFlags.Let);
  return ts.isParameter(root) || (isLet && (scope !== file || ts.isExternalModule(file)));
}
