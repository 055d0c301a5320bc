// Operators on sets of values: worked out for constants, and otherwise known by their type.

import { MAX_TEXT } from '../limits.js';
import {
  ANYTHING,
  BIGINT,
  BOOLEAN,
  isConstant,
  isNullish,
  isObject,
  isVague,
  join,
  joinOver,
  KnownSymbol,
  NO_ARGUMENTS,
  NOTHING,
  NUMBER,
  Some,
  SOME_DATA,
  STRING,
  testOver,
  typeOf,
  type Atom,
  type Atoms,
  type Constant,
} from '../machine/atoms.js';
import type { HeapObject } from '../machine/heap.js';
import type { Machine } from '../machine/machine.js';
import { ancestryOf, getProperty, keysOf, lookUp } from './properties.js';
import { hasProperty } from './own-keys.js';
import { callValue } from './calls.js';

const MAX_PAIRS = 64;

type Operation = (left: number, right: number) => Constant;

const COMPARISONS: Record<string, Operation | undefined> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const ARITHMETIC: Record<string, Operation | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
};

export function applyBinary(machine: Machine, operator: string, left: Atoms, right: Atoms): Atoms {
  if (left.length === 0 || right.length === 0) return NOTHING;
  const overPairs = (test: (a: Atom, b: Atom) => boolean | undefined): Atoms =>
    left.length * right.length > MAX_PAIRS
      ? BOOLEAN
      : joinOver(left, (a) => testOver(right, (b) => test(a, b)));
  if (operator[0] === '=' || operator[0] === '!') {
    const equal = overPairs((a, b) => areEqual(a, b, operator.length === 3));
    return operator.startsWith('!') ? equal.map((atom) => !atom) : equal;
  }
  if (operator === 'instanceof') return overPairs((value, type) => isInstance(machine, value, type));
  if (operator === 'in')
    return overPairs((key, object) => hasProperty(machine, object, keysOf([key])[0]!, false));

  const operands = [toPrimitives(machine, left), toPrimitives(machine, right)] as const;
  const comparison = COMPARISONS[operator];
  return joinOver(operands[0], (a) =>
    joinOver(operands[1], (b) => {
      if (!isConstant(a) || !isConstant(b))
        return comparison ? compareUnknown(a, b) : typeOfResult(operator, a, b);
      const result = (comparison ?? ARITHMETIC[operator])?.(a as number, b as number);
      return typeof result === 'string' && result.length > MAX_TEXT ? STRING : [result];
    }),
  );
}

const compareUnknown = (a: Atom, b: Atom): Atoms => (a === undefined || b === undefined ? [false] : BOOLEAN);

function typeOfResult(operator: string, a: Atom, b: Atom): Atoms {
  const types = [typeOf(a), typeOf(b)];
  if (operator === '+' && types.includes('string')) return STRING;
  if (types.includes('bigint')) return BIGINT;
  return operator === '+' && types.includes(undefined) ? join(STRING, NUMBER) : NUMBER;
}

/** Runs the `toString` and `valueOf` that a package gives its objects. */
export function toPrimitives(machine: Machine, atoms: Atoms): Atoms {
  if (!atoms.some(isObject)) return atoms;
  return joinOver(atoms, (atom) => {
    if (!isObject(atom)) return [atom];
    const methods = ['\0toPrimitive', 'valueOf', 'toString']
      .flatMap((name) => lookUp(machine, atom, name))
      .filter((method) => isObject(method) && method.closure);
    if (methods.length > 0)
      machine.perhaps(() => callValue(machine, methods, { self: [atom], args: NO_ARGUMENTS }));
    return [SOME_DATA];
  });
}

export function toText(machine: Machine, atoms: Atoms): Atoms {
  return joinOver(toPrimitives(machine, atoms), (atom) => (isConstant(atom) ? [String(atom)] : STRING));
}

export function applyUnary(machine: Machine, operator: string, operand: Atoms): Atoms {
  return joinOver(toPrimitives(machine, operand), (atom) => {
    if (!isConstant(atom)) return typeOf(atom) === 'bigint' ? BIGINT : NUMBER;
    return [operator === '-' ? -Number(atom) : operator === '~' ? ~Number(atom) : Number(atom)];
  });
}

export function typeNames(atoms: Atoms): Atoms {
  return joinOver(atoms, (atom) => {
    if (atom === SOME_DATA) return ['string', 'number', 'boolean', 'object', 'undefined'];
    return typeOf(atom) === undefined ? STRING : [typeOf(atom)];
  });
}

export const isSameObject = (a: HeapObject, b: HeapObject): boolean =>
  a === b || (!!a.platform?.real && a.platform.real === b.platform?.real);

/** Undefined if it may go either way. */
export function areEqual(a: Atom, b: Atom, isStrict: boolean): boolean | undefined {
  if (isConstant(a) && isConstant(b)) return isStrict ? a === b : a == b;
  // Plain data is never one of the package's own markers.
  if (a === SOME_DATA || b === SOME_DATA) return [a, b].some(isMarker) ? false : undefined;
  if (isVague(a) || isVague(b)) return undefined;
  if (isNullish(a) || isNullish(b)) return false;
  if (isObject(a) && isObject(b)) {
    if (isSameObject(a, b)) return a.birth.isMany ? undefined : true;
    return (a.isOfAnyClass || b.isOfAnyClass || a.isError) && a.kind === b.kind ? undefined : false;
  }
  if (a instanceof KnownSymbol && b instanceof KnownSymbol) return a === b;
  return typeOf(a) === typeOf(b) || !isStrict ? undefined : false;
}

const isMarker = (atom: Atom): boolean => atom instanceof KnownSymbol || typeOf(atom) === 'function';

function isInstance(machine: Machine, value: Atom, type: Atom): boolean | undefined {
  if (!isObject(value) && !isVague(value)) return false;
  if (
    !isObject(type) ||
    lookUp(machine, type, '\0hasInstance').some((atom) => isObject(atom) && atom.closure)
  )
    return undefined;
  if (value === SOME_DATA) return /^(?:Object|Array)$/.test(type.platform?.name ?? '') ? undefined : false;
  if (isObject(value) && value.isOfAnyClass && type.platform?.name !== 'Object')
    return type.platform && !value.prototype.atoms.includes(ANYTHING[0]) ? false : undefined;
  const [result, other] = testOver(getProperty(machine, [type], 'prototype'), (prototype) =>
    inheritsFrom(machine, value, prototype),
  );
  return other === undefined ? (result as boolean | undefined) : undefined;
}

export function inheritsFrom(machine: Machine, value: Atom, prototype: Atom): boolean | undefined {
  if (isVague(value) || prototype instanceof Some) return undefined;
  if (!isObject(value) || !isObject(prototype)) return false;
  const [, ...ancestors] = ancestryOf(machine, value);
  const position = ancestors.findIndex((each) => isObject(each) && isSameObject(each, prototype));
  if (position < 0) return ancestors.some(isVague) ? undefined : false;
  const isOnlyWay = [value, ...ancestors.slice(0, position)].every(
    (each) => isObject(each) && each.prototype.atoms.length === 1,
  );
  return isOnlyWay || undefined;
}
