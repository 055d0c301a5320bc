import { ts } from 'ts-morph';
import { findFirst } from '../../../src/edits/compiler-nodes.js';
import { isFunction } from '../../../src/syntax/nodes.js';

/**
 * Whether control reaches the end of some statements. It is `unclear` where the compiler may hold that it does not,
 * on the strength of types that can be wrong: after a call that returns `never`, or a switch without a `default`.
 */
export type Completion = 'no' | 'unclear' | 'yes';

const ORDER: Completion[] = ['no', 'unclear', 'yes'];

const all = (parts: Completion[]): Completion => ORDER.find((value) => parts.includes(value)) ?? 'yes';
const any = (parts: Completion[]): Completion => ORDER.findLast((value) => parts.includes(value)) ?? 'no';

export function completionOf(statements: readonly ts.Statement[], checker: ts.TypeChecker): Completion {
  return all(statements.map((statement) => completes(statement, checker)));
}

function completes(node: ts.Statement | undefined, checker: ts.TypeChecker): Completion {
  if (!node) return 'yes';
  const of = (part: ts.Statement | undefined): Completion => completes(part, checker);
  if (ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node))
    return 'no';
  if (ts.isBlock(node)) return completionOf(node.statements, checker);
  if (ts.isExpressionStatement(node)) return mayNeverReturn(node.expression, checker) ? 'unclear' : 'yes';
  if (ts.isIfStatement(node)) {
    const branches = [of(node.thenStatement), of(node.elseStatement)];
    return isBoolean(node.expression) && branches.includes('no') ? 'unclear' : any(branches);
  }
  if (ts.isTryStatement(node)) {
    const handled = node.catchClause ? of(node.catchClause.block) : 'no';
    return all([any([of(node.tryBlock), handled]), of(node.finallyBlock)]);
  }
  if (ts.isSwitchStatement(node)) {
    const hasDefault = node.caseBlock.clauses.some(ts.isDefaultClause);
    return any([leavesThroughCases(node, checker), hasDefault ? 'no' : 'unclear']);
  }
  if (ts.isLabeledStatement(node)) return hasBreak(node) ? 'yes' : of(node.statement);
  if (ts.isDoStatement(node) && !isBoolean(node.expression)) return any([of(node.statement), 'unclear']);
  if (ts.isWhileStatement(node) || ts.isDoStatement(node) || ts.isForStatement(node)) {
    const condition = ts.isForStatement(node) ? node.condition : node.expression;
    return (!condition || isBoolean(condition)) && !hasBreak(node) ? 'unclear' : 'yes';
  }
  return 'yes';
}

/** Whether one of the existing cases goes on to the code after the switch. */
export function leavesThroughCases(node: ts.SwitchStatement, checker: ts.TypeChecker): Completion {
  return hasBreak(node) ? 'yes' : completionOf(node.caseBlock.clauses.at(-1)?.statements ?? [], checker);
}

function isBoolean({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
}

/** `fail()` and `assert(false)`. */
function mayNeverReturn(expression: ts.Expression, checker: ts.TypeChecker): boolean {
  if (!ts.isCallExpression(expression)) return false;
  if (expression.arguments[0]?.kind === ts.SyntaxKind.FalseKeyword) return true;
  return (checker.getTypeAtLocation(expression).flags & ts.TypeFlags.Never) !== 0;
}

function hasBreak(statement: ts.Statement): boolean {
  const leavesIt = (node: ts.Node): boolean => ts.isBreakStatement(node) && targetOf(node) === statement;
  return !!findFirst(statement, leavesIt, (node) => !isFunction(node));
}

function targetOf({ label, parent }: ts.BreakStatement): ts.Node | undefined {
  return ts.findAncestor(parent, (node) =>
    label
      ? ts.isLabeledStatement(node) && node.label.text === label.text
      : ts.isSwitchStatement(node) || ts.isIterationStatement(node, false),
  );
}
