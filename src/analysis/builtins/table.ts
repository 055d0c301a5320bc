import type { Table } from './entry.js';

export const BUILTINS: Table = {};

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
