import { COLLECTIONS } from './ecmascript/collections.js';
import { ARRAYS } from './ecmascript/arrays.js';
import { CORE } from './ecmascript/core.js';
import { ITERATION } from './ecmascript/iteration.js';
import { NUMBERS } from './ecmascript/numbers.js';
import { TEXT } from './ecmascript/text.js';
import type { Table } from './entry.js';
import { merge } from './shorthand.js';

export const BUILTINS: Table = merge(CORE, ARRAYS, COLLECTIONS, ITERATION, NUMBERS, TEXT);

/** The error classes of the platform, each with its parent. */
export const BUILTIN_ERRORS: Record<string, string | undefined> = {
  Error: undefined,
  AggregateError: 'Error',
  AssertionError: 'Error',
  DOMException: 'Error',
  EvalError: 'Error',
  RangeError: 'Error',
  ReferenceError: 'Error',
  SuppressedError: 'Error',
  SyntaxError: 'Error',
  TypeError: 'Error',
  URIError: 'Error',
};
