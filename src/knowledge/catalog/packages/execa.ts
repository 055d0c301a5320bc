// execa, from the version that exports its error classes.

import { misuse, surroundings } from '../../failure.js';
import { rejects, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** Options that run the project's code, or that are refused with other errors. */
const FAIL_OTHERWISE = ['cancelSignal', 'gracefulCancel', 'inputFile', 'ipcInput', 'transform', 'verbose'];

const BAD_OPTIONS = [
  misuse('TypeError', 'an argument or an option is not valid'),
  misuse('Error', 'the options contradict each other'),
];

export const EXECA: CatalogPackage = {
  versions: { execa: '>=9 <11' },
  entries: {
    '.': {
      // Options and arguments are checked at once.
      '$ execa execaCommand execaNode': {
        ...rejects(
          surroundings('ExecaError', 'the command fails'),
          surroundings('ExecaError:ENOENT', 'the program is not found'),
        ),
        throws: [...BAD_OPTIONS],
        open: ['throws', 'rejects'],
        hookedBy: FAIL_OTHERWISE,
      },
      '$.s $.sync execaCommandSync execaSync': {
        ...throws(
          surroundings('ExecaSyncError', 'the command fails'),
          surroundings('ExecaSyncError:ENOENT', 'the program is not found'),
          ...BAD_OPTIONS,
        ),
        open: 'throws',
        hookedBy: FAIL_OTHERWISE,
      },
    },
  },
};
