import path from 'node:path';
import { UserError } from '../user-error.js';
import { isFile, realPath } from './disk.js';
import type { Home, Layout } from './layout.js';
import {
  ancestors,
  hasSourceExtension,
  isDeclaration,
  isHidden,
  isInNodeModules,
  isJavaScript,
  isWithin,
  relative,
} from './paths.js';
import type { SkippedFile } from './project.js';
import { isRepository } from './root.js';
import { scopeOfGlob, scopeOfPath, type Scope } from './scope.js';
import type { SelectedFile } from './unit-plans.js';

export interface SelectionRequest {
  cwd: string;
  named: Scope[];
  tsconfig?: string;
  globBase: string;
  include: string[];
  exclude: string[];
}

export interface Selection {
  files: SelectedFile[];
  skipped: SkippedFile[];
}

const EXCLUDED = '"exclude" matches it';

/** Decides which files a run covers. */
export function selectFiles(request: SelectionRequest, layout: Layout): Selection {
  const { include, exclude, globBase } = request;
  const negated = include.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const exclusions = [...exclude, ...negated].map((glob) => scopeOfGlob(glob, globBase));
  const isExcluded = (file: string): boolean => exclusions.some((scope) => scope.covers(file));
  const homeOf = homeFinder(request, layout);
  const sources = layout.listing.files.filter((file) => hasSourceExtension(file) && !isDeclaration(file));

  const selected = new Map<string, SelectedFile>();
  const skipped = new Map<string, string>();
  const faults = new Set<string>();
  for (const scope of scopesOf(request, layout)) {
    const found: SelectedFile[] = [];
    for (const file of sources.filter((each) => scope.covers(each) && !isExcluded(each))) {
      const real = realPath(file);
      if (!isWithin(layout.root, real)) skipped.set(file, 'it is a link that leaves the project');
      const home = real === file && isFile(file) ? homeOf(file) : undefined;
      if (!home || isIncidental(file, home, scope, layout)) continue;
      const fault = faultOf(home);
      if (fault === undefined) found.push({ file, home, isNamed: false });
      else {
        faults.add(fault);
        skipped.set(file, fault);
      }
    }
    // Naming a folder that a tsconfig covers means what it covers; naming any other means all that is there.
    const isNamed = found.every(({ home }) => home.kind === 'left-out');
    for (const each of found) {
      if (!selected.get(each.file)?.isNamed) selected.set(each.file, { ...each, isNamed });
    }
    if (found.length > 0 || !request.named.includes(scope)) continue;
    const cause = isExcluded(scope.base) ? EXCLUDED : whyOffLimits(scope.base, layout);
    if (cause && !scope.isFile && cause !== EXCLUDED) {
      throw new UserError(
        `${scope.name} cannot be migrated: ${cause}. Name a folder of the project's sources.`,
      );
    }
    if (cause) skipped.set(scope.typed, cause);
    else if (scope.isFile && !hasSourceExtension(scope.base)) throw noSources(scope.name);
  }

  const [fault] = faults;
  if (selected.size === 0 && fault) throw new UserError(`${fault}. Fix it, or name another with --project.`);
  if (selected.size === 0 && skipped.size === 0) refuseEmpty(request, sources, layout);
  return { files: [...selected.values()], skipped: [...skipped].map(([file, cause]) => ({ file, cause })) };
}

/** Paths win over `include`. Without them, a run covers the adopted part of the working directory. */
function scopesOf({ named, include, cwd, tsconfig, globBase }: SelectionRequest, layout: Layout): Scope[] {
  if (named.length > 0) return named;
  const here = scopeOfPath(tsconfig ? layout.root : cwd, cwd);
  const adopted = include.filter((glob) => !glob.startsWith('!')).map((glob) => scopeOfGlob(glob, globBase));
  if (adopted.length === 0) return [here];
  return adopted.map((scope) => ({ ...scope, covers: (file) => scope.covers(file) && here.covers(file) }));
}

/** With `--project`, only that tsconfig and its references compile anything. */
function homeFinder(
  { tsconfig: chosen }: SelectionRequest,
  layout: Layout,
): (file: string) => Home | undefined {
  if (chosen === undefined) return (file) => layout.homeOf(file);
  const first = layout.tsconfigAt(chosen);
  if (first.fault) throw new UserError(`${first.fault}. Fix it, or name another with --project.`);
  const all = layout.withReferences([chosen]);
  return (file) => {
    const tsconfig = all.find(({ files }) => files.has(file));
    if (tsconfig) return { kind: 'included', tsconfig };
    if (!isWithin(first.folder, file)) return undefined;
    return {
      kind: 'left-out',
      tsconfigs: [first, ...all.slice(1).filter(({ folder }) => isWithin(folder, file))],
    };
  };
}

function faultOf(home: Home): string | undefined {
  if (home.kind === 'no-tsconfig') return undefined;
  return (home.kind === 'included' ? home.tsconfig : home.tsconfigs[0]).fault;
}

/** Build output and tool settings are passed over in silence, unless the scope is inside them. */
function isIncidental(file: string, home: Home, scope: Scope, layout: Layout): boolean {
  if (home.kind === 'included' && !isJavaScript(file)) return false;
  const isAimedAt = scope.base === file || layout.isInOutputFolder(path.posix.join(scope.base, 'index.js'));
  if (layout.isInOutputFolder(file) && !isAimedAt) return true;
  return home.kind !== 'included' && isHidden(relative(scope.base, file));
}

/** What rules a real path out, whatever is in the file. */
export function whyOffLimits(file: string, layout: Layout): string | undefined {
  if (!isWithin(layout.root, file)) return 'it is outside the project';
  if (isInNodeModules(`${file}/`)) return 'it is in node_modules';
  if (isDeclaration(file)) return 'it is a declaration file';
  if (ancestors(file, layout.root).some((folder) => layout.listed.has(folder) && isRepository(folder))) {
    return 'it is in another git repository, which needs a run of its own';
  }
  if (file !== layout.root && !layout.listed.has(file) && layout.listing.isIgnored(file))
    return 'it is git-ignored';
  return undefined;
}

function refuseEmpty(request: SelectionRequest, sources: string[], layout: Layout): void {
  const { named, include, exclude, cwd, tsconfig } = request;
  const place = named.map(({ name }) => name).join(', ') || (tsconfig ? relative(cwd, tsconfig) : cwd);
  const unfiltered = scopesOf({ ...request, include: [] }, layout);
  const isFiltered = exclude.length > 0 || (named.length === 0 && include.length > 0);
  if (!isFiltered || !sources.some((file) => unfiltered.some((scope) => scope.covers(file))))
    throw noSources(place);
  // A package that is not adopted yet has nothing to do, and a task runner must not see that as a failure.
  const adopted = scopesOf({ ...request, named: [], cwd: layout.root }, layout);
  if (cwd !== layout.root && sources.some((file) => adopted.some((scope) => scope.covers(file)))) return;
  throw new UserError(`"include" and "exclude" leave no source files in ${place}. Check them in the config.`);
}

function noSources(place: string): UserError {
  return new UserError(
    `No source files in ${place}. Run throws-migrate in a project, or name a folder with .ts or .js files.`,
  );
}
