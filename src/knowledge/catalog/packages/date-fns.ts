// date-fns, from version 3: only what writes or reads text refuses an invalid date or pattern.

import { input, misuse } from '../../failure.js';
import { SAFE, STRING, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const DATE_FNS: CatalogPackage = {
  versions: { 'date-fns': '>=3 <5' },
  spellings: [[/^\/(?!fp|locale)(\w+)(?:\.\1)?$/, '.$1']],
  entries: {
    '.': {
      'format* intlFormat* lightFormat': { ...STRING, ...throws(input('RangeError', 'the date is invalid')) },
      'isMatch parse': throws(misuse('RangeError', 'the pattern is not valid')),
      interval: throws(input('TypeError', 'a date is invalid, or the end is before the start')),
      '*': SAFE,
    },
  },
};
