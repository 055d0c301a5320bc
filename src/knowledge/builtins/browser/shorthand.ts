// Helpers for the browser's tables.

import type { Entry, Failure } from '../../entry.js';
import { demand, throws, unlessConstant } from '../../shorthand.js';

/** `DOMException`s by name, separated by white space. */
export function exceptions(names: string): Failure[] {
  return names.split(' ').map((name) => `DOMException:${name}`);
}

export function raises(names: string): Entry {
  return throws(...exceptions(names));
}

/** It raises these unless its one argument, or the one at `index`, is a constant that matches. */
export function raisesUnless(names: string, pattern: RegExp, index = 0): Entry {
  return { ...raises(names), ...unlessConstant([index], (value) => demand(pattern.test(value))) };
}

/** Some parameters refuse `NaN` and infinities. */
export function takesFinite(...indexes: number[]): Entry {
  return {
    ...throws('TypeError'),
    ...unlessConstant(indexes, (...values) => demand(values.every(Number.isFinite))),
  };
}

/** Only the URL's syntax is checked, against the page's own as a base. */
export const checkPageUrl = (url = ''): void => demand(URL.canParse(url, 'https://page.invalid'));
