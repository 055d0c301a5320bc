// Strings, regular expressions and URI coding.

import type { Entry, Table } from '../../entry.js';
import { input, misuse, rarely, type Failure } from '../../failure.js';
import {
  SAFE,
  STRING,
  demand,
  demandSize,
  members,
  merge,
  runs,
  throws,
  unlessConstant,
} from '../../shorthand.js';

const MALFORMED = input('URIError', 'the text has a malformed % escape');
const LONE_SURROGATE = misuse('URIError', 'the text holds a lone surrogate');

function uriCoder(code: (text: string) => string, failure: Failure): Entry {
  const numbersPass: Entry = { safeFor: { index: 0, types: ['number', 'boolean'] } };
  return { ...STRING, ...throws(failure), ...unlessConstant([0], code), ...numbersPass };
}

/** A string pattern is compiled as a regular expression. */
const COMPILES_PATTERN: Entry = {
  ...throws(misuse('SyntaxError', 'the pattern is not a valid regular expression')),
  ...unlessConstant([0], (pattern) => new RegExp(pattern)),
  safeFor: { index: 0, types: ['regexp'] },
};

/** A regular expression must have the `g` flag. */
const NEEDS_GLOBAL: Entry = {
  ...throws(misuse('TypeError', 'the regular expression lacks the g flag')),
  ...unlessConstant([0], (pattern) => ''.replaceAll(pattern, '')),
};

export const TEXT: Table = merge(
  members('', {
    String: { ...STRING, coerces: ['0'] },
    'escape unescape': STRING,
    decodeURI: uriCoder(decodeURI, MALFORMED),
    decodeURIComponent: uriCoder(decodeURIComponent, MALFORMED),
    encodeURI: uriCoder(encodeURI, LONE_SURROGATE),
    encodeURIComponent: uriCoder(encodeURIComponent, LONE_SURROGATE),
  }),
  members('String.', {
    fromCharCode: STRING,
    fromCodePoint: {
      ...STRING,
      ...throws(rarely(input('RangeError', 'the number is not a code point'))),
      ...unlessConstant([0, 1], (first, second) => {
        demand(second === undefined);
        String.fromCodePoint(first);
      }),
    },
    raw: { ...STRING, coerces: ['1...'] },
  }),
  members('String#', {
    'at charCodeAt codePointAt endsWith includes indexOf isWellFormed lastIndexOf startsWith': SAFE,
    [`charAt concat padEnd padStart slice substr substring toLowerCase toString toUpperCase toWellFormed
      trim trimEnd trimLeft trimRight trimStart valueOf`]: STRING,
    split: { instance: 'Array' },
    repeat: {
      ...STRING,
      ...throws(misuse('RangeError', 'the count is negative or infinite')),
      ...unlessConstant([0], demandSize),
      safeFor: { index: 0, types: ['size'] },
    },
    normalize: {
      ...STRING,
      ...throws(misuse('RangeError', 'the form is not a known one')),
      ...unlessConstant([0], (form) => ''.normalize(form)),
    },
    localeCompare: {
      ...throws(misuse('RangeError', 'the locale is not valid')),
      ...unlessConstant([1, 2], (locales, options) => 'a'.localeCompare('b', locales, options)),
    },
    'toLocaleLowerCase toLocaleUpperCase': {
      ...STRING,
      ...throws(misuse('RangeError', 'the locale is not valid')),
      ...unlessConstant([0], (locales) => Intl.getCanonicalLocales(locales)),
    },
    'match search': COMPILES_PATTERN,
    matchAll: { ...NEEDS_GLOBAL, instance: 'Iterator' },
    replace: { ...STRING, ...runs('1') },
    replaceAll: { ...STRING, ...runs('1'), ...NEEDS_GLOBAL, safeFor: { index: 0, types: ['string'] } },
  }),
  {
    RegExp: {
      ...throws(input('SyntaxError', 'the pattern is not a valid regular expression')),
      ...unlessConstant([0, 1], (pattern, flags) => new RegExp(pattern, flags)),
      instance: 'RegExp',
    },
  },
  members('RegExp', { '#exec #test': SAFE, '.escape #toString': STRING }),
);
