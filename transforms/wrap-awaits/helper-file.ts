import type { NewHelper } from './facts/types.js';
import type { NewFile } from '../../src/edits/change.js';
import { memoizeWeakly } from '../../src/maps.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';

const HEADER = '// Added by throws-migrate. The file is yours to move, rename or reformat.';

const AWAITABLE_DOC = `Awaits a value and never rejects: gives \`[result, null]\` or \`[undefined, error]\`.
 * Test the error with \`!== null\`, since a promise can reject with a falsy value.`;
const UNWRAP_DOC = 'Gives the result of `awaitable`, or throws its error.';
const NULL_NOTE = '// A rejection with null would read as success.';
const NULL_ERROR = "Object.assign(new Error('Rejected with null'), { cause: null })";

const TYPESCRIPT = `${HEADER}

/** Whatever can be thrown, except \`null\`. */
EXPORT type Rejection = NonNullable<unknown> | undefined;

EXPORT type Result<T> = [T, null] | [undefined, Rejection];

/** Passes the type that the caller expects on to the promise. The index keeps \`T\` from being inferred here. */
type Expected<T> = Pick<PromiseLike<[T][T extends unknown ? 0 : never]>, 'then'>;

/**
 * ${AWAITABLE_DOC}
 * @throws {never}
 */
EXPORT async function awaitable<T>(value: T | Expected<T>): Promise<Result<Awaited<T>>> {
  try {
    return [await value, null] as Result<Awaited<T>>;
  } catch (error) {
    ${NULL_NOTE}
    const rejection = error === null ? ${NULL_ERROR} : error;
    return [undefined, rejection as Rejection];
  }
}

/** ${UNWRAP_DOC} */
EXPORT function unwrap<T>(result: Result<T>): T {
  if (result[1] !== null) throw result[1];
  return result[0] as T;
}
`;

const JAVASCRIPT = `${HEADER}

/**
 * Whatever can be thrown, except \`null\`.
 * @typedef {{} | undefined} Rejection
 */

/**
 * @template T
 * @typedef {[T, null] | [undefined, Rejection]} Result
 */

/**
 * Passes the type that the caller expects on to the promise. The index keeps \`T\` from being inferred here.
 * @template T
 * @typedef {Pick<PromiseLike<[T][T extends unknown ? 0 : never]>, 'then'>} Expected
 */

/**
 * ${AWAITABLE_DOC}
 * @template T
 * @param {T | Expected<T>} value
 * @returns {Promise<Result<Awaited<T>>>}
 * @throws {never}
 */
EXPORT async function awaitable(value) {
  try {
    return /** @type {Result<Awaited<T>>} */ ([await value, null]);
  } catch (error) {
    ${NULL_NOTE}
    const rejection = error === null ? ${NULL_ERROR} : error;
    return [undefined, /** @type {Rejection} */ (rejection)];
  }
}

/**
 * ${UNWRAP_DOC}
 * @template T
 * @param {Result<T>} result
 * @returns {T}
 */
EXPORT function unwrap(result) {
  if (result[1] !== null) throw result[1];
  return /** @type {T} */ (result[0]);
}
`;

export const helperFileOf = memoizeWeakly((helper: NewHelper): NewFile => ({
  path: helper.path,
  text: printHelper(helper),
}));

function printHelper({ language, exports, sample, braces, needsLibrary }: NewHelper): string {
  const { indent, quote, semicolon } = detectStyle(sample);
  const template = language === 'ts' ? TYPESCRIPT : JAVASCRIPT;
  const prologue =
    (needsLibrary ? '\n/// <reference lib="es2015.core" />' : '') +
    (exports === 'module.exports' ? "\n\n'use strict';" : '');
  const epilogue = exports === 'export' ? '' : `\n${exports.replace(' =', '')} = { awaitable, unwrap };\n`;
  return (template.replace(HEADER, HEADER + prologue) + epilogue)
    .replaceAll('EXPORT ', exports === 'export' ? 'export ' : '')
    .replace(/ (throw result.*)/, braces ? ' {\n    $1\n  }' : '$&')
    .replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2))
    .replace(/;$/gm, semicolon)
    .replaceAll("'", quote)
    .replaceAll('\n', lineBreakAt(sample.text, 0));
}
