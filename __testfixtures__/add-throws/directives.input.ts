// @ts-expect-error The parameter has no type.
export function untyped(value) {
  return value;
}

// Explains the function.
// eslint-disable-next-line no-empty-function
// prettier-ignore
export function stacked( ): void { return; }

/* istanbul ignore next */
export function uncovered(): void {
  throw new TypeError('Unreachable');
}

/* #__NO_SIDE_EFFECTS__ */ export function pure(): void { return; }

/** Already described. */
// @ts-expect-error The parameter has no type.
export function described(value) {
  return value;
}

export class Trailing { // @ts-expect-error The parameter has no type.
  method(value) {
    return value;
  }
}

// @ts-expect-error The parameter has no type.
export const sameLine = { first() { return; }, second(value) { return; } };

/** @ts-expect-error The parameter has no type. */
export function inDoc(value) { return; }

// throws-migrate-ignore add-throws
export function optedOut(): void { return; }
