import path from 'node:path';
import { UserError } from '../user-error.js';
import { isFile, isFolder, readText, realPath } from '../files/disk.js';
import { SubtypeFinder } from './subtypes.js';
import { Layout } from './layout.js';
import { listFiles } from '../files/listing.js';
import { ListedNames } from './listed-names.js';
import { Notices } from './notices.js';
import { whyOffLimits } from './off-limits.js';
import { absolute, ancestors, isSource, isWithin } from '../files/paths.js';
import type { Project, ProjectRequest } from './project.js';
import { markedRootAbove, TSCONFIG_NAMES } from './root.js';
import { patternOfPath, type PathPattern } from './path-pattern.js';
import { selectFiles } from './selection.js';
import { createUnit, type UnitContext } from './unit.js';
import { groupIntoUnits } from './unit-specs.js';

export type * from './project.js';

/** Finds the project's files and groups them. No source is read until a unit is loaded. */
export function openProject(request: ProjectRequest): Project {
  const cwd = realPath(absolute(request.cwd));
  const named = (request.paths ?? []).map((name) => patternOfPath(name, cwd));
  const tsconfig = request.tsconfig === undefined ? undefined : findTsconfig(request.tsconfig, cwd);
  const root = rootFor(cwd, tsconfig ? [patternOfPath(tsconfig, cwd)] : named);
  const layout = new Layout(root, listFiles(root));

  const globBase = request.globBase === undefined ? root : realPath(absolute(request.globBase));
  const { files, skipped, unrequested } = selectFiles(
    { cwd, named, tsconfig, globBase, ...request.options },
    layout,
  );
  const context: UnitContext = {
    layout,
    notices: new Notices(layout),
    listedNames: new ListedNames(request.options),
    subtypes: new SubtypeFinder(layout),
    legacyEncoding: request.options.legacyEncoding,
    claims: new Map(),
  };
  context.notices.addUnrequested(unrequested.filter(({ home }) => home.kind !== 'left-out').length);
  const leftOut = files.filter(({ home }) => home.kind === 'left-out').map(({ file }) => file);
  return {
    root,
    units: groupIntoUnits(files, layout).map((spec) => createUnit(spec, context)),
    skipped,
    isUnrequested: (file) => unrequested.some((each) => each.file === file),
    notices() {
      // The run may not have loaded the package that has the name.
      context.listedNames.lookIn(() =>
        layout.listing.files.filter(isSource).map((file) => readText(file) ?? ''),
      );
      const unclaimed = leftOut.filter((file) => !context.claims.has(file));
      return [...context.listedNames.notices(), ...context.notices.list(unclaimed)];
    },
    whyNotWritable: (file) => whyOffLimits(realPath(absolute(file)), layout),
  };
}

function findTsconfig(name: string, cwd: string): string {
  const given = absolute(cwd, name);
  const file = (isFolder(given) ? TSCONFIG_NAMES.map((each) => absolute(given, each)) : [given]).find(isFile);
  if (!file) throw new UserError(`There is no tsconfig at ${name}. Check the path after --project.`);
  return realPath(file);
}

/** The project around the working directory, unless the paths asked for are in another. */
function rootFor(cwd: string, paths: PathPattern[]): string {
  const here = markedRootAbove(cwd);
  // A link within this project must not lead the run into another.
  if (here && paths.every(({ base, typed }) => isWithin(here, base) || isWithin(here, typed))) return here;

  const folders = paths.map(({ base }) => (isFolder(base) ? base : path.dirname(base)));
  const holdsAll = (parent: string): boolean => folders.every((folder) => isWithin(parent, folder));
  const common = ancestors(folders[0] ?? cwd).find(holdsAll) ?? cwd;
  const marked = markedRootAbove(common);
  if (marked) return marked;
  if (here && isWithin(common, here)) {
    throw new UserError('The paths are not all in one project. Run throws-migrate in each project in turn.');
  }
  return holdsAll(cwd) ? cwd : common;
}
