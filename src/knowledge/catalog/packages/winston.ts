// winston. A format runs inside the call that logs.

import { misuse } from '../../failure.js';
import { SAFE, manages, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const WINSTON: CatalogPackage = {
  versions: { winston: '^3', logform: '^2' },
  spellings: [[/^\.winston\./, '.']],
  entries: {
    '.': { createLogger: throws(misuse('Error', 'a transport or a format is not valid')) },
    'format.': { 'colorize combine errors json label simple splat timestamp': SAFE, printf: manages('0') },
    'Logger#': {
      'debug error http info log silly verbose warn': {
        open: 'throws',
        hookedBy: ['format', 'Transport', 'TransportStream'],
      },
      'child isLevelEnabled': SAFE,
    },
  },
};
