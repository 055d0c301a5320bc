import semver from 'semver';

export const fails = {
  compared: () => semver.gte('nonsense', '1.0.0'),
  part: () => semver.major('nonsense'),
  range: () => new semver.Range('nonsense'),
};

export const quiet = {
  parsed: () => [
    semver.valid('nonsense'),
    semver.clean('nonsense'),
    semver.coerce('nonsense'),
    semver.prerelease('nonsense'),
  ],
  raised: () => semver.inc('nonsense', 'major'),
  tested: () => [semver.satisfies('nonsense', 'nonsense'), semver.validRange('nonsense')],
  chosen: () => [semver.maxSatisfying(['nonsense'], '1'), semver.minSatisfying(['1.0.0'], 'nonsense')],
};

export const isPure = true;
export const subjects = { semver };

/** Version 6 refuses these. */
export const newerOnly = ['quiet.tested', 'quiet.chosen'];
