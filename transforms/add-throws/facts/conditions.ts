import { ts } from 'ts-morph';
import type { Origin } from '../../../src/analysis/index.js';
import { listOf, toOneLine } from '../../../src/edits/escape.js';

const MAX_LENGTH = 100;

/** ``If `!name` or `taken.has(name)`.``, where one short `if` says when each of these throws runs. */
export function describeConditions(places: readonly Origin[], owner: ts.Node): string | undefined {
  const conditions = [...new Set(places.map(({ site }) => site && soleConditionOf(site, owner)))];
  const text = listOf(
    conditions.map((condition) => `\`${condition}\``),
    'or',
  );
  return conditions.length > 0 && conditions.every(Boolean) && text.length <= MAX_LENGTH
    ? `If ${text}.`
    : undefined;
}

/** An `if` within a loop, a handler, a callback or another `if` tells only part of it. */
function soleConditionOf(site: ts.Node, owner: ts.Node): string | undefined {
  const statement = ts.findAncestor(site, ts.isStatement);
  const isPlain =
    statement &&
    (ts.isThrowStatement(statement)
      ? statement === site
      : (statement as ts.ReturnStatement).expression === site);
  if (!isPlain) return undefined;
  const branch = ts.isBlock(statement.parent) ? statement.parent : statement;
  const guard = branch.parent;
  if (!ts.isIfStatement(guard) || guard.thenStatement !== branch || guard.parent.parent !== owner)
    return undefined;
  const text = toOneLine(guard.expression.getText());
  return /`|\/[/*]|\bawait\b/.test(text) ? undefined : text;
}
