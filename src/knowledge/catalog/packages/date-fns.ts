// date-fns, from version 3: only what writes or reads text refuses an invalid date or pattern.

import { SAFE, STRING, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const DATE_FNS: CatalogPackage = {
  versions: { 'date-fns': '>=3 <5' },
  spellings: [[/^\/(?!fp|locale)(\w+)(?:\.\1)?$/, '.$1']],
  entries: {
    '.': {
      'format* intlFormat* lightFormat': { ...STRING, ...throws('RangeError') },
      'isMatch parse': throws('RangeError'),
      interval: throws('TypeError'),
      '*': SAFE,
    },
  },
};
