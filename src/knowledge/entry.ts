// The format in which the builtins table and the catalog describe a function.

import type { Failure } from './failure.js';

/**
 * Where a value comes from, relative to a call: a root, then steps.
 * Roots: `this`, `0`, `1`, … (an argument), `1...` (that argument and all after it), `last`, and `?` (any value).
 * Steps: `[]` an element (by iterating), `()` the result of calling it, `!` the result of awaiting it, `.name` a property.
 * So `0()` is what the callback returns, and `0[]!` is what the promises in the first argument resolve to.
 */
export type Operand = string;

export type FailureField = 'throws' | 'rejects' | 'iterationThrows';

/** A check on constant arguments. Where it passes, the call adds none of its `throws`. */
export type ConstantCheck = (...values: unknown[]) => unknown;

/**
 * What the checker knows of an argument. An absent one is `nullish`; `size` is the `length`, `size` or `byteLength`
 * of a builtin; `array` includes typed arrays; `record` is an object that is not iterable;
 * `plainData` holds no cycle, bigint or `toJSON`; `integer` is a whole literal; `url` is a `URL`; `ownLocation` is
 * `import.meta.url` or `__filename`; `inlineStyle` is `element.style`; `constructed` is seen being made by `new`;
 * `serialized` is what `JSON.stringify` gave.
 */
export type StaticType =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'nullish'
  | 'plainData'
  | 'regexp'
  | 'array'
  | 'record'
  | 'function'
  | 'integer'
  | 'url'
  | 'inlineStyle'
  | 'ownLocation'
  | 'constructed'
  | 'serialized'
  | 'size';

/** Holds if the argument at `index` (`RECEIVER` for `this`) is always of one of these types. */
export interface TypeTest {
  index: number;
  /** So are all the arguments after it. */
  isOnward?: true;
  types: StaticType[];
}

/** Holds unless the argument at `index` is absent, or a literal that lacks `option`. */
export interface OptionTest {
  index: number;
  option?: string;
}

export interface Callback {
  /** Usually an argument index, such as `0`. It is skipped where that is absent or, by its type, not a function. */
  callee: Operand;
  /**
   * - `now`: its errors come out of the call.
   * - `promise`: they reject the returned promise.
   * - `iteration`: they come out when the result is iterated.
   * - `later`: it runs on a later turn, where nothing catches its errors (timers, listeners).
   * - `managed`: the package catches its errors and gives them to a handler of its own (routes, effects, queries).
   */
  when: 'now' | 'promise' | 'iteration' | 'later' | 'managed';
  /** Nothing awaits a promise that it returns, so its rejection is unhandled (`forEach`, listeners, executors). */
  dropsPromise?: true;
  /** It runs like this only if the options may have this key. */
  onlyWith?: OptionTest;
  /** What the callback receives, by position. The rest are unknown. */
  receives?: Operand[];
}

/**
 * What a function outside the project does when it is called with arguments of the declared types. `{}` cannot fail.
 * `constant`, `safeFor` and `throwsByType` refine `throws`, or `rejects` where the entry has `promise`.
 * A function that is not listed under `callbacks` is not run during the call, as with `setTimeout`.
 */
