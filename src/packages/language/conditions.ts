// Conditions: which way they can go, and what that says about the variable that they test.

import { ts } from 'ts-morph';
import { isAccess, unwrap } from '../../syntax/nodes.js';
import { newArray, unordered } from './arrays.js';
import {
  ANYTHING,
  BIGINT,
  BOOLEAN,
  DATA,
  isVague,
  join,
  joinOver,
  NOTHING,
  NUMBER,
  SOME_DATA,
  STRING,
  SYMBOL,
  truthOf,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../machine/atoms.js';
import type { ShippedVariable } from '../machine/bindings.js';
import { evaluate } from './expressions.js';
import {
  joinLocals,
  localIndex,
  readVariable,
  narrowVariable,
  variableAt,
  type CallFrame,
  type Locals,
} from './frame.js';
import { areEqual } from './operators.js';

const { SyntaxKind } = ts;

/** A test is tried on each thing that its variable may be, up to this many. */
const MAX_CASES = 40;
const MAX_CASES_FOR_A_CALL = 6;

const OF_TYPE: Record<string, Atoms | undefined> = {
  string: STRING,
  number: NUMBER,
  boolean: BOOLEAN,
  bigint: BIGINT,
  symbol: SYMBOL,
  undefined: UNDEFINED,
};

/** One result of a condition: the values that give it, and the locals afterwards. */
export interface Side {
  value: Atoms;
  locals: Locals;
}

export type Sides = [truthy: Side | undefined, falsy: Side | undefined];

function either(first: Side | undefined, second: Side | undefined): Side | undefined {
  if (!first || !second) return first ?? second;
  return { value: join(first.value, second.value), locals: joinLocals(first.locals, second.locals)! };
}

export function test(frame: CallFrame, written: ts.Expression): Sides {
  const node = unwrap(written);
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const [yes, no] = test(frame, node.operand);
    return [no && { ...no, value: [true] }, yes && { ...yes, value: [false] }];
  }
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  if (operator === SyntaxKind.AmpersandAmpersandToken || operator === SyntaxKind.BarBarToken) {
    const { left, right } = node as ts.BinaryExpression;
    const isAnd = operator === SyntaxKind.AmpersandAmpersandToken;
    const [goesOn, decided] = isAnd ? test(frame, left) : test(frame, left).reverse();
    frame.locals = goesOn?.locals;
    const [yes, no] = goesOn ? frame.machine.perhaps(() => test(frame, right), !!decided) : [];
    return isAnd ? [yes, either(decided, no)] : [either(decided, yes), no];
  }
  const [yes, no] = byCase(frame, node, (): Sides => sidesOf(frame, evaluate(frame, node))).reduce<Sides>(
    (all, each) => [either(all[0], each[0]), either(all[1], each[1])],
    [undefined, undefined],
  );
  return [yes && refine(frame, node, yes, true), no && refine(frame, node, no, false)];
}

function sidesOf({ locals }: CallFrame, value: Atoms): Sides {
  const side = (truth: boolean): Side | undefined => {
    const matching = value.filter((atom) => truthOf(atom) !== !truth);
    return locals && matching.length > 0 ? { value: matching, locals } : undefined;
  };
  return [side(true), side(false)];
}

/** Runs `run` once for each thing that the variable under test may be. */
function byCase<Result>(frame: CallFrame, node: ts.Expression, run: () => Result): Result[] {
  const subject = subjectOf(frame, node);
  const { locals } = frame;
  const cases = subject ? readVariable(frame, subject.variable) : NOTHING;
  if (cases.length < 2 || cases.length > (subject!.isCalled ? MAX_CASES_FOR_A_CALL : MAX_CASES))
    return [run()];
  const isUsed = subject!.isDereferenced;
  const usable = cases.filter((atom) => !isUsed || (atom !== undefined && atom !== null));
  return (usable.length > 0 ? usable : cases).map((atom) => {
    frame.locals = locals;
    narrowVariable(frame, subject!.variable, [atom]);
    return frame.machine.perhaps(run, usable.length > 1);
  });
}

interface TestedVariable {
  variable: ShippedVariable;
  isCalled?: boolean;
  isDereferenced?: boolean;
}

