// The installed versions are in the first or the last major of the ranges that the catalog claims.

import fs from 'node:fs';
import semver from '../../node_modules/semver/index.js';
import { expect, test } from 'vitest';
import { patternOf } from '../../src/knowledge/catalog/package-table.js';
import { PACKAGES } from '../../src/knowledge/catalog/packages.js';
import { IS_OLDEST, ROOT } from './project.js';

/** Before 6.16, its client needs a native engine, which is not on the registry. Its entries promise no `never`. */
const NO_OLDEST = ['@prisma/client'];

const { devDependencies } = JSON.parse(fs.readFileSync(`${ROOT}/package.json`, 'utf8'));
const ranges = PACKAGES.flatMap(({ versions }) => Object.entries(versions));
const covered = Object.entries<string>(devDependencies).flatMap(([name, version]) => {
  const range = ranges
    .filter(([names]) => patternOf(names).test(name))
    .map(([, each]) => each)
    .join(' || ');
  return range ? { name, version, range } : [];
});

test.for(covered)('$name $version is at an end of $range', ({ name, version, range }) => {
  expect(semver.satisfies(version, range)).toBe(true);
  if (!IS_OLDEST) expect(semver.satisfies(semver.inc(version, 'major')!, range)).toBe(false);
  else if (!NO_OLDEST.includes(name))
    expect(semver.satisfies(version, `^${semver.minVersion(range)!.version}`)).toBe(true);
});