export interface Entry {
  throws?: Failure[];
  rejects?: Failure[];
  /** It also rejects with what the `@throws` tags on the class of this value name. */
  rejectsAsTagged?: Operand;
  /** Where it can reject with a `DOMException`, it can with the reason that a signal was given too. */
  abortable?: true;
  /** Values that it throws in place of its `throws` where they are errors, as `assert` does its message. */
  raises?: Operand[];
  /** The arguments that may hold its error's message. The first that is text gives the reason. */
  message?: number[];
  /** The argument that is a format for those after it. It throws its `throws` only if that may convert an odd value. */
  formats?: number;
  /** Where this holds, what it refuses is the program's own data, and so misuse. */
  ownData?: TypeTest;
  /** What it hands to a Node-style callback, and so what it rejects with once promisified. */
  reports?: Failure[];
  /** It gives its promise even when it is given a callback. Others then give none. */
  alwaysPromises?: true;
  /** What iterating the result throws. */
  iterationThrows?: Failure[];
  /** It can also fail in ways that the table cannot name, as `emit` does through its listeners. */
  open?: FailureField | FailureField[];
  /** The names through which a project installs code for the call to run. Where it has none of them, `open` is lifted.
   * Names with a space between them count only together, in one file. */
  hookedBy?: string[];
  /** A decorator, or the factory of one, that only records what it decorates and leaves it as it is. */
  registers?: true;
  callbacks?: Callback[];
  /** Values that it iterates during the call: a generator's errors come out here. */
  iterates?: Operand[];
  /** Values that it iterates lazily: their errors come out when the result is iterated. */
  defers?: Operand[];
  /** Values that it converts to a string or number, which runs their `toString` or `valueOf`. */
  coerces?: Operand[];
  /** Values that it goes all through, which runs their getters and `toJSON`. */
  serializes?: Operand[];
  /** Objects whose own members it copies, which runs their getters. */
  copies?: Operand[];
  /** What it does to an object, as a proxy or a frozen object sees it: `{ set: 'this' }` for `push`. */
  operates?: Partial<Record<'set' | 'has' | 'deleteProperty' | 'ownKeys' | 'freeze', Operand>>;
  /** Members that it reads, such as `0.value`. */
  gets?: Operand[];
  /** It reads or writes members of `object`: those that `keys` names or has, or else any. */
  accesses?: { kind: 'get' | 'set'; object: Operand; keys?: Operand };
  /** What reading or writing a member of the result calls: `{ 'get value': '0' }`. */
  accessors?: Record<string, Operand[]>;
  /** The result is a promise. Errors from `iterates` reject it; `elements` and `instance` describe what it resolves to. */
  promise?: true;
  /** Promises whose rejections pass to the returned promise. */
  adopts?: Operand[];
  /** The result is one of these values. */
  returns?: Operand[];
  /** The result (or for a member, its value) came as bytes or text, so nothing in it is a promise. */
  isData?: true;
  /** The result cannot be converted to text: a symbol, a list with symbols in it, or an object with no prototype. */
  gives?: 'symbol' | 'keys' | 'dictionary';
  /** The result is a function, which this describes. */
  returnsFunction?: Entry;
  /** The result tells whether the first argument is an instance of this error class. */
  testsFor?: string;
  /** The result is a collection or iterator of these values. */
  elements?: Operand[];
  /** The result is a promise of these values. */
  resolves?: Operand[];
  /** The result is an instance of this class (the package's own, or a builtin), so `Class#method` entries apply even without type declarations. */
  instance?: string;
  /**
   * Runs at analysis time where the arguments that it needs are all literals: if it returns without throwing, the call
   * cannot fail. `needs` lists the indexes of the arguments that `check` receives, in order; an absent argument counts as `undefined`. Must be pure and quick.
   */
  constant?: { needs: number[]; check: ConstantCheck };
  /** It throws its `throws` only if the options may have this key. */
  onlyWith?: OptionTest;
  /** It throws its `throws` only when given at most this many arguments, as `reduce` does without an initial value. */
  throwsUpToArity?: number;
  /** It cannot throw if the static type of the argument at `index` is one of these: `new Array('a')`, `JSON.stringify(text)`. */
  safeFor?: TypeTest;
  /** Failures that depend on the state of an object, which no constant rules out: a locked stream, immutable headers. */
  byState?: { failures: Failure[]; unless: TypeTest };
  /** Replaces `throws` if the static type of the argument at `index` is listed: `BigInt(text)` has no `RangeError`. */
  throwsByType?: { index: number; errors: Partial<Record<StaticType, Failure[]>> };
  /** It stores or changes elements of `this`, as `push` does. These are the values that it adds. */
  stores?: Operand[];
}

/**
 * Keys: a global function or constructor (`parseInt`, `URL`; `new Date` where `new` differs from a call), a static
 * (`JSON.parse`), a method (`Array#map`), and Node core by module without `node:` (`fs.readFileSync`,
 * `fs/promises.readFile`, `crypto.Hash#digest`, `assert` for a module that is itself a function).
 */
export type Table = Record<string, Entry>;

/** The index that stands for `this`. */
export const RECEIVER = -1;
