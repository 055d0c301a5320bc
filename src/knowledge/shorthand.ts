// Helpers that keep tables of entries short.

import type { Callback, ConstantCheck, Entry, Operand, Table } from './entry.js';
import { misuse, type Failure } from './failure.js';

/** Joins tables. A key that is listed twice is a mistake, since one entry would hide the other. */
export function merge(...tables: Table[]): Table {
  // No prototype, so that looking up a function named `toString` finds nothing.
  const merged = Object.create(null) as Table;
  for (const [key, entry] of tables.flatMap(Object.entries<Entry>)) {
    if (key in merged) throw new Error(`A table lists ${key} twice.`);
    merged[key] = entry;
  }
  return merged;
}

/** The entries of one owner, such as `Array#`. Each key lists the names that share an entry, separated by white space. */
export function members(prefix: string, groups: Table): Table {
  const listed = Object.entries(groups).flatMap(([names, entry]) =>
    names.match(/\S+/g)!.map((name) => ({ [prefix + name]: entry })),
  );
  return merge(...listed);
}

/** Constructors that share an entry, each giving an instance of its own class. */
export function classes(prefix: string, groups: Table): Table {
  const entries = Object.entries(members(prefix, groups));
  return Object.fromEntries(entries.map(([key, entry]) => [key, { ...entry, instance: key }]));
}

export const SAFE: Entry = {};
export const STRING: Entry = { instance: 'String' };
export const RETURNS_THIS: Entry = { returns: ['this'] };
/** It cannot fail, but its result may be anything, a promise included. */
export const GIVES_ANYTHING: Entry = { returns: ['?'] };
/** It runs code that the entry cannot see. */
export const OPEN: Entry = { ...GIVES_ANYTHING, open: 'throws' };
export const DECORATOR: Entry = { registers: true };

/** It fails with these among others, on either channel: a driver's errors, or those of hooks and plugins. */
export function rejectsAtLeast(...failures: Failure[]): Entry {
  return { ...rejects(...failures), open: ['throws', 'rejects'] };
}

export function throwsAtLeast(...failures: Failure[]): Entry {
  return { ...OPEN, throws: failures };
}

/** `transaction(work)`: it rejects with what its callback throws or rejects with, and resolves to what that gives. */
export function awaits(callee: Operand): Entry {
  return {
    promise: true,
    callbacks: [{ callee, when: 'promise' }],
    adopts: [`${callee}()`],
    resolves: [`${callee}()!`],
  };
}

export function throws(...errors: Failure[]): Entry {
  return { throws: errors };
}

export function rejects(...errors: Failure[]): Entry {
  return { promise: true, rejects: errors };
}

export function runs(callee: Operand, ...receives: Operand[]): Entry {
  const callback: Callback = { callee, when: 'now', receives };
  return { callbacks: [callback] };
}

/** Like `runs`, where a promise from the callback is ignored or only tested for truth. */
export function visits(callee: Operand, ...receives: Operand[]): Entry {
  return { callbacks: [{ callee, when: 'now', receives, dropsPromise: true }] };
}

/** Timers, listeners and Node-style callbacks. */
export function runsLater(...callees: Operand[]): Entry {
  return { callbacks: callees.map((callee) => ({ callee, when: 'later', dropsPromise: true })) };
}

export function manages(...callees: Operand[]): Entry {
  return { callbacks: callees.map((callee) => ({ callee, when: 'managed' })) };
}

/** It takes a Node-style callback as its last argument. */
export function reports(...failures: Failure[]): Entry {
  return { ...runsLater('last'), reports: failures };
}

/** `%j` fails on a bigint, and the numeric ones on an object that has no number. */
export const CONVERTING_FORMAT = /%[dfij]/;

export function formats(index: number): Entry {
  return { ...throws(misuse('TypeError', 'a value does not fit its place in the format')), formats: index };
}

/** Without a seed, a fold fails on no elements, and gives back a lone element as it is. */
export const FOLDS: Entry = {
  ...runs('0', '0()', 'this[]'),
  ...throws(misuse('TypeError', 'the list is empty, and there is no initial value')),
  throwsUpToArity: 1,
  returns: ['0()', '1', 'this[]'],
};

/** The table vouches for the types of constants no more than the compiler does: a wrong one fails the check. */
export function unlessConstant(needs: number[], check: (...values: never[]) => unknown): Entry {
  return { constant: { needs, check: check as ConstantCheck } };
}

/** The constant is not proven safe, which is short of being proven to fail. */
export class MayFail extends Error {}

/** For a constant check that must not run the real function, which would allocate or have an effect. */
export function demand(condition: boolean): void {
  if (!condition) throw new MayFail();
}

export function demandSize(size: unknown): void {
  demand(size === undefined || (Number.isInteger(size) && Number(size) >= 0 && Number(size) < 2 ** 28));
}

/** Takes locales at `index` and options after them. Only options that contradict each other raise a `TypeError`. */
export function localized(index: number, check: (locales: never, options: never) => unknown): Entry {
  return {
    ...throws(
      misuse('RangeError', 'the locale or an option is not valid'),
      misuse('TypeError', 'the options contradict each other'),
    ),
    ...unlessConstant([index, index + 1], check),
    throwsByType: {
      index: index + 1,
      errors: { nullish: [misuse('RangeError', 'the locale or an option is not valid')] },
    },
  };
}
