import path from 'node:path';
import { UserError } from '../user-error.js';
import { isFile, realPath } from '../files/disk.js';
import { tsconfigOf, type Home, type Layout } from './layout.js';
import { whyOffLimits } from './off-limits.js';
import { isDeclaration, isHidden, isJavaScript, isSource, isWithin, relative } from '../files/paths.js';
import type { SkippedFile } from './project.js';
import { patternOfGlob, patternOfPath, type PathPattern } from './path-pattern.js';
import { isChangedOnRequest } from './test-files.js';
import type { SelectedFile } from './unit-specs.js';

export interface SelectionRequest {
  cwd: string;
  named: PathPattern[];
  tsconfig?: string;
  globBase: string;
  include: string[];
  exclude: string[];
  includeTests: boolean;
}

export interface Selection {
  files: SelectedFile[];
  skipped: SkippedFile[];
  /** The tests, mocks, stories and migrations that nothing asked for. */
  unrequested: SelectedFile[];
}

/** A mistake on the command line, but not in an editor. */
export class NoSourcesError extends UserError {}

/** Decides which files a run covers. */
export function selectFiles(request: SelectionRequest, layout: Layout): Selection {
  const isExcluded = exclusionOf(request);
  const homeOf = homeFinder(request, layout);
  const sources = layout.listing.files.filter((file) => isSource(file) && !isDeclaration(file));
  const selected = new Map<string, SelectedFile>();
  const skipped = new Map<string, string>();
  const unrequested = new Map<string, SelectedFile>();
  const adoptedTests = patternsOf({ ...request, named: [] }, layout).filter((each) =>
    namesTests(each, layout.root),
  );
  const needsRequest = (file: string): boolean =>
    isChangedOnRequest(relative(layout.root, file)) && !adoptedTests.some((each) => each.covers(file));
  let tsconfigFault: string | undefined;

  const usableHome = (file: string, pattern: PathPattern): Home | undefined => {
    const real = realPath(file);
    if (!isWithin(layout.root, real)) skipped.set(file, 'it is a link that leaves the project');
    // A link within the project is covered under its real name.
    const home = real === file && isFile(file) ? homeOf(file) : undefined;
    if (!home || isIncidental(file, home, pattern, layout)) return undefined;
    const fault = tsconfigOf(home)?.fault;
    if (fault === undefined) return home;
    tsconfigFault ??= fault;
    skipped.set(file, fault);
    return undefined;
  };

  for (const pattern of patternsOf(request, layout)) {
    const found = sources.flatMap((file) => {
      const home = pattern.covers(file) && !isExcluded(file) && usableHome(file, pattern);
      return home ? [{ file, home }] : [];
    });
    // Naming a folder that a tsconfig covers means what it covers; naming any other means all that is there.
    const isNamed = found.every(({ home }) => home.kind === 'left-out');
    const takesTests = request.includeTests || namesTests(pattern, layout.root);
    for (const { file, home } of found) {
      if (!takesTests && needsRequest(file)) unrequested.set(file, { file, home, isNamed });
      else if (isNamed || !selected.has(file)) selected.set(file, { file, home, isNamed });
    }
    if (found.length === 0 && request.named.includes(pattern)) {
      const cause = isExcluded(pattern.base) ? '"exclude" matches it' : whyNothingIn(pattern, layout);
      if (cause) skipped.set(pattern.typed, cause);
    }
  }

  if (selected.size === 0 && tsconfigFault) throw unusable(tsconfigFault);
  if (selected.size === 0 && skipped.size === 0 && unrequested.size === 0)
    refuseEmpty(request, sources, layout);
  return {
    files: [...selected.values()],
    skipped: [...skipped].map(([file, cause]) => ({ file, cause })),
    unrequested: [...unrequested.values()].filter(({ file }) => !selected.has(file)),
  };
}

