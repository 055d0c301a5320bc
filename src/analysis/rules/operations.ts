// Operations that run code with no call in sight, or that an object may refuse: `a.b = c`, `${a}`, `{ ...a }`, `key in a`.

import { ts } from 'ts-morph';
import { input, misuse } from '../../knowledge/failure.js';
import { parametersOf } from '../../syntax/function-shape.js';
import { callTo, isAccess, isNull, isStatic, isUndefined, outermost } from '../../syntax/nodes.js';
import { constantAt, NOT_CONSTANT } from '../lookup/constants.js';
import type { Lookup } from '../lookup/lookup.js';
import { withBases, type AbstractObject } from '../lookup/points-to/heap.js';
import { valuesOf, type ObjectOperation } from '../lookup/traits.js';
import { UNKNOWN } from '../model/answers.js';
import { SUSPECTED } from '../model/guards.js';
import { call, ITERATION, THROWN, type MemberStep, type Step } from '../model/path.js';
import { nodeValue, OPAQUE_ARGUMENTS, type Value } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import type { TouchedNames } from '../lookup/objects.js';
import { isMember } from '../lookup/sites.js';

const { SyntaxKind } = ts;
const ANY_NAME = (): undefined => undefined;
const CONVERSIONS = ['@toPrimitive', 'toString', 'valueOf'];
/** Objects within objects, for an operation that goes into them. */
const MAX_NESTED = 200;

/** What an operation on an object throws. `isAnswered` picks the accessors that another rule has seen to. */
export function askOperation(
  flow: Flow,
  object: Value | ts.Node,
  operation: ObjectOperation,
  names: TouchedNames = ANY_NAME,
  isAnswered?: (code: ts.Node) => boolean,
): void {
  const { objects, symbols, types } = flow.lookup;
  const [node, held] = objectsBehind(flow.lookup, 'pos' in object ? nodeValue(object) : object);
  if (!node) return;
  const hazards = objects.hazardsOf(node, operation, names, held);
  const inner =
    operation === 'convert' || operation === 'serialize'
      ? partsOf(held ?? objects.at(node), objects.graphFor(node).heap.lost, operation)
      : [];
  if (inner.length > 0)
    hazards.push(
      ...objects
        .hazardsOf(node, operation, names, inner)
        .filter(({ site }) => !hazards.some((each) => each.site === site)),
    );
  if (
    operation === 'freeze' &&
    /\d+(?:Clamped)?Array$|^Buffer$/.test(symbols.typeAt(node).symbol?.name ?? '')
  )
    flow.fail(misuse('TypeError', 'a typed array cannot be frozen'));
  for (const { name, needs, runs, refusal, isLikely } of hazards) {
    if (needs?.[1] === 'proxies' && !mayBeTrapped(flow.lookup, node, operation)) continue;
    // A `then` in sight is followed with the promise, and so is an iterator where the type shows one.
    const isFollowed =
      name === 'then'
        ? !!runs && !ts.isAccessor(runs) && !ts.isExpression(runs)
        : name === '@iterator' && !types.iteratesQuietly(symbols.typeAt(node));
    if (runs && (isAnswered?.(runs) || (isFollowed && operation !== 'get'))) continue;
    flow.guarded(isLikely ? [] : SUSPECTED, () => {
      if (refusal) return flow.fail(misuse('TypeError', refusal));
      if (!runs || (operation === 'await' && name === 'then' && !ts.isAccessor(runs)))
        return flow.emit(UNKNOWN);
      flow.follow(runs, [call(OPAQUE_ARGUMENTS), THROWN]);
      if (operation === 'iterate' && name === '@iterator')
        flow.follow(runs, [call(OPAQUE_ARGUMENTS), ...ITERATION]);
    });
  }
}

/** The call of a package's method is answered as a whole, and its modules, enums and classes are no proxies. */
function mayBeTrapped({ symbols }: Lookup, object: ts.Node, operation: ObjectOperation): boolean {
  const access = outermost(object).parent;
  if (operation !== 'get' || !isAccess(access)) return operation !== 'instanceof';
  const { declarations = [] } = symbols.stepOf(access) as MemberStep;
  return !callTo(access) && declarations.every((each) => isMember(each) && !isStatic(each));
}

