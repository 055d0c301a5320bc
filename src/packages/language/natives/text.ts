// Strings, numbers and regular expressions. Short constants are worked out, since packages build names from them.

import { callValue } from '../calls.js';
import { applyUnary, toPrimitives, toText } from '../operators.js';
import { MAX_TEXT } from '../../limits.js';
import { newArray, unordered } from '../arrays.js';
import {
  argumentAt,
  BOOLEAN,
  constantOf,
  DATA,
  isConstant,
  isFunction,
  isObject,
  isUnknown,
  join,
  joinOver,
  NUMBER,
  SOME_STRING,
  STRING,
  testOver,
  truthOf,
  typeOf,
  UNDEFINED,
  type Atoms,
  type Constant,
} from '../../machine/atoms.js';
import type { CallInput, Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { defineProperty } from '../property-writes.js';
import { natives, taking, type Natives } from './define.js';
import { callListed } from './table.js';

/** The longest text that a package's pattern is matched against. */
const MAX_MATCHED = 40;

/** The result of a pure method of strings, if the string and the arguments are constants. */
function fold(machine: Machine, name: string, { self, args }: CallInput): Atoms | undefined {
  const given = args.items.map((item) => {
    const [only, ...others] = item;
    return isObject(only) && only.pattern && others.length === 0
      ? { value: new RegExp(only.pattern) }
      : constantOf(item);
  });
  const longest = given.some((each) => each?.value instanceof RegExp) ? MAX_MATCHED : MAX_TEXT;
  const isShort = (atom: unknown): atom is string => typeof atom === 'string' && atom.length <= longest;
  if (args.more || !given.every(Boolean) || !self.every(isShort)) return undefined;
  const method = String.prototype[name as 'concat'];
  return joinOver(self as string[], (text) => {
    const result = Reflect.apply(
      method,
      text,
      given.map((each) => each!.value),
    ) as Constant | string[];
    if (Array.isArray(result)) return [newArray(machine, { items: result.map((part) => [part]) }, text)];
    return typeof result === 'string' && result.length > MAX_TEXT ? STRING : [result];
  });
}

function folding(names: string, otherwise: Native): Natives {
  return Object.fromEntries(
    names
      .split(/\s+/)
      .map((name): [string, Native] => [
        `String#${name}`,
        (machine, invocation) => fold(machine, name, invocation) ?? otherwise(machine, invocation),
      ]),
  );
}

/** What a successful match gives. */
function newMatch(machine: Machine): Atoms {
  const match = newArray(machine, { items: [STRING], more: join(STRING, UNDEFINED) }, 'match');
  for (const [key, value] of Object.entries({ index: NUMBER, input: STRING, groups: DATA, indices: DATA }))
    defineProperty(machine, match, key, value, true);
  return [match];
}

const replace: Native = (machine, { args }) => {
  const replacer = argumentAt(args, 1).filter((atom) => isFunction(atom) || isUnknown(atom));
  const given = { items: [STRING], more: [SOME_STRING, undefined, ...NUMBER] };
  if (replacer.length > 0)
    machine.repeatedly(() => callValue(machine, replacer, { self: UNDEFINED, args: given }));
  return STRING;
};

/** A string in place of a pattern is compiled, which the table knows about. */
const matching =
  (name: string, result: (machine: Machine) => Atoms): Native =>
  (machine, invocation) => {
    if (!argumentAt(invocation.args, 0).every((atom) => isObject(atom) || atom === undefined))
      callListed(machine, name, invocation);
    return result(machine);
  };

/** `new String(…)` and its like give the object that was made for them. */
const converting =
  (convert: (machine: Machine, value: Atoms) => Atoms): Native =>
  (machine, { self, args, newTarget }) =>
    newTarget ? self : convert(machine, argumentAt(args, 0));

export const TEXT_NATIVES: Natives = {
  String: converting(toText),
  Number: converting((machine, value) =>
    joinOver(applyUnary(machine, '+', value), (atom) => (typeOf(atom) === 'bigint' ? NUMBER : [atom])),
  ),
  Boolean: converting((_, value) => testOver(value, truthOf)),
  ...natives('', {
    'isNaN Number.isNaN': taking((machine, value) =>
      testOver(toPrimitives(machine, value), (atom) =>
        typeof atom === 'number' ? Number.isNaN(atom) : undefined,
      ),
    ),
    'Number#toString Number#toFixed': (machine, invocation) =>
      invocation.args.items.every((item) => item.every(isConstant))
        ? STRING
        : callListed(machine, 'Number#toString', invocation),
  }),
  ...Object.fromEntries(
    (['isFinite', 'isInteger', 'isSafeInteger'] as const).map((name) => [
      `Number.${name}`,
      taking((_, value) =>
        testOver(value, (atom) =>
          isConstant(atom) ? Number[name](atom) : (typeOf(atom) ?? 'number') === 'number' ? undefined : false,
        ),
      ),
    ]),
  ),
  ...folding(
    'charAt concat slice substr substring toLowerCase toUpperCase toString valueOf trim trimStart trimEnd trimLeft trimRight',
    () => STRING,
  ),
  ...folding('includes startsWith endsWith', () => BOOLEAN),
  ...folding('indexOf lastIndexOf charCodeAt', () => NUMBER),
  ...folding('codePointAt', () => join(NUMBER, UNDEFINED)),
  ...folding('at', () => join(STRING, UNDEFINED)),
  ...folding('split', (machine) => [newArray(machine, unordered(STRING))]),
  ...folding('replace', replace),
  ...natives('String#', {
    replaceAll: replace,
    match: matching('String#match', (machine) => [...newMatch(machine), null]),
    search: matching('String#search', () => NUMBER),
    matchAll: (machine) => [newArray(machine, unordered(newMatch(machine)))],
  }),
  ...natives('RegExp#', {
    exec: (machine) => [...newMatch(machine), null],
    test: (_, { self, args }) =>
      joinOver(self, (regExp) =>
        testOver(argumentAt(args, 0), (text) => {
          const pattern = isObject(regExp) ? regExp.pattern : undefined;
          const isKnown =
            pattern &&
            !pattern.global &&
            !pattern.sticky &&
            typeof text === 'string' &&
            text.length <= MAX_MATCHED;
          return isKnown ? pattern.test(text) : undefined;
        }),
      ),
  }),
};
