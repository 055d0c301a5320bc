/** @throws {TypeError} It throws now */
export function noLongerSafe(): void {
  throw new TypeError('It throws now');
}

/**
 * Calls what cannot be seen.
 * @throws {TypeError} From `noLongerSafe`: It throws now
 * @public
 */
export function stillDescribed(): void {
  noLongerSafe();
}

/** @throws {never} */
export function emptied(): void { return; }

/**
 * Keeps its words.
 *
 * @throws {TypeError} Always.
 *
 * @example
 * keepsWords();
 */
export function keepsWords(): void {
  noLongerSafe();
}

/** @throws {TypeError} If it fails. */
export function halfStale(): void {
  noLongerSafe();
}

/**
 * @throws {TypeError} From `noLongerSafe`: It throws now
 *
 * This paragraph is about the function.
 */
export function goesOn(): void {
  noLongerSafe();
}
