// semver. What compares or takes apart a version refuses an invalid one; what only tests or parses gives null or false.

import { input } from '../../failure.js';
import { SAFE, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const SEMVER: CatalogPackage = {
  versions: { semver: '>=6 <8' },
  entries: {
    '.': {
      'clean coerce inc maxSatisfying minSatisfying prerelease satisfies valid validRange': SAFE,
      'cmp compare diff eq gt gte lt lte major minor neq patch rcompare rsort sort Range SemVer': throws(
        input('TypeError', 'the version or range is not valid'),
      ),
    },
  },
};
