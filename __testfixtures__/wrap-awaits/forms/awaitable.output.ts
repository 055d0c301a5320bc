// Added by throws-migrate. The file is yours to move, rename or reformat.

export type Result<T, E = Error> = [T, null] | [undefined, E];

// Awaits a value, and gives `[result, null]` or `[undefined, error]`.
export async function awaitable<T, E = Error>(
  value: T | PromiseLike<NoInfer<T>>,
): Promise<Result<Awaited<T>, E>> {
  try {
    return [await value, null];
  } catch (error) {
    const reason = error as Error;
    // In the tuple, null would read as success.
    if (error === null) throw reason;
    return [undefined, reason as E];
  }
}

// Gives the result in a tuple, or throws its error.
export function unwrap<T>(result: Result<T>): T {
  if (result[1] !== null) throw result[1];
  return result[0];
}
