import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { memoize } from '../maps.js';
import { direntsOf, isFolder, readText } from './disk.js';
import { git } from './git.js';
import { hashOf } from './hash.js';
import { absolute, ancestors, isInNodeModules, mayBeRead, relative } from './paths.js';
import { probe } from './read-log.js';

export interface Listing {
  /** Every file and link under the root that is not git-ignored or in node_modules, sorted. A nested repository is one entry. */
  files: string[];
  /** Works for a file that does not exist yet too. */
  isIgnored(file: string): boolean;
}

/** Git knows best what it ignores. Without it, the .gitignore files are read directly. */
export const listFiles = probe(
  'listing',
  (root): Listing => {
    const listing = askGit(root) ?? walk(root);
    return { files: [...new Set(listing.files)].sort(), isIgnored: memoize(listing.isIgnored) };
  },
  ({ files }, root) =>
    hashOf(
      files
        .filter(mayBeRead)
        .map((file) => file.slice(root.length))
        .join('\0'),
    ),
);

const isIgnoredByGit = probe('ignored', (file) => {
  const folder = ancestors(path.dirname(file)).find(isFolder) ?? file;
  return git(folder, 'check-ignore', '--quiet', '--', file).status === 0;
});

function askGit(root: string): Listing | undefined {
  const unignored = ['--cached', '--others', '--exclude-standard', '--exclude=node_modules'];
  const { status, stdout } = git(root, 'ls-files', '-z', ...unignored);
  // An empty list means that an enclosing repository ignores the whole project, as it would a scratch copy.
  if (status !== 0 || stdout === '') return undefined;
  const files = stdout.split('\0').filter(Boolean);
  return {
    files: files.map((name) => absolute(root, name)).filter((file) => !isInNodeModules(file)),
    isIgnored: isIgnoredByGit,
  };
}

function walk(root: string): Listing {
  const rulesIn = memoize((folder: string): Ignore | undefined => {
    const text = readText(absolute(folder, '.gitignore'));
    return text === undefined ? undefined : ignore({ ignorecase: false }).add(text);
  });
  const matchesRule = (entry: string, isFolder: boolean): boolean => {
    for (const folder of ancestors(path.dirname(entry), root)) {
      const verdict = rulesIn(folder)?.test(relative(folder, entry) + (isFolder ? '/' : ''));
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  };

  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of direntsOf(folder)) {
      const file = absolute(folder, entry.name);
      if (entry.name === 'node_modules' || entry.name === '.git') continue;
      if (!matchesRule(file, entry.isDirectory())) (entry.isDirectory() ? folders : files).push(file);
    }
  }
  const isIgnored = (file: string): boolean =>
    ancestors(file, root).some((entry) => entry !== root && matchesRule(entry, entry !== file));
  return { files, isIgnored };
}
