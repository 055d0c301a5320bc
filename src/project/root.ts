import fs from 'node:fs';
import { isFile, readText, realPath } from './disk.js';
import { readManifest, workspaceMatcher } from './manifest.js';
import { absolute, ancestors } from './paths.js';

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
  const repository = ancestors(start).find((folder) => fs.existsSync(absolute(folder, '.git')));
  const folders = ancestors(start, repository);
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

function hasOwnConfig(folder: string): boolean {
  return isFile(absolute(folder, 'throws-migrate.config.json'));
}
