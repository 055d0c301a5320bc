// pino. It serialises any value safely, unless the project gives it functions of its own to run.

import { misuse } from '../../failure.js';
import { SAFE, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const PINO: CatalogPackage = {
  versions: { pino: '>=7 <11' },
  spellings: [[/^\.pino\./, '.']],
  entries: {
    '.': {
      'default pino': {
        ...throws(misuse('Error', 'the level or another option is not valid')),
        safeFor: { index: 0, types: ['nullish'] },
      },
    },
    'BaseLogger#': {
      'debug error fatal info silent trace warn': {
        open: 'throws',
        hookedBy: ['censor', 'formatters', 'logMethod', 'mixin', 'serializers'],
      },
    },
    'LoggerExtras#': {
      child: {
        ...throws(misuse('Error', 'the level or another option is not valid')),
        safeFor: { index: 1, types: ['nullish'] },
      },
      isLevelEnabled: SAFE,
    },
  },
};
