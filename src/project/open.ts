import path from 'node:path';
import { UserError } from '../user-error.js';
import { isFile, isFolder, realPath } from './disk.js';
import { Layout } from './layout.js';
import { listFiles } from './listing.js';
import { Notices } from './notices.js';
import { absolute, ancestors, isWithin } from './paths.js';
import type { Project, ProjectRequest } from './project.js';
import { markedRootAbove, TSCONFIG_NAMES } from './root.js';
import { scopeOfPath, type Scope } from './scope.js';
import { selectFiles, whyOffLimits } from './selection.js';
import { createUnit, type UnitContext } from './unit.js';
import { planUnits } from './unit-plans.js';

export type * from './project.js';

/** Finds the project's files and groups them. No source is read until a unit is loaded. */
export function openProject(request: ProjectRequest): Project {
  const cwd = realPath(absolute(request.cwd));
  const named = (request.paths ?? []).map((name) => scopeOfPath(name, cwd));
  const tsconfig = request.tsconfig === undefined ? undefined : findTsconfig(request.tsconfig, cwd);
  const root = rootFor(cwd, tsconfig ? [path.dirname(tsconfig)] : named.map(folderOf));
  const layout = new Layout(root, listFiles(root));

  const globBase = request.globBase === undefined ? root : realPath(absolute(request.globBase));
  const { files, skipped } = selectFiles({ cwd, named, tsconfig, globBase, ...request.options }, layout);
  const context: UnitContext = {
    layout,
    notices: new Notices(layout),
    legacyEncoding: request.options.legacyEncoding,
    claims: new Map(),
  };
  const leftOut = files.filter(({ home }) => home.kind === 'left-out').map(({ file }) => file);
  return {
    root,
    units: planUnits(files, layout).map((plan) => createUnit(plan, context)),
    skipped,
    notices: () => context.notices.list(leftOut.filter((file) => !context.claims.has(file))),
    whyNotWritable: (file) => whyOffLimits(realPath(absolute(file)), layout),
  };
}

function findTsconfig(name: string, cwd: string): string {
  const given = absolute(cwd, name);
  const file = (isFolder(given) ? TSCONFIG_NAMES.map((each) => absolute(given, each)) : [given]).find(isFile);
  if (!file) throw new UserError(`There is no tsconfig at ${name}. Check the path after --project.`);
  return realPath(file);
}

/** Where a path was typed, before links are followed: a link must not lead the run into another project. */
function folderOf({ typed }: Scope): string {
  return isFolder(typed) && realPath(typed) === typed ? typed : path.dirname(typed);
}

/** The project around the working directory, unless the folders asked for are in another. */
function rootFor(cwd: string, folders: string[]): string {
  const holdsAll = (parent: string): boolean => folders.every((folder) => isWithin(parent, folder));
  const here = markedRootAbove(cwd);
  if (here && holdsAll(here)) return here;
  const common = realPath(ancestors(folders[0] ?? cwd).find(holdsAll) ?? cwd);
  const root = markedRootAbove(common) ?? (holdsAll(cwd) ? cwd : common);
  if (here && isWithin(root, here) && !markedRootAbove(common)) {
    throw new UserError(`The paths are not all in one project. Run throws-migrate in each project in turn.`);
  }
  return root;
}
