// Tests that rule out a call's error when they pass on the same arguments.

export interface CallGuard {
  /** The functions that test for it. */
  tests: string[];
  /** The class of the error that they rule out. */
  rulesOut: string;
}

/** By the function that is guarded. */
export const CALL_GUARDS: Record<string, CallGuard | undefined> = {
  URL: { tests: ['URL.canParse', 'URL.parse'], rulesOut: 'TypeError' },
  BigInt: { tests: ['Number.isInteger', 'Number.isSafeInteger'], rulesOut: 'RangeError' },
};
