// debug. A logger that is switched on formats its arguments safely, except as JSON.

import type { Entry } from '../../entry.js';
import { misuse } from '../../failure.js';
import { SAFE, demand, throws, unlessConstant } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const MAKES_LOGGER: Entry = {
  instance: 'Debugger',
  returnsFunction: { open: 'throws', hookedBy: ['formatters', '%j'] },
};

export const DEBUG: CatalogPackage = {
  versions: { debug: '>=2 <5' },
  spellings: [[/^\.debug\./, '.']],
  entries: {
    '. Debug#': {
      'default debug': MAKES_LOGGER,
      'disable enabled': SAFE,
      // Before 4.4, a namespace is made into a regular expression.
      enable: {
        ...throws(misuse('SyntaxError', 'a namespace is not a valid pattern')),
        ...unlessConstant([0], (names) => demand(/^[\w:*, -]*$/.test(names))),
      },
    },
    'Debugger#': { extend: MAKES_LOGGER },
  },
};
