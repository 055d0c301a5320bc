// Added by throws-migrate. The file is yours to move, rename or reformat.

"use strict";

/**
 * A value, or the reason why there is none.
 * @template T
 * @typedef {[T, null] | [undefined, Error]} Result
 */

/**
 * Awaits a value, and gives `[result, null]` or `[undefined, error]`.
 * Test the error with `!== null`, since a reason can be falsy.
 * @template T
 * @param {T} value Whatever `await` takes.
 * @returns {Promise<Result<Awaited<T>>>} The result or the error.
 */
async function awaitable(value) {
    try {
        return /** @type {Result<Awaited<T>>} */ ([await value, null]);
    } catch (error) {
        // In the tuple, null would read as success.
        if (error === null) throw error;
        return [undefined, /** @type {Error} */ (error)];
    }
}

/**
 * Gives the result in a tuple, or throws its error.
 * @template T
 * @param {Result<T>} result The tuple.
 * @returns {T} Its result.
 */
function unwrap(result) {
    if (result[1] !== null) throw result[1];
    return /** @type {T} */ (result[0]);
}

module.exports = { awaitable, unwrap };
