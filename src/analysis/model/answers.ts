// What a question can come back with: an error class, "unknown", or "ask my caller".

import type { ErrorClass } from './error-class.js';
import type { Guard } from './guards.js';
import { pathKey, type Path } from './path.js';
import { valueKey, type Parameter } from './values.js';

/**
 * `exact`: seen being made. `typed`: known from a static type, `declared`: from a tag. Those two may be a subclass.
 * `empty`: the `null` or `undefined` that a variable holds until there is an error to keep.
 */
export type Evidence = 'exact' | 'typed' | 'declared' | 'empty';

export interface ErrorAnswer {
  kind: 'error';
  key: string;
  errorClass: ErrorClass;
  evidence: Evidence;
  /** Its `code` (for a `DOMException`, its `name`), where the origin fixes it. */
  code?: string;
}

/** The answer depends on an argument: each call site asks `path` of what it passes, and filters by `guard`. */
export interface Deferred {
  kind: 'deferred';
  key: string;
  parameter: Parameter;
  path: Path;
  guard: Guard;
}

export type Answer = ErrorAnswer | Deferred | { kind: 'unknown' | 'untraced'; key: string };

/** Code that cannot be seen runs here. */
export const UNKNOWN: Answer = { kind: 'unknown', key: 'unknown' };
/** A value whose origin was lost. Its static type may still say enough. */
export const UNTRACED: Answer = { kind: 'untraced', key: 'untraced' };

export function errorAnswer(
  errorClass: ErrorClass,
  evidence: Evidence = 'exact',
  code?: string,
): ErrorAnswer {
  const key = `${evidence}${errorClass.id}${code === undefined ? '' : `:${code}`}`;
  return { kind: 'error', key, errorClass, evidence, code };
}

export function deferred(parameter: Parameter, path: Path, guard: Guard = []): Deferred {
  const key = `${valueKey(parameter)}${pathKey(path)}~${guard.map((filter) => filter.key).join('&')}`;
  return { kind: 'deferred', key, parameter, path, guard };
}
