// clsx and classnames, which join class names.

import { STRING } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const CLASS_NAMES: CatalogPackage = {
  versions: { clsx: '>=1 <3', classnames: '^2' },
  entries: {
    '.': { 'default classNames clsx': { ...STRING, copies: ['0...'] } },
  },
};
