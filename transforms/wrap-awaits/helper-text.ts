import type { HelperCode } from './facts/types.js';
import { detectStyle } from '../../src/edits/style.js';

export type HelperPart = 'awaitable' | 'unwrap';

const RESULT_DOC = 'A value, or the reason why there is none.';
const BRIEF_DOC = 'Awaits a value, and gives `[result, null]` or `[undefined, error]`.';
const AWAITABLE_DOC = `${BRIEF_DOC}
 * Test the error with \`!== null\`, since a reason can be falsy.`;
const UNWRAP_DOC = 'Gives the result in a tuple, or throws its error.';
const NULL_CHECK = `// In the tuple, null would read as success.
    if (error === null) throw error;`;
/** Passes the type that the caller expects on to the promise. The index keeps `T` from being inferred here. */
const INPUT = "T | Pick<PromiseLike<[T][T extends unknown ? 0 : 0]>, 'then'>";

const TEMPLATES: Record<HelperCode['language'], Record<HelperPart, string>> = {
  ts: {
    awaitable: `/** ${RESULT_DOC} */
EXPORT type Result<T, E = Error> = [T, null] | [undefined, E];

/**
 * ${AWAITABLE_DOC}
 * @param value - Anything. Its type hands the expected result on to a promise.
 * @returns The result or the error.
 */
EXPORT async function awaitable<T, E = Error>(
  value: ${INPUT},
): Promise<Result<Awaited<T>, E>> {
  try {
    return [await value, null] as Result<Awaited<T>, E>;
  } catch (error) {
    ${NULL_CHECK}
    return [undefined, error as E];
  }
}`,
    unwrap: `/**
 * ${UNWRAP_DOC}
 * @param result - The tuple.
 * @returns Its result.
 */
EXPORT function unwrap<T>(result: Result<T>): T {
  if (result[1] !== null) throw result[1];
  return result[0];
}`,
  },
  js: {
    awaitable: `/**
 * ${RESULT_DOC}
 * @template T
 * @typedef {[T, null] | [undefined, Error]} Result
 */

/**
 * ${AWAITABLE_DOC}
 * @template T
 * @param {${INPUT}} value
 *   Whatever \`await\` takes.
 * @returns {Promise<Result<Awaited<T>>>} The result or the error.
 */
EXPORT async function awaitable(value) {
  try {
    return /** @type {Result<Awaited<T>>} */ ([await value, null]);
  } catch (error) {
    ${NULL_CHECK}
    return [undefined, /** @type {Error} */ (error)];
  }
}`,
    unwrap: `/**
 * ${UNWRAP_DOC}
 * @template T
 * @param {Result<T>} result The tuple.
 * @returns {T} Its result.
 */
EXPORT function unwrap(result) {
  if (result[1] !== null) throw result[1];
  return /** @type {T} */ (result[0]);
}`,
  },
};

/** For JavaScript that no compiler checks: types for the editor, and no casts. */
const UNCHECKED: Record<HelperPart, string> = {
  awaitable: `/**
 * ${BRIEF_DOC}
 * @template T
 * @param {T} value
 * @returns {Promise<[Awaited<T>, null] | [undefined, Error]>}
 */
async function awaitable(value) {
  try {
    return [await value, null];
  } catch (error) {
    ${NULL_CHECK}
    return [undefined, error];
  }
}`,
  unwrap: `/**
 * @template T
 * @param {[T, null] | [undefined, Error]} result
 * @returns {T}
 */
function unwrap(result) {
  if (result[1] !== null) throw result[1];
  return result[0];
}`,
};

/** A private copy stands between a reader and the file's own code, so it has no more docs than its types need. */
function briefly(language: HelperCode['language'], part: HelperPart, isPlain: boolean): string {
  if (language === 'js') return isPlain ? UNCHECKED[part] : TEMPLATES.js[part];
  return TEMPLATES.ts[part]
    .replace(`/** ${RESULT_DOC} */\n`, '')
    .replace(/\/\*\*\n[^]*?\*\//, `/** ${part === 'unwrap' ? UNWRAP_DOC : BRIEF_DOC} */`);
}

/** These parts of the helper, with `\n` for line breaks. `renames` gives other names to its functions and types. */
export function printHelper(
  code: HelperCode,
  parts: HelperPart[],
  renames: Record<string, string> = {},
): string {
  const { language, exports, sample, braces, isPlain, isBrief } = code;
  const { indent, quote, semicolon } = detectStyle(sample);
  const blocks = parts.map((part) =>
    isBrief ? briefly(language, part, isPlain) : TEMPLATES[language][part],
  );
  if (exports === 'module.exports') blocks.unshift("'use strict';");
  if (exports && exports !== 'export') blocks.push(`${exports.replace(' =', '')} = { awaitable, unwrap };`);
  return blocks
    .join('\n\n')
    .replace(`{${INPUT}} value\n *  `, isPlain ? '{T} value' : '$&')
    .replace(/\b(?:awaitable|unwrap|Result|Error|Promise)\b/g, (name) => renames[name] ?? name)
    .replaceAll('EXPORT ', exports === 'export' ? 'export ' : '')
    .replace(/^( +)(if .*) (throw .*)/gm, braces ? '$1$2 {\n$1  $3\n$1}' : '$&')
    .replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2))
    .replace(/;$/gm, semicolon)
    .replaceAll("'", quote);
}
