import { ts } from 'ts-morph';
import { callTo, dottedName, isAccess, isFunction, unwrap, walk } from '../../../src/syntax/nodes.js';
import { leavesThroughCases } from './completion.js';

/**
 * Cases that throw take their members out of the type that the `default`, or the code after the switch, sees.
 * This finds code there that would stop compiling.
 */
export function findDependentCode(
  node: ts.SwitchStatement,
  fallback: ts.Node | undefined,
  program: ts.Program,
): ts.Node | undefined {
  const checker = program.getTypeChecker();
  const becomesNever = leavesThroughCases(node, checker) !== 'yes';
  if (becomesNever && !fallback && program.getCompilerOptions().allowUnreachableCode === false) {
    const next = statementAfter(node);
    if (next) return next;
  }

  const narrowed = narrowedBy(node.expression, checker);
  const scope = ts.findAncestor(node, isFunction) ?? node.getSourceFile();
  let dependent: ts.Node | undefined;
  walk(scope, (use) => {
    if (dependent || use.end <= (fallback?.pos ?? node.end)) return false;
    if (!isReference(use) || !narrowed.has(dottedName(use))) return true;
    const isNever = fallback ? use.end <= fallback.end : becomesNever;
    if (isCompared(use) || (isNever && needsMembers(use))) dependent = use;
    return true;
  });
  return dependent;
}

function isReference(node: ts.Node): node is ts.Expression {
  if (ts.isIdentifier(node)) return (node.parent as ts.NamedDeclaration).name !== node;
  return isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** The discriminant, the union that it discriminates, and constants that were read from that union. */
function narrowedBy(discriminant: ts.Expression, checker: ts.TypeChecker): Set<string | undefined> {
  const subject = unwrap(ts.isTypeOfExpression(discriminant) ? discriminant.expression : discriminant);
  const declaration = ts.isIdentifier(subject)
    ? checker.getSymbolAtLocation(subject)?.valueDeclaration
    : undefined;
  const origin = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : subject;
  const holders: ts.Expression[] = origin && isAccess(origin) ? [origin.expression] : [];
  const names = [dottedName(subject)];

  if (declaration && ts.isBindingElement(declaration) && isUnion(declaration.parent, checker)) {
    const pattern = declaration.parent;
    if (pattern.parent.initializer) holders.push(pattern.parent.initializer);
    for (const sibling of pattern.elements)
      if (ts.isBindingElement(sibling)) names.push(sibling.name.getText());
  }
  names.push(...holders.filter((holder) => isUnion(holder, checker)).map(dottedName));
  return new Set(names.filter(Boolean));
}

function isUnion(node: ts.Node, checker: ts.TypeChecker): boolean {
  const type = checker.getTypeAtLocation(node);
  return (checker.getBaseConstraintOfType(type) ?? type).isUnion();
}

function isCompared({ parent }: ts.Node): boolean {
  if (ts.isSwitchStatement(parent)) return true;
  return ts.isBinaryExpression(parent) && /^[!=]==?$/.test(parent.operatorToken.getText());
}

/** `never` can be passed, returned and printed, but has no members and cannot be called or taken apart. */
function needsMembers(use: ts.Node): boolean {
  const { parent } = use;
  if (isAccess(parent)) return parent.expression === use;
  if (ts.isVariableDeclaration(parent)) return !parent.type;
  const isTakenApart =
    ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent) || ts.isForOfStatement(parent);
  return isTakenApart || callTo(use) !== undefined;
}

function statementAfter(node: ts.Node): ts.Statement | undefined {
  const { parent } = node;
  if (isFunction(parent)) return undefined;
  const { statements = [] } = parent as { statements?: readonly ts.Statement[] };
  const next = statements.find(
    (statement) => statement.pos >= node.end && !ts.isFunctionDeclaration(statement),
  );
  return next ?? (ts.isBlock(parent) || ts.isLabeledStatement(parent) ? statementAfter(parent) : undefined);
}
