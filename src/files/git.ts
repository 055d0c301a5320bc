import { spawnSync, type SpawnSyncReturns } from 'node:child_process';

/** Git sets these for a hook, relative to the top of the work tree. From any other folder they mislead it. */
const HOOK_VARIABLE = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|OBJECT_DIRECTORY)$/;

/** Asks the repository that a folder is in. */
export function git(cwd: string, ...words: string[]): SpawnSyncReturns<string> {
  const inherited = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLE.test(name));
  // A file-system monitor is a command that the repository's settings choose.
  return spawnSync('git', ['--no-optional-locks', '-c', 'core.fsmonitor=false', ...words], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...Object.fromEntries(inherited), LC_ALL: 'C' },
  });
}

/** The files, relative to `folder`, that git stores with LF although they have CRLF on disk. */
export function filesWithConvertedLineEnds(folder: string): Set<string> {
  const { status, stdout } = git(folder, 'ls-files', '-z', '--eol');
  const entries = status === 0 ? stdout.split('\0') : [];
  const converted = entries.filter((entry) => /^i\/lf\s+w\/(?:crlf|mixed)/.test(entry));
  return new Set(converted.map((entry) => entry.slice(entry.indexOf('\t') + 1)));
}
