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
 * @typedef {Pick<PromiseLike<[T][T extends unknown ? 0 : never]>, "then">} Expected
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
        // A rejection with null would read as success.
        const rejection = error === null ? Object.assign(new Error("Rejected with null"), { cause: null }) : error;
        return [undefined, /** @type {Rejection} */ (rejection)];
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

module.exports = { awaitable, unwrap };
