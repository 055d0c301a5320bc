// consola and loglevel. They format as the console does, and run the functions that the project gives them.

import { formats } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const LOGGERS: CatalogPackage = {
  versions: { consola: '^3', loglevel: '^1' },
  entries: {
    '. consola. Logger#': {
      'debug error fatal info log success trace warn': {
        ...formats(0),
        open: 'throws',
        hookedBy: ['addReporter', 'methodFactory', 'reporters'],
      },
    },
  },
  spellings: [[/^\.log\.(?=Logger#)/, '.']],
};
