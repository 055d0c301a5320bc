// class-validator's decorators, which record rules for `validate` to check.

import { DECORATOR } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const CLASS_VALIDATOR: CatalogPackage = {
  versions: { 'class-validator': '>=0.13 <0.16' },
  entries: {
    '.': { 'Allow Array* Contains Equals Is* Length Matches Max* Min* Not* Validate*': DECORATOR },
  },
};
