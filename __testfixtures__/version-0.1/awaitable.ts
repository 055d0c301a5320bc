// Added by throws-migrate. The file is yours to move, rename or reformat.

/** Whatever can be thrown, except `null`. */
export type Rejection = NonNullable<unknown> | undefined;

export type Result<T> = [T, null] | [undefined, Rejection];

/** Passes the type that the caller expects on to the promise. The index keeps `T` from being inferred here. */
type Expected<T> = Pick<PromiseLike<[T][T extends unknown ? 0 : never]>, 'then'>;

/**
 * Awaits a value and never rejects: gives `[result, null]` or `[undefined, error]`.
 * Test the error with `!== null`, since a promise can reject with a falsy value.
 * @throws {never}
 */
export async function awaitable<T>(value: T | Expected<T>): Promise<Result<Awaited<T>>> {
  try {
    return [await value, null] as Result<Awaited<T>>;
  } catch (error) {
    // A rejection with null would read as success.
    const rejection = error === null ? Object.assign(new Error('Rejected with null'), { cause: null }) : error;
    return [undefined, rejection as Rejection];
  }
}

/** Gives the result of `awaitable`, or throws its error. */
export function unwrap<T>(result: Result<T>): T {
  if (result[1] !== null) throw result[1];
  return result[0] as T;
}
