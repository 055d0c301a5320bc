// consola and loglevel. They write any value safely, unless the project gives them functions of its own to run.

import type { CatalogPackage } from '../package.js';

export const LOGGERS: CatalogPackage = {
  versions: { consola: '^3', loglevel: '^1.7' },
  entries: {
    '. consola. Logger#': {
      'debug error fatal info log success trace warn': {
        open: 'throws',
        hookedBy: ['addReporter', 'methodFactory', 'reporters'],
      },
    },
  },
  spellings: [[/^\.log\.(?=Logger#)/, '.']],
};
