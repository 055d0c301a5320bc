// execa, from the version that exports its error classes.

import { rejects, throws, withCodes } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const EXECA: CatalogPackage = {
  versions: { execa: '^9' },
  entries: {
    '.': {
      // Options and arguments are checked at once. Transforms and `verbose` functions are the project's own code.
      '$ execa execaCommand execaNode': {
        ...rejects(...withCodes('ExecaError', 'ENOENT')),
        throws: ['TypeError'],
        open: ['throws', 'rejects'],
        hookedBy: ['transform', 'verbose'],
      },
      '$.s $.sync execaCommandSync execaSync': {
        ...throws(...withCodes('ExecaSyncError', 'ENOENT'), 'TypeError'),
        open: 'throws',
        hookedBy: ['transform', 'verbose'],
      },
    },
  },
};
