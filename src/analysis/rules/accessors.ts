// Getters and setters: code that runs with no call in sight.

import { ts } from 'ts-morph';
import { accessedName, literalKey, outermost, type Access } from '../lookup/syntax.js';
import { EVALUATION, type MemberStep } from '../model/path.js';
import type { Flow } from '../solver/flow.js';
import { askMember } from './members.js';
import { isPattern } from './patterns.js';

const { SyntaxKind } = ts;

/** What the getters and setters behind `a.name` or `a[key]` throw. */
export function askAccessors(flow: Flow, access: Access): void {
  const { index, symbols } = flow.lookup;
  const isNamed =
    ts.isPropertyAccessExpression(access) || literalKey(access.argumentExpression) !== undefined;
  for (const kind of ['get', 'set'] as const) {
    if (!index.hasAccessor(kind, isNamed ? accessedName(access) : undefined)) continue;
    if (!accessKinds(access).includes(kind)) continue;
    const step = symbols.stepOf(access);
    const steps =
      step.kind === 'get' ? [step] : accessorsBehindKey(flow, access as ts.ElementAccessExpression);
    for (const each of steps.filter(({ name }) => index.hasAccessor(kind, name))) {
      flow.at(access, () => askMember(flow, access.expression, { ...each, kind }, EVALUATION));
    }
  }
}

/** `seat[key]`, for each accessor that the type of `key` allows. */
function accessorsBehindKey(
  flow: Flow,
  { expression, argumentExpression }: ts.ElementAccessExpression,
): MemberStep[] {
  const { symbols, types } = flow.lookup;
  const keys = types.partsOf(symbols.typeAt(argumentExpression));
  if (keys.every((key) => types.primitiveName(key) === 'number')) return [];
  const isPossible = (name: string): boolean =>
    keys.some((key) => !key.isStringLiteral() || key.value === name);
  return accessorsOf(flow, expression)
    .filter(({ name }) => isPossible(name))
    .map(({ name }) => symbols.memberOf(expression, name));
}

function accessorsOf({ lookup: { symbols } }: Flow, object: ts.Node): ts.Symbol[] {
  return symbols
    .typeAt(object)
    .getProperties()
    .filter(({ flags }) => flags & ts.SymbolFlags.Accessor);
}

/** `a.name` reads, `a.name = 1` and `[a.name] = list` write, `a.name += 1` and `a.name++` do both. */
function accessKinds(access: ts.Node): ('get' | 'set')[] {
  const whole = outermost(access);
  const { parent } = whole;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.kind;
    const assigns = operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment;
    if (parent.left !== whole || !assigns) return ['get'];
    return operator === SyntaxKind.EqualsToken ? ['set'] : ['get', 'set'];
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    const counts =
      parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken;
    return counts ? ['get', 'set'] : ['get'];
  }
  return isPattern(ts.isPropertyAssignment(parent) ? parent.parent : parent) ? ['set'] : ['get'];
}

/** Copying an object, as `{ ...source }` does, reads the getters of a literal but not those on a prototype. */
export function askOwnGetters(flow: Flow, source: ts.Node): void {
  const { index, symbols } = flow.lookup;
  if (!index.hasLiteralGetters()) return;
  for (const { valueDeclaration: getter, name } of accessorsOf(flow, source)) {
    if (getter && ts.isObjectLiteralExpression(getter.parent))
      askMember(flow, source, symbols.memberOf(source, name), EVALUATION);
  }
}
