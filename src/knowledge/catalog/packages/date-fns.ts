// date-fns, from version 3: only what writes or reads text refuses an invalid date or pattern.

import { input, misuse } from '../../failure.js';
import { OPEN, SAFE, STRING, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const INVALID_DATE = input('RangeError', 'the date is invalid');

export const DATE_FNS: CatalogPackage = {
  versions: { 'date-fns': '>=3 <5' },
  spellings: [[/^\/(?!fp|locale)(\w+)(?:\.\1)?$/, '.$1']],
  entries: {
    '.': {
      'formatDuration formatISODuration': STRING,
      'format formatDate': {
        ...STRING,
        ...throws(INVALID_DATE, misuse('TypeError', 'the pattern is empty')),
      },
      'format* lightFormat': { ...STRING, ...throws(INVALID_DATE) },
      'intlFormat*': {
        ...STRING,
        ...throws(INVALID_DATE, misuse('TypeError', 'the options contradict each other')),
      },
      // It runs the constructor that it is given.
      transpose: OPEN,
      'isMatch parse': throws(misuse('RangeError', 'the pattern is not valid')),
      interval: throws(input('TypeError', 'a date is invalid, or the end is before the start')),
      '*': SAFE,
    },
  },
};
