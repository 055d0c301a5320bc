// The tests that have passed or failed whenever control gets to a node, within its function.

import { ts } from 'ts-morph';
import { alwaysExits } from './function-shape.js';
import { isFunction, unwrap } from './nodes.js';

const { AmpersandAmpersandToken, BarBarToken, ExclamationToken } = ts.SyntaxKind;

export interface PathCondition {
  test: ts.Expression;
  /** Whether it was truthy. */
  holds: boolean;
}

/** From the branches around it, and from the early exits before it. `!`, `&&` and `||` are taken apart where they can be. */
export function conditionsAt(start: ts.Node): PathCondition[] {
  const found: PathCondition[] = [];
  for (let node = start; node.parent && !isBoundary(node.parent); node = node.parent)
    found.push(...ofBranch(node), ...ofEarlyExits(node));
  return found.flatMap(partsOf);
}

const isBoundary = (node: ts.Node): boolean => isFunction(node) || ts.isClassLike(node);

function ofBranch(node: ts.Node): PathCondition[] {
  const { parent } = node;
  if (ts.isIfStatement(parent) && node !== parent.expression)
    return [{ test: parent.expression, holds: node === parent.thenStatement }];
  if (ts.isConditionalExpression(parent) && node !== parent.condition)
    return [{ test: parent.condition, holds: node === parent.whenTrue }];
  if (!ts.isBinaryExpression(parent) || node !== parent.right) return [];
  const operator = parent.operatorToken.kind;
  const isLogical = operator === AmpersandAmpersandToken || operator === BarBarToken;
  return isLogical ? [{ test: parent.left, holds: operator === AmpersandAmpersandToken }] : [];
}

function ofEarlyExits(node: ts.Node): PathCondition[] {
  return statementsBeside(node)
    .filter((each) => each.end <= node.pos)
    .filter(ts.isIfStatement)
    .flatMap(({ expression: test, thenStatement, elseStatement }) => [
      ...(alwaysExits(thenStatement) ? [{ test, holds: false }] : []),
      ...(elseStatement && alwaysExits(elseStatement) ? [{ test, holds: true }] : []),
    ]);
}

/** The list that a statement is in. Empty for the body of an `if` without braces. */
export function statementsBeside(node: ts.Node): readonly ts.Statement[] {
  return ts.isStatement(node) ? ((node.parent as Partial<ts.Block>).statements ?? []) : [];
}

function partsOf({ test: written, holds }: PathCondition): PathCondition[] {
  const test = unwrap(written);
  if (ts.isPrefixUnaryExpression(test) && test.operator === ExclamationToken)
    return partsOf({ test: test.operand, holds: !holds });
  if (
    ts.isBinaryExpression(test) &&
    test.operatorToken.kind === (holds ? AmpersandAmpersandToken : BarBarToken)
  )
    return [test.left, test.right].flatMap((part) => partsOf({ test: part, holds }));
  return [{ test, holds }];
}
