/** @throws {never} */
export function noLongerSafe(): void {
  throw new TypeError('It throws now');
}

/**
 * Calls what cannot be seen.
 * @throws {never}
 * @public
 */
export function stillDescribed(): void {
  noLongerSafe();
}

/**
 * @throws {RangeError} Once it did.
 */
export function emptied(): void { return; }

/**
 * Keeps its words.
 *
 * @throws {RangeError} Once it did,
 *   on two lines.
 * @throws {TypeError} Always.
 *
 * @example
 * keepsWords();
 */
export function keepsWords(): void {
  noLongerSafe();
}

/** @throws {RangeError | TypeError} If it fails. */
export function halfStale(): void {
  noLongerSafe();
}

/**
 * @throws {never} It is pure.
 *
 * This paragraph is about the function.
 */
export function goesOn(): void {
  noLongerSafe();
}
