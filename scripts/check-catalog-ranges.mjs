// Asks the registry whether each range of the catalog still has the package's latest version. Needs a build.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import semver from 'semver';
import { PACKAGES } from '../dist/src/knowledge/catalog/packages.js';

/** Names that only declarations go by. The packages of these names are something else. */
const TYPES_ONLY = ['chrome', 'express-serve-static-core', 'firefox-webext-browser'];

async function problemWith([pattern, range]) {
  const name = TYPES_ONLY.includes(pattern) ? `@types/${pattern}` : pattern.replace('client-*', 'client-s3');
  const { stdout } = await promisify(execFile)('npm', ['view', name, 'version'], {
    shell: process.platform === 'win32',
  });
  const latest = stdout.trim();
  return semver.satisfies(latest, range) ? [] : [`${name} is at ${latest}, and the catalog covers ${range}.`];
}

// A package may have several entries, each for some versions.
const ranges = new Map();
for (const [name, range] of PACKAGES.flatMap(({ versions }) => Object.entries(versions)))
  ranges.set(name, ranges.has(name) ? `${ranges.get(name)} || ${range}` : range);

const problems = [];
for (const range of ranges) problems.push(...(await problemWith(range)));
console.log(problems.join('\n') || 'Every range has the latest version.');
process.exitCode = problems.length > 0 ? 1 : 0;
