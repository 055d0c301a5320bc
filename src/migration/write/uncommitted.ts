import path from 'node:path';
import { realPath } from '../../files/disk.js';
import { git } from '../../files/git.js';
import { absolute } from '../../files/paths.js';
import { memoize } from '../../maps.js';
import { repositoryOf } from '../../project/root.js';
import { UserError } from '../../user-error.js';
import { readIfPresent } from '../../files/atomic-file.js';
import { causeOf } from '../../files/io-error.js';
import type { Journal } from '../../store/journal.js';

const FILES_NAMED = 5;

/** Those of the files that hold work which git could not bring back and which no run of this tool made. */
export function dirtyAmong(files: readonly string[], journal: Journal): string[] {
  const statusOf = memoize(uncommittedIn);
  return files.filter((file) => {
    const target = realPath(file);
    const repository = repositoryOf(path.dirname(target));
    if (repository === undefined) return false;
    const bytes = statusOf(repository).has(target) ? readIfPresent(file) : undefined;
    return bytes !== undefined && !journal.isOwnWork(file, bytes);
  });
}

/** As `dirtyAmong`, but where git cannot answer, every file counts. */
export function possiblyDirtyAmong(files: readonly string[], journal: Journal): string[] {
  try {
    return dirtyAmong(files, journal);
  } catch (error) {
    if (error instanceof UserError) return [...files];
    throw error;
  }
}

export function refuseDirty(dirty: readonly string[], cwd: string): void {
  if (dirty.length === 0) return;
  const named = dirty.slice(0, FILES_NAMED).map((file) => path.relative(cwd, file));
  const more = dirty.length > FILES_NAMED ? ` and ${dirty.length - FILES_NAMED} more` : '';
  throw new UserError(
    `Nothing was written, because of uncommitted changes in ${named.join(', ')}${more}. ` +
      'Commit or stash them, or pass --allow-dirty.',
  );
}

/** The nearest one, since a repository says nothing about the files of its submodules. */
function uncommittedIn(repository: string): Set<string> {
  const words = 'status --porcelain -z --no-renames --untracked-files=all --ignore-submodules'.split(' ');
  const { status, stdout, stderr, error } = git(repository, ...words);
  if (status === 0) {
    const lines = stdout.split('\0').filter(Boolean);
    return new Set(lines.map((line) => absolute(repository, line.slice('XY '.length))));
  }
  const cause = error ? `git did not start: ${causeOf(error)}` : stderr.trim().split('\n')[0];
  if (cause?.includes('not a git repository')) return new Set();
  throw new UserError(
    `Cannot look for uncommitted changes in ${repository} (${cause}). Fix that, or pass --allow-dirty.`,
  );
}
