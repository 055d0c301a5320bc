// Added by throws-migrate. The file is yours to move, rename or reformat.

/** A value, or the reason why there is none. */
export type Result<T, E = Error> = [T, null] | [undefined, E];

/**
 * Awaits a value, and gives `[result, null]` or `[undefined, error]`.
 * Test the error with `!== null`, since a reason can be falsy.
 * @param value - Anything. Its type hands the expected result on to a promise.
 * @returns The result or the error.
 */
export async function awaitable<T, E = Error>(
  value: T | Pick<PromiseLike<[T][T extends unknown ? 0 : 0]>, 'then'>,
): Promise<Result<Awaited<T>, E>> {
  try {
    return [await value, null] as Result<Awaited<T>, E>;
  } catch (error) {
    // In the tuple, null would read as success.
    if (error === null) throw error;
    return [undefined, error as E];
  }
}

/**
 * Gives the result in a tuple, or throws its error.
 * @param result - The tuple.
 * @returns Its result.
 */
export function unwrap<T>(result: Result<T>): T {
  if (result[1] !== null) throw result[1];
  return result[0];
}
