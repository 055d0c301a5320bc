import os from 'node:os';
import { isFile, readText, realPath, statOf } from '../files/disk.js';
import { readManifest, workspaceMatcher } from './manifest.js';
import { absolute, ancestors, isWithin } from '../files/paths.js';

export const TSCONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

/** The folder that holds the project's state, and outside which nothing is written. */
export function findProjectRoot(cwd: string): string {
  const here = realPath(absolute(cwd));
  return markedRootAbove(here) ?? here;
}

/**
 * The nearest package, widened to the workspace or solution that it belongs to, so that a run from any
 * subfolder finds the same root. The search stops at the top of a git repository.
 */
export function markedRootAbove(start: string): string | undefined {
  // A stray package.json or a repository of dot files there does not make one project of everything below.
  const shared = [os.homedir(), os.tmpdir()].map((folder) => realPath(absolute(folder)));
  const candidates = ancestors(start).filter((folder) => folder === start || !shared.includes(folder));
  const repository = candidates.find(isRepository);
  const folders = candidates.filter((folder) => repository === undefined || isWithin(repository, folder));
  let root =
    folders.find((folder) => readManifest(folder)) ??
    folders.findLast((folder) => TSCONFIG_NAMES.some((name) => isFile(absolute(folder, name)))) ??
    folders.find(hasOwnConfig) ??
    repository;
  if (root === undefined) return undefined;
  for (const folder of folders.slice(folders.indexOf(root) + 1)) {
    const isSolution = /"references"\s*:/.test(readText(absolute(folder, 'tsconfig.json')) ?? '');
    const isMonorepo = isSolution || hasOwnConfig(folder) || isFile(absolute(folder, 'nx.json'));
    if (isMonorepo || workspaceMatcher(folder)(root)) root = folder;
  }
  return root;
}

/** The top of the git repository that a folder is in. */
export function repositoryOf(folder: string): string | undefined {
  return ancestors(folder).find(isRepository);
}

export function isRepository(folder: string): boolean {
  return statOf(absolute(folder, '.git')) !== undefined;
}

function hasOwnConfig(folder: string): boolean {
  return isFile(absolute(folder, 'throws-migrate.config.json'));
}
