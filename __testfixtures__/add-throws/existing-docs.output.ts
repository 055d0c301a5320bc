/**
 * @throws {TypeError} No
 */
export function fail(): void {
  throw new TypeError('No');
}

/**
 * A line of description.
 *
 * @throws {TypeError} From `fail`: No
 */
export function oneLine(): void {
  fail();
}

/**
 * @internal
 * @throws {never}
 */
export function onlyATag(): void { return; }

/** @throws {never} */
export function empty(): void { return; }

/**
 * Has a signature.
 *
 * @param count - How many, in words that
 *   go on for a second line.
 * @returns The same.
 * @throws {TypeError} From `fail`: No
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
 * @throws {TypeError} From `fail`: No
 * @param count - How many.
 */
export function tagged(count: number): void {
  if (count < 0) throw new RangeError();
  fail();
}

/**
 * Has a sample.
 *
 * @throws {TypeError} From `fail`: No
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
 *
 * @throws {TypeError} From `fail`: No
 */
export function fenced(): void {
  fail();
}

/** Starts on the first line
 * and ends on the last.
 *
 * @throws {TypeError} From `fail`: No */
export function compact(): void {
  fail();
}

/**
   Has no stars.
   @param count How many.
   @throws {TypeError} From `fail`: No
*/
export function starless(count: number): void {
  if (count > 0) fail();
}

/**
 * Shares its line.
 *
 * @throws {TypeError} From `fail`: No
 */
export function shared(): void {
  fail();
}

// A line comment is no doc.
/**
 * @throws {TypeError} From `fail`: No
 */
export function commented(): void {
  fail();
}
