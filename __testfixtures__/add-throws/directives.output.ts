/** @throws {never} */
// @ts-expect-error The parameter has no type.
export function untyped(value) {
  return value;
}

// Explains the function.
/** @throws {never} */
// eslint-disable-next-line no-empty-function
// prettier-ignore
export function stacked( ): void { return; }

/**
 * @throws {TypeError} Unreachable
 */
/* istanbul ignore next */
export function uncovered(): void {
  throw new TypeError('Unreachable');
}

/** @throws {never} */
/* #__NO_SIDE_EFFECTS__ */ export function pure(): void { return; }

/**
 * Already described.
 * @throws {never}
 */
// @ts-expect-error The parameter has no type.
export function described(value) {
  return value;
}

export class Trailing { // @ts-expect-error The parameter has no type.
  /** @throws {never} */ method(value) {
    return value;
  }
}

// @ts-expect-error The parameter has no type.
export const sameLine = { first() { return; }, second(value) { return; } };

/** @ts-expect-error The parameter has no type. */
export function inDoc(value) { return; }

// throws-migrate-ignore add-throws
export function optedOut(): void { return; }
