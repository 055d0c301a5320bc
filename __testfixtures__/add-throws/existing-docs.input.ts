export function fail(): void {
  throw new TypeError('No');
}

/** A line of description. */
export function oneLine(): void {
  fail();
}

/** @internal */
export function onlyATag(): void { return; }

/** */
export function empty(): void { return; }

/**
 * Has a signature.
 *
 * @param count - How many, in words that
 *   go on for a second line.
 * @returns The same.
 *
 * @deprecated Use another.
 */
export function signature(count: number): number {
  fail();
  return count;
}

/**
 * Has a tag.
 *
 * @throws {RangeError} If the count is negative.
 * @param count - How many.
 */
export function tagged(count: number): void {
  if (count < 0) throw new RangeError();
  fail();
}

/**
 * Has a sample.
 *
 * @example
 * sample();
 */
export function sample(): void {
  fail();
}

/**
 * Has a fence:
 *
 * ```ts
 * @example
 * class Fenced {}
 * ```
 */
export function fenced(): void {
  fail();
}

/** Starts on the first line
 * and ends on the last. */
export function compact(): void {
  fail();
}

/**
   Has no stars.
   @param count How many.
*/
export function starless(count: number): void {
  if (count > 0) fail();
}

/** Shares its line. */ export function shared(): void {
  fail();
}

// A line comment is no doc.
export function commented(): void {
  fail();
}
