// Added by throws-migrate. The file is yours to move, rename or reformat.

"use strict";

/**
 * Whatever can be thrown, except `null`.
 * @typedef {{} | undefined} Rejection
 */

/**
 * @template T
 * @typedef {[T, null] | [undefined, Rejection]} Result
 */

/**
 * Passes the type that the caller expects on to the promise. The index keeps `T` from being inferred here.
 * @template T
 * @typedef {PromiseLike<[T][T extends unknown ? 0 : never]>} Expected
 */

/**
 * Awaits a value and never rejects: gives `[result, null]` or `[undefined, error]`.
 * Test the error with `!== null`, since a promise can reject with a falsy value.
 * @template T
 * @param {T | Expected<T>} value
 * @returns {Promise<Result<Awaited<T>>>}
 * @throws {never}
 */
async function awaitable(value) {
    try {
        return /** @type {Result<Awaited<T>>} */ ([await value, null]);
    } catch (error) {
        return [undefined, error === null ? nullRejection() : /** @type {Rejection} */ (error)];
    }
}

/**
 * Gives the result of `awaitable`, or throws its error.
 * @template T
 * @param {Result<T>} result
 * @returns {T}
 */
function unwrap(result) {
    if (result[1] !== null) throw result[1];
    return /** @type {T} */ (result[0]);
}

/**
 * Stands in for a rejection with `null`, which would read as success.
 * @returns {Error}
 * @throws {never}
 */
function nullRejection() {
    /** @type {Error & { cause?: unknown }} */
    const error = new Error("A promise was rejected with null");
    error.cause = null;
    return error;
}

module.exports = { awaitable, unwrap };
