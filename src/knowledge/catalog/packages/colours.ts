// The libraries that colour text for a terminal. Every member is a style, or makes one.

import type { Entry } from '../../entry.js';
import { misuse } from '../../failure.js';
import { OPEN, STRING, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** `chalk.hex('#f00')('text')` calls what a style returns. */
const STYLE: Entry = { coerces: ['0...'], returnsFunction: STRING };

export const COLOURS: CatalogPackage = {
  versions: {
    chalk: '>=4 <7',
    kleur: '>=3 <5',
    picocolors: '^1',
    'ansi-colors': '^4',
    colorette: '^2',
    yoctocolors: '^2',
  },
  entries: {
    '.': {
      'Chalk Instance': {
        ...throws(misuse('Error', 'the level is not 0 to 3')),
        onlyWith: { index: 0, option: 'level' },
      },
      // chalk 4 refuses an unknown colour's name, also in a template.
      '**keyword **bgKeyword': {
        ...STYLE,
        ...throws(misuse('TypeError', "the colour's name is not a known one")),
      },
      default: {
        ...STYLE,
        ...throws(misuse('Error', 'the template is not valid')),
        safeFor: { index: 0, types: ['string'] },
      },
      // Its declarations promise these, and its code lacks them.
      '**.ok **#ok ok **.strip **#strip strip': OPEN,
      '**': STYLE,
    },
  },
};
