// Numbers, bigints, `Math` and dates.

import type { Entry, Table } from '../../entry.js';
import { input, misuse } from '../../failure.js';
import {
  SAFE,
  STRING,
  demandSize,
  localized,
  members,
  merge,
  throws,
  unlessConstant,
} from '../../shorthand.js';

function formatsWith(method: 'toString' | 'toFixed' | 'toExponential' | 'toPrecision'): Entry {
  return {
    ...STRING,
    ...throws(misuse('RangeError', 'the number of digits or the radix is out of range')),
    ...unlessConstant([0], (digits) => (1)[method](digits)),
  };
}

const LOCALIZED_NUMBER = localized(0, (locales, options) => (1).toLocaleString(locales, options));

function localizedDate(method: 'toLocaleString' | 'toLocaleDateString' | 'toLocaleTimeString'): Entry {
  return { ...STRING, ...localized(0, (locales, options) => new Date(0)[method](locales, options)) };
}

const DATE_FIELDS = 'Date FullYear Hours Milliseconds Minutes Month Seconds';

export const NUMBERS: Table = merge(
  members('', { 'Number isFinite isNaN parseFloat parseInt': { coerces: ['0'] } }),
  members('Number.', { 'isFinite isInteger isNaN isSafeInteger parseFloat parseInt': SAFE }),
  members('Number#', {
    valueOf: SAFE,
    toString: formatsWith('toString'),
    toFixed: formatsWith('toFixed'),
    toExponential: formatsWith('toExponential'),
    toPrecision: formatsWith('toPrecision'),
    toLocaleString: { ...STRING, ...LOCALIZED_NUMBER },
  }),
  members('BigInt', {
    '.asIntN .asUintN': {
      ...throws(misuse('RangeError', 'the number of bits is out of range')),
      ...unlessConstant([0], demandSize),
    },
    '#valueOf': SAFE,
    '#toString': formatsWith('toString'),
    '#toLocaleString': { ...STRING, ...LOCALIZED_NUMBER },
  }),
  {
    BigInt: {
      ...throws(
        input('RangeError', 'the number is not an integer'),
        input('SyntaxError', 'the text is not an integer'),
      ),
      ...unlessConstant([0], (value) => BigInt(value)),
      safeFor: { index: 0, types: ['bigint', 'boolean', 'size'] },
      throwsByType: {
        index: 0,
        errors: {
          string: [input('SyntaxError', 'the text is not an integer')],
          number: [input('RangeError', 'the number is not an integer')],
        },
      },
    },
  },
  members('Math.', {
    [`abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 f16round floor fround hypot
      imul log log10 log1p log2 max min pow random round sign sin sinh sqrt tan tanh trunc`]: SAFE,
  }),

  { Date: STRING, 'new Date': { instance: 'Date' } },
  members('Date.', { 'now parse UTC': SAFE }),
  ...['get', 'getUTC', 'set', 'setUTC'].map((verb) => members(`Date#${verb}`, { [DATE_FIELDS]: SAFE })),
  members('Date#', {
    'getDay getUTCDay getTime setTime getTimezoneOffset toJSON valueOf': SAFE,
    'toDateString toString toTimeString toUTCString': STRING,
    toISOString: { ...STRING, ...throws(input('RangeError', 'the date is invalid')) },
    toLocaleString: localizedDate('toLocaleString'),
    toLocaleDateString: localizedDate('toLocaleDateString'),
    toLocaleTimeString: localizedDate('toLocaleTimeString'),
  }),
);