/** `test`, `src/a.test.ts` and `*.stories.*` do; `src` does not, whatever it holds. */
function namesTests({ base, name }: PathPattern, root: string): boolean {
  const place = relative(root, base);
  const firstAlternatives = /[*?{]/.test(name) ? name.replace(/\{([^,}]*)[^}]*\}/g, '$1') : '';
  return [place, `${place}/0`, firstAlternatives].some(isChangedOnRequest);
}

function exclusionOf({ include, exclude, globBase }: SelectionRequest): (file: string) => boolean {
  const negated = include.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const patterns = [...exclude, ...negated].map((glob) => patternOfGlob(glob, globBase));
  return (file) => patterns.some((pattern) => pattern.covers(file));
}

/** A source that is off limits is only skipped, since a commit hook may name any. Other such paths are mistakes. */
function whyNothingIn({ name, base, isFile }: PathPattern, layout: Layout): string | undefined {
  if (isFile && !isSource(base)) throw noSources(name);
  const cause = whyOffLimits(base, layout);
  if (isFile || cause === undefined) return cause;
  throw new UserError(`${name} cannot be migrated: ${cause}. Name a folder of the project's sources.`);
}

/** Paths win over `include`. Without them, a run covers the adopted part of the working directory. */
function patternsOf(
  { named, include, cwd, tsconfig, globBase }: SelectionRequest,
  layout: Layout,
): PathPattern[] {
  if (named.length > 0) return named;
  const here = patternOfPath(tsconfig ? layout.root : cwd, cwd);
  const adopted = include
    .filter((glob) => !glob.startsWith('!'))
    .map((glob) => patternOfGlob(glob, globBase));
  if (adopted.length === 0) return [here];
  return adopted.map((pattern) => ({
    ...pattern,
    covers: (file) => pattern.covers(file) && here.covers(file),
  }));
}

/** With `--project`, only that tsconfig and its references compile anything. */
function homeFinder(
  { tsconfig: chosen }: SelectionRequest,
  layout: Layout,
): (file: string) => Home | undefined {
  if (chosen === undefined) return (file) => layout.homeOf(file);
  const first = layout.tsconfigAt(chosen);
  if (first.fault) throw unusable(first.fault);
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

/** Build output and tool settings are passed over in silence, unless the pattern is inside them. */
function isIncidental(file: string, home: Home, pattern: PathPattern, layout: Layout): boolean {
  if (home.kind === 'included' && !isJavaScript(file)) return false;
  const isAimedAt =
    pattern.base === file || layout.isInOutputFolder(path.posix.join(pattern.base, 'index.js'));
  if (layout.isInOutputFolder(file) && !isAimedAt) return true;
  return home.kind !== 'included' && isHidden(relative(pattern.base, file));
}

function refuseEmpty(request: SelectionRequest, sources: string[], layout: Layout): void {
  const { named, include, exclude, cwd, tsconfig } = request;
  const place = named.map(({ name }) => name).join(', ') || (tsconfig ? relative(cwd, tsconfig) : cwd);
  const unfiltered = patternsOf({ ...request, include: [] }, layout);
  const isFiltered = exclude.length > 0 || (named.length === 0 && include.length > 0);
  const holdsSources = (patterns: PathPattern[]): boolean =>
    sources.some((file) => patterns.some((pattern) => pattern.covers(file)));
  if (!isFiltered || !holdsSources(unfiltered)) throw noSources(place);
  // A package that is not adopted yet has nothing to do, and a task runner must not see that as a failure.
  const adopted = patternsOf({ ...request, named: [], cwd: layout.root }, layout);
  if (cwd !== layout.root && holdsSources(adopted)) return;
  throw new NoSourcesError(
    `"include" and "exclude" leave no source files in ${place}. Check them in the config.`,
  );
}

function noSources(place: string): UserError {
  return new NoSourcesError(
    `No source files in ${place}. Run throws-migrate in a project, or name a folder with .ts or .js files.`,
  );
}

function unusable(tsconfigFault: string): UserError {
  return new UserError(`${tsconfigFault}. Fix it, or name another with --project.`);
}
