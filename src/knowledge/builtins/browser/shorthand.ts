// Helpers for the browser's tables.

import type { Entry } from '../../entry.js';
import { misuse, type Failure } from '../../failure.js';
import { demand, throws, unlessConstant } from '../../shorthand.js';

/** It throws these unless its one argument, or the one at `index`, is a constant that matches. */
export function throwsUnless(failures: Failure[], pattern: RegExp, index = 0): Entry {
  return { ...throws(...failures), ...unlessConstant([index], (value) => demand(pattern.test(value))) };
}

/** Some parameters refuse `NaN` and infinities. */
export function takesFinite(...indexes: number[]): Entry {
  return {
    ...throws(misuse('TypeError', 'a number is not finite')),
    ...unlessConstant(indexes, (...values) => demand(values.every(Number.isFinite))),
  };
}

/** Only the URL's syntax is checked, against the page's own as a base. */
export const checkPageUrl = (url = ''): void => demand(URL.canParse(url, 'https://page.invalid'));
