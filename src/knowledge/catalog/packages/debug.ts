// debug. A logger that is switched on formats its arguments safely.

import type { Entry } from '../../entry.js';
import { SAFE } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const MAKES_LOGGER: Entry = {
  instance: 'Debugger',
  returnsFunction: { open: 'throws', hookedBy: ['formatters'] },
};

export const DEBUG: CatalogPackage = {
  versions: { debug: '>=2.6.9 <5' },
  spellings: [[/^\.debug\./, '.']],
  entries: {
    '. Debug#': { 'default debug': MAKES_LOGGER, 'disable enable enabled': SAFE },
    'Debugger#': { extend: MAKES_LOGGER },
  },
};
