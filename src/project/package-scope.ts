import path from 'node:path';
import picomatch from 'picomatch';
import { ts } from 'ts-morph';
import { memoize, memoizeWeakly } from '../maps.js';
import { dependenciesOf, type Manifest } from './manifest.js';
import { absolute, ancestors, relative } from '../files/paths.js';
import type { Snapshot } from './snapshot.js';

/** The files below one package.json, which Node loads by the same rules. */
export interface PackageScope {
  folder: string;
  name?: string;
  /** Whether it has `"type": "module"`. */
  isModule: boolean;
}

/** Computes a value once for each snapshot, and lets it go with the snapshot. */
export const perSnapshot = <Value>(compute: (snapshot: Snapshot) => Value): ((snapshot: Snapshot) => Value) =>
  memoizeWeakly(compute);

const manifestsOf = perSnapshot(({ files }) =>
  memoize((folder: string): Manifest | undefined => {
    const file = absolute(folder, 'package.json');
    const text = files.fileExists(file) ? files.readFile(file) : undefined;
    return text === undefined ? undefined : (ts.parseConfigFileTextToJson(file, text).config ?? {});
  }),
);

export function packageScopeOf(file: string, snapshot: Snapshot): PackageScope {
  const manifestIn = manifestsOf(snapshot);
  const folder = ancestors(path.dirname(file)).find(manifestIn) ?? snapshot.root;
  const { name, type } = manifestIn(folder) ?? {};
  return { folder, name: typeof name === 'string' ? name : undefined, isModule: type === 'module' };
}

/** Whether the file's package, or a workspace above it, depends on a package with such a name. */
export function dependsOn(file: string, name: RegExp, snapshot: Snapshot): boolean {
  return dependencyNamesOf(snapshot)(path.dirname(file)).some((each) => name.test(each));
}

const dependencyNamesOf = perSnapshot((snapshot) =>
  memoize((folder: string) =>
    ancestors(folder).flatMap((each) => [...dependenciesOf(manifestsOf(snapshot)(each)).keys()]),
  ),
);

/** The nearest file with one of these names, in the folder of `file` or above. */
export function nearestFile(file: string, names: readonly string[], { files }: Snapshot): string | undefined {
  return ancestors(path.dirname(file))
    .flatMap((folder) => names.map((name) => absolute(folder, name)))
    .find((each) => files.fileExists(each));
}

/** Whether the `files` list of the package, if it has one, takes this file into the published package. */
export function isPublished(file: string, snapshot: Snapshot): boolean {
  const { folder } = packageScopeOf(file, snapshot);
  const { files, main } = manifestsOf(snapshot)(folder) ?? {};
  if (!Array.isArray(files)) return true;
  const globs = [...files, main]
    .filter((glob) => typeof glob === 'string')
    .filter((glob) => /^[^!]/.test(glob))
    .map((glob) => path.posix.join('.', glob).replace(/\/$/, ''));
  return picomatch.isMatch(
    relative(folder, file),
    globs.flatMap((glob) => [glob, `${glob}/**`]),
  );
}

/** The version of the project's own compiler, installed or else declared, as `[major, minor]`. */
const typeScriptVersionOf = perSnapshot((snapshot): [number, number] | undefined => {
  const manifestIn = manifestsOf(snapshot);
  for (const folder of ancestors(snapshot.root)) {
    const installed = manifestIn(absolute(folder, 'node_modules/typescript'))?.version;
    const version = /(\d+)\.(\d+)/.exec(
      String(installed ?? dependenciesOf(manifestIn(folder)).get('typescript')),
    );
    if (version) return [Number(version[1]), Number(version[2])];
  }
  return undefined;
});

/** False where the project has no compiler of its own. */
export function hasTypeScriptBefore([major, minor]: [number, number], snapshot: Snapshot): boolean {
  const own = typeScriptVersionOf(snapshot);
  return !!own && (own[0] - major || own[1] - minor) < 0;
}
