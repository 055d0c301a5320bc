// execa, from the version that exports its error classes.

import { rejects, throws, withCodes } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** Options that run the project's code, or that are refused with other errors. */
const FAIL_OTHERWISE = ['cancelSignal', 'gracefulCancel', 'inputFile', 'ipcInput', 'transform', 'verbose'];

export const EXECA: CatalogPackage = {
  versions: { execa: '^9' },
  entries: {
    '.': {
      // Options and arguments are checked at once.
      '$ execa execaCommand execaNode': {
        ...rejects(...withCodes('ExecaError', 'ENOENT')),
        throws: ['TypeError'],
        open: ['throws', 'rejects'],
        hookedBy: FAIL_OTHERWISE,
      },
      '$.s $.sync execaCommandSync execaSync': {
        ...throws(...withCodes('ExecaSyncError', 'ENOENT'), 'TypeError'),
        open: 'throws',
        hookedBy: FAIL_OTHERWISE,
      },
    },
  },
};
