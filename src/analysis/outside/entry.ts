// The format in which the builtins table describes a function.

/**
 * Where a value comes from, relative to a call: a root, then steps.
 * Roots: `this`, `0`, `1`, … (an argument), and `1...` (that argument and all after it).
 * Steps: `[]` an element (by iterating), `()` the result of calling it, `!` the result of awaiting it, `.name` a property.
 * So `0()` is what the callback returns, and `0[]!` is what the promises in the first argument resolve to.
 */
export type Operand = string;

/** A check on constant arguments. Where it passes, the call adds none of its `throws`. */
export type ConstantCheck = (...values: unknown[]) => unknown;

/**
 * What the checker knows of an argument. An absent one is `nullish`; `size` is the `length`, `size` or `byteLength`
 * of a builtin; `array` includes typed arrays; `record` is an object that is not iterable;
 * `plainData` holds no cycle, bigint or `toJSON`.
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
  | 'size';

export interface Callback {
  /** Usually an argument index, such as `0`. It is skipped where that is absent or, by its type, not a function. */
  callee: Operand;
  /** `now`: its errors come out of the call. `promise`: they reject the returned promise. `iteration`: they come out when the result is iterated. */
  when: 'now' | 'promise' | 'iteration';
  /** What the callback receives, by position. The rest are unknown. */
  receives?: Operand[];
}

/**
 * What a function outside the project does when it is called with arguments of the declared types. `{}` cannot fail.
 * `constant`, `safeFor` and `throwsByType` refine `throws`, or `rejects` where the entry has `promise`.
 * A function that is not listed under `callbacks` is not run during the call, as with `setTimeout`.
 */
export interface Entry {
  /** Error class names. */
  throws?: string[];
  rejects?: string[];
  /** Values that it throws in place of its `throws` where they are errors, as `assert` does its message. */
  raises?: Operand[];
  /** What it hands to a Node-style callback, and so what it rejects with once promisified. */
  reports?: string[];
  /** What iterating the result throws. */
  iterationThrows?: string[];
  /** It can also fail in ways that the table cannot name, as `emit` does through its listeners. */
  open?: 'throws' | 'rejects';
  callbacks?: Callback[];
  /** Values that it iterates during the call: a generator's errors come out here. */
  iterates?: Operand[];
  /** Values that it iterates lazily: their errors come out when the result is iterated. */
  defers?: Operand[];
  /** Values that it converts to a string or number, which runs their `toString` or `valueOf`. */
  coerces?: Operand[];
  /** Methods that it calls where the project defines them, as `JSON.stringify` does `0.toJSON`. */
  hooks?: Operand[];
  /** The result is a promise. Errors from `iterates` reject it; `elements` and `instance` describe what it resolves to. */
  promise?: true;
  /** Promises whose rejections pass to the returned promise. */
  adopts?: Operand[];
  /** The result is one of these values. */
  returns?: Operand[];
  /** The result is a collection or iterator of these values. */
  elements?: Operand[];
  /** The result is a promise of these values. */
  resolves?: Operand[];
  /** The result is an instance of this builtin class, so `Class#method` entries apply even without type declarations. */
  instance?: string;
  /**
   * Runs at analysis time where the arguments that it needs are all literals: if it returns without throwing, the call
   * cannot fail. `needs` lists the indexes of the arguments that `check` receives, in order; an absent argument counts as `undefined`. Must be pure and quick.
   */
  constant?: { needs: number[]; check: ConstantCheck };
  /** It throws its `throws` only when given at most this many arguments, as `reduce` does without an initial value. */
  throwsUpToArity?: number;
  /** It cannot throw if the static type of the argument at `index` is one of these: `new Array('a')`, `JSON.stringify(text)`. */
  safeFor?: { index: number; types: StaticType[] };
  /** Replaces `throws` if the static type of the argument at `index` is listed: `BigInt(text)` has no `RangeError`. */
  throwsByType?: { index: number; errors: Partial<Record<StaticType, string[]>> };
  /** It stores or changes elements of `this`, as `push` does. These are the values that it adds. */
  stores?: Operand[];
}

/**
 * Keys: a global function or constructor (`parseInt`, `URL`; `new Date` where `new` differs from a call), a static
 * (`JSON.parse`), a method (`Array#map`), and Node core by module without `node:` (`fs.readFileSync`,
 * `fs/promises.readFile`, `crypto.Hash#digest`, `assert` for a module that is itself a function).
 */
export type Table = Record<string, Entry>;