/** The `x` of `x`, `typeof x`, `x.kind === 'a'`, `x instanceof A` and `isText(x)`. */
function subjectOf(frame: CallFrame, written: ts.Expression): TestedVariable | undefined {
  const node = unwrap(written);
  const variable =
    ts.isIdentifier(node) || node.kind === SyntaxKind.ThisKeyword ? variableAt(frame, node) : undefined;
  if (variable) return localIndex(frame, variable) === undefined ? undefined : { variable };
  if (ts.isTypeOfExpression(node)) return subjectOf(frame, node.expression);
  if (isAccess(node)) {
    const subject = subjectOf(frame, node.expression);
    return subject && { ...subject, isDereferenced: !ts.isOptionalChain(node) };
  }
  if (ts.isCallExpression(node)) {
    const [first] = node.arguments;
    const subject = first && ts.isIdentifier(first) ? subjectOf(frame, first) : undefined;
    return subject && { ...subject, isCalled: true };
  }
  if (
    !ts.isBinaryExpression(node) ||
    !/^(?:[=!]==?|instanceof|in)$/.test(ts.tokenToString(node.operatorToken.kind)!)
  )
    return undefined;
  return subjectOf(frame, node.left) ?? subjectOf(frame, node.right);
}

/** What `typeof x === 'string'`, `Array.isArray(x)` and `(x = next())` add to what is known of `x`. */
function refine(frame: CallFrame, node: ts.Expression, side: Side, holds: boolean): Side {
  const narrowed = (target: ts.Expression, narrow: (held: Atoms) => Atoms): Side => {
    const variable = variableAt(frame, unwrap(target));
    const index = variable && localIndex(frame, variable);
    if (index === undefined) return side;
    const held = readVariable({ ...frame, locals: side.locals }, variable!);
    return { ...side, locals: side.locals.with(index, narrow(held)) };
  };
  const replacing = (target: ts.Expression, known: (atom: Atom) => Atoms): Side =>
    narrowed(target, (held) => joinOver(held, (atom) => (isVague(atom) ? known(atom) : [atom])));
  if (ts.isCallExpression(node)) {
    const [given] = node.arguments;
    const isArrayTest =
      ts.isPropertyAccessExpression(node.expression) && node.expression.name.text === 'isArray';
    if (!holds || !given || !isArrayTest) return side;
    return replacing(given, (atom) => [
      newArray(frame.machine, unordered(atom === SOME_DATA ? DATA : ANYTHING), '', node),
    ]);
  }
  if (!ts.isBinaryExpression(node)) return side;
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  if (operator === '=') return narrowed(node.left, () => side.value);
  if (!/^[=!]=/.test(operator) || operator.startsWith('=') !== holds) return side;
  const [tested, name] = ts.isTypeOfExpression(node.left) ? [node.left, node.right] : [node.right, node.left];
  const known = ts.isStringLiteralLike(name) ? OF_TYPE[name.text] : undefined;
  return known && ts.isTypeOfExpression(tested) ? replacing(tested.expression, () => known) : side;
}

/** The locals with which each clause of a `switch` can be entered, and with which none is. */
export function switchCases(
  frame: CallFrame,
  { expression, caseBlock: { clauses } }: ts.SwitchStatement,
): { entries: (Locals | undefined)[]; unmatched: Locals | undefined } {
  const before = frame.locals;
  let open = byCase(frame, expression, () => ({ value: evaluate(frame, expression), locals: frame.locals }));
  const joined = (cases: typeof open): Locals | undefined =>
    cases.reduce<Locals | undefined>(
      (all, { value, locals }) => (value.length ? joinLocals(all, locals) : all),
      undefined,
    );
  const entries = clauses.map((clause) => {
    if (ts.isDefaultClause(clause) || open.length === 0) return undefined;
    frame.locals = before;
    const label = evaluate(frame, clause.expression);
    const mayMatch = (atom: Atom): boolean => label.some((each) => areEqual(atom, each, true) !== false);
    const mayDiffer = (atom: Atom): boolean => label.some((each) => areEqual(atom, each, true) !== true);
    const entry = joined(open.filter(({ value }) => value.some(mayMatch)));
    open = open
      .map((each) => ({ ...each, value: each.value.filter(mayDiffer) }))
      .filter(({ value }) => value.length);
    return entry;
  });
  const fallback = clauses.findIndex(ts.isDefaultClause);
  return fallback < 0
    ? { entries, unmatched: joined(open) }
    : { entries: entries.with(fallback, joined(open)), unmatched: undefined };
}
