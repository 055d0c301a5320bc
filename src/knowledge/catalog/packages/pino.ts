// pino. It serialises any value safely, unless the project gives it functions of its own to run.

import { input, misuse } from '../../failure.js';
import { SAFE, demand, throws, unlessConstant } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const LEVELS = ['debug', 'error', 'fatal', 'info', 'silent', 'trace', 'warn'];

export const PINO: CatalogPackage = {
  versions: { pino: '>=7 <11' },
  spellings: [[/^\.(?:pino|P)\./, '.']],
  entries: {
    '.': {
      'default pino': {
        ...throws(misuse('Error', 'the level or another option is not valid')),
        safeFor: { index: 0, types: ['nullish'] },
      },
    },
    'BaseLogger#': {
      'set:level': {
        ...throws(input('Error', 'the level is not a known one')),
        ...unlessConstant([0], (level) => demand(LEVELS.includes(level))),
      },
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
      'set:levelVal': throws(misuse('Error', 'it is read-only')),
      isLevelEnabled: SAFE,
    },
  },
};
