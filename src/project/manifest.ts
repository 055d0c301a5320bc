import picomatch from 'picomatch';
import { readJsonObject, readText } from '../files/disk.js';
import { yaml } from '../files/lazy-packages.js';
import { absolute, relative } from '../files/paths.js';

/** A package.json. Nothing in it is trusted to have the right type. */
export type Manifest = Record<string, unknown>;

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** A package.json that only sets `type` or an entry point does not make its folder a package. */
export function readManifest(folder: string): Manifest | undefined {
  const manifest = readJsonObject(absolute(folder, 'package.json'));
  const keys = Object.keys(manifest ?? {});
  const isMarker = keys.length > 0 && keys.every((key) => /^(?:type|sideEffects|module|types)$/.test(key));
  return isMarker ? undefined : manifest;
}

/** Each declared dependency with its version range. */
export function dependenciesOf(manifest: Manifest | undefined): Map<string, string> {
  const entries = DEPENDENCY_FIELDS.flatMap((field) => Object.entries(manifest?.[field] ?? {}));
  return new Map(entries.map(([name, range]) => [name, String(range)]));
}

/** `@scope/name/a/b` gives `@scope/name`. */
export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** Tells the members of the npm, Yarn, pnpm or Lerna workspace in this folder. */
export function workspaceMatcher(folder: string): (member: string) => boolean {
  const { workspaces } = readJsonObject(absolute(folder, 'package.json')) ?? {};
  const lists = [workspaces, pnpmWorkspace(folder), readJsonObject(absolute(folder, 'lerna.json'))];
  const globs = lists
    .flatMap((list) => (Array.isArray(list) ? list : ((list as { packages?: unknown })?.packages ?? [])))
    .filter((glob): glob is string => typeof glob === 'string')
    .map((glob) => glob.replace(/^(!?)\.\//, '$1').replace(/\/$/, ''))
    .filter((glob) => glob !== '' && glob !== '!');
  const ignore = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const members = globs.filter((glob) => !glob.startsWith('!'));
  const matches = picomatch(members, { ignore });
  return (member) => members.length > 0 && matches(relative(folder, member));
}

function pnpmWorkspace(folder: string): unknown {
  const text = readText(absolute(folder, 'pnpm-workspace.yaml'));
  try {
    return text === undefined ? undefined : yaml().parse(text, { logLevel: 'error' });
  } catch {
    // pnpm will report it. Meanwhile each package is a project of its own.
    return undefined;
  }
}
