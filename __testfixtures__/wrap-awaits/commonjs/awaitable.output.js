// Added by throws-migrate. The file is yours to move, rename or reformat.

"use strict";

/**
 * Awaits a value, and gives `[result, null]` or `[undefined, error]`.
 * @template T
 * @param {T} value What to await.
 * @returns {Promise<[Awaited<T>, null] | [undefined, Error]>} The tuple.
 */
async function awaitable(value) {
    try {
        return [await value, null];
    } catch (error) {
        // In the tuple, null would read as success.
        if (error === null) throw error;
        return [undefined, error];
    }
}

/**
 * Gives the result in a tuple, or throws its error.
 * @template T
 * @param {[T, null] | [undefined, Error]} result The tuple.
 * @returns {T} Its result.
 */
function unwrap(result) {
    if (result[1] !== null) throw result[1];
    return result[0];
}

module.exports = { awaitable, unwrap };
