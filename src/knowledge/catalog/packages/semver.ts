// semver. What compares or takes apart a version refuses an invalid one; what only tests or parses gives null or false.

import { input } from '../../failure.js';
import { SAFE, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const REFUSES = throws(input('TypeError', 'the version or range is not valid'));
const COMPARISONS =
  'cmp compare diff eq gt gte lt lte major minor neq patch rcompare rsort sort Range SemVer';
const TESTS = 'maxSatisfying minSatisfying satisfies';
const PARSERS = 'clean coerce inc prerelease valid validRange';

export const SEMVER: CatalogPackage = {
  versions: { semver: '^7' },
  entries: { '.': { [`${PARSERS} ${TESTS}`]: SAFE, [COMPARISONS]: REFUSES } },
};

/** Its tests refuse an invalid version too. */
export const SEMVER_6: CatalogPackage = {
  versions: { semver: '^6' },
  entries: { '.': { [PARSERS]: SAFE, [`${COMPARISONS} ${TESTS}`]: REFUSES } },
};