/** An expression that stands for a value, with the objects of the value if those are not the expression's own. */
function objectsBehind(lookup: Lookup, value: Value): [node?: ts.Node, held?: readonly AbstractObject[]] {
  if (value.kind === 'node') return [value.node];
  if (value.kind === 'argument' && typeof value.owner !== 'number')
    return [parametersOf(value.owner)[value.index]];
  if (value.kind !== 'derived') return [];
  const [node, held = node && lookup.objects.at(node)] = objectsBehind(lookup, value.base);
  const take = (objects: readonly AbstractObject[], step: Step): AbstractObject[] =>
    objects.flatMap((each) =>
      step.kind === 'get'
        ? valuesOf(each, step.name)
        : step.kind === 'await' || each.isOpaque
          ? each
          : each.elements.objects,
    );
  return held ? [node, [...new Set(value.path.reduce(take, held))]] : [];
}

/** A list converts its items, and JSON goes into every member. */
function partsOf(
  objects: readonly AbstractObject[],
  lost: AbstractObject,
  operation: 'convert' | 'serialize',
): AbstractObject[] {
  const all = new Set(objects);
  for (const object of all) {
    if (all.size > MAX_NESTED) return [...all, lost];
    const isEntered = operation === 'serialize' && (object.kind === 'literal' || object.kind === 'instance');
    const holders = isEntered
      ? [...withBases(object, (how) => how !== 'prototype')]
      : object.className === 'Array'
        ? [object]
        : [];
    for (const { elements, fields } of holders)
      for (const set of [elements, ...(isEntered ? fields.values() : [])])
        for (const part of set.objects) if (part.kind !== 'function') all.add(part);
  }
  return all.size > objects.length ? [...all] : [];
}

/** The operators that only pass on, test or compare their operands. Every other converts them. */
const NOT_CONVERTING = new Set([
  SyntaxKind.EqualsToken,
  SyntaxKind.CommaToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
  SyntaxKind.ExclamationToken,
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.AmpersandAmpersandEqualsToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.BarBarEqualsToken,
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.QuestionQuestionEqualsToken,
]);
const DIVISIONS = [
  SyntaxKind.SlashToken,
  SyntaxKind.SlashEqualsToken,
  SyntaxKind.PercentToken,
  SyntaxKind.PercentEqualsToken,
];
const POWERS = [SyntaxKind.AsteriskAsteriskToken, SyntaxKind.AsteriskAsteriskEqualsToken];

export function askUnary(
  flow: Flow,
  { operator, operand }: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): void {
  if (!NOT_CONVERTING.has(operator)) askOperation(flow, operand, 'convert');
}

export function askOperator(flow: Flow, { left, operatorToken: { kind }, right }: ts.BinaryExpression): void {
  const { symbols, types } = flow.lookup;
  if (NOT_CONVERTING.has(kind)) return;
  if (kind === SyntaxKind.InstanceOfKeyword) {
    askOperation(flow, left, 'inspect');
    return askOperation(flow, right, 'instanceof');
  }
  if (kind === SyntaxKind.InKeyword) {
    askKey(flow, left);
    return askOperation(flow, right, 'has');
  }
  // `a == null`
  if ([left, right].some((side) => isNull(side) || isUndefined(side))) return;
  for (const side of [left, right]) askOperation(flow, side, 'convert');
  const isPower = POWERS.includes(kind);
  if (!isPower && !DIVISIONS.includes(kind)) return;
  const constant = constantAt(symbols, right);
  const mayFail = constant === NOT_CONSTANT || (isPower ? (constant as bigint) < 0n : constant === 0n);
  const isBigint = (part: ts.Type): boolean => types.primitiveName(part) === 'bigint';
  if (mayFail && types.partsOf(symbols.typeAt(right)).some(isBigint))
    flow.fail(input('RangeError', isPower ? 'the exponent is negative' : 'the divisor is zero'));
}

/** `a[key]` and `String(key)` convert an object, and take a symbol as it is. */
export function askKey(flow: Flow, key: Value | ts.Node): void {
  askOperation(flow, key, 'convert', () => CONVERSIONS);
}
