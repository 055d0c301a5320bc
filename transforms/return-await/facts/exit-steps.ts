import { ts } from 'ts-morph';
import { isFunction } from '../../../src/syntax/nodes.js';

/** Code that runs on the way out of a `return`, and so runs at another time if the value is awaited first. */
export interface ExitStep {
  /** A `loop` closes its iterator. The others make an error-handling context. */
  kind: 'catch' | 'finally' | 'using' | 'loop';
  start: number;
}

/** Closing these does nothing. */
const PLAIN_ITERABLE = /^(?:Readonly)?(?:Array|Map|Set|String|RegExpString|\w+Array)(?:Iterator)?$/;

/** Innermost first, up to the function. */
export function exitStepsOf(returned: ts.Node, checker: ts.TypeChecker): ExitStep[] {
  const exitSteps: ExitStep[] = [];
  const add = (kind: ExitStep['kind'], node: ts.Node): void =>
    void exitSteps.push({ kind, start: node.getStart() });

  for (let child = returned; !isFunction(child.parent); child = child.parent) {
    const { parent } = child;
    if (ts.isTryStatement(parent)) {
      if (child === parent.tryBlock && parent.catchClause) add('catch', parent.catchClause);
      if (child !== parent.finallyBlock && parent.finallyBlock) add('finally', parent.finallyBlock);
    }
    const resource = declarationsIn(parent).findLast((list) => isUsing(list) && list.end <= child.pos);
    if (resource) add('using', resource);
    if (ts.isForOfStatement(parent) && mayCleanUp(checker.getTypeAtLocation(parent.expression), checker)) {
      add('loop', parent);
    }
  }
  return exitSteps;
}

function declarationsIn(scope: ts.Node): ts.Node[] {
  if (ts.isForStatement(scope) || ts.isForOfStatement(scope))
    return scope.initializer ? [scope.initializer] : [];
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap(declarationsIn);
  if (!ts.isBlock(scope) && !ts.isCaseOrDefaultClause(scope)) return [];
  return scope.statements.filter(ts.isVariableStatement).map((statement) => statement.declarationList);
}

/** `await using` carries this flag too. */
function isUsing(node: ts.Node): boolean {
  return ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.Using) !== 0;
}

function mayCleanUp(iterable: ts.Type, checker: ts.TypeChecker): boolean {
  if (iterable.isUnion()) return iterable.types.some((member) => mayCleanUp(member, checker));
  if (iterable.flags & ts.TypeFlags.Any) return true;
  const name = checker.getApparentType(iterable).getSymbol()?.name ?? '';
  return !checker.isArrayLikeType(iterable) && !PLAIN_ITERABLE.test(name);
}
