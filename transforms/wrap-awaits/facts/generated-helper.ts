import path from 'node:path';
import { ts } from 'ts-morph';
import { memoize } from '../../../src/maps.js';
import { absolute, ancestors, isWithin, relative } from '../../../src/files/paths.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { linkTo } from '../../../src/edits/module-links.js';
import { isPublished, perSnapshot, typeScriptVersionOf } from '../../../src/project/package-scope.js';
import { alwaysUsesBraces } from './braces.js';
import { flavourOf, type Flavour } from './flavour.js';
import { isHelperText, type Helper } from './helper.js';
import { numbered } from './names.js';
import type { NewHelper } from './types.js';

interface HelperHome {
  path: string;
  create?: NewHelper;
}

const SOURCE_FOLDERS = ['src', 'source', 'lib'];

/** Frameworks load every file in these folders as a route, a migration or a command. */
const SCANNED_FOLDER = /(?:^|\/)(?:pages|routes|api|migrations|seeds|seeders|commands|plugins)(?:\/|$)/;

/** The product's own code must not come to depend on these. */
const AUXILIARY_FOLDER = /^(?:_*(?:tests?|specs?)_*|e2e|scripts|tools|examples?|bench(?:marks?)?)$/;

const homesOf = perSnapshot(() => new Map<string, HelperHome | string>());

/** The helper of this file's package, language and module system; or why there can be none. */
export function generatedHelperFor(file: ts.SourceFile, snapshot: Snapshot): Helper | string {
  const flavour = flavourOf(file, snapshot);
  const homes = homesOf(snapshot);
  const home = homes.get(flavour.key) ?? findHome(flavour, file, snapshot);
  homes.set(flavour.key, home);
  if (typeof home === 'string') return home;

  const [major = Infinity, minor = 0] = typeScriptVersionOf(snapshot) ?? [];
  if (flavour.language === 'ts' && (major < 4 || (major === 4 && minor < 5))) {
    return `The helper needs TypeScript 4.5 or later, and this package has ${major}.${minor}.`;
  }
  return {
    link: { ...linkTo(home.path, file, snapshot)!, inert: true },
    create: home.create,
    warning:
      isPublished(file.fileName, snapshot) && !isPublished(home.path, snapshot)
        ? `Add ${relative(flavour.folder, home.path)} to "files" in package.json: this file is published, and will import it.`
        : undefined,
    exportName: 'awaitable',
    failureTest: '!== null',
    errorFirst: false,
    hasUnwrap: true,
    narrows: major > 4 || minor > 7,
    takesAnyValue: true,
    takesTypeArgument: true,
  };
}

/** Looks at the whole package, so that the answer does not depend on which files are migrated first. */
function findHome(flavour: Flavour, file: ts.SourceFile, snapshot: Snapshot): HelperHome | string {
  const peers = snapshot.sources.filter(
    (peer) => isWithin(flavour.folder, peer.fileName) && flavourOf(peer, snapshot).key === flavour.key,
  );
  const present = peers.find((peer) => isHelperText(peer.text));
  if (present) return { path: present.fileName };

  const roots = new Set(snapshot.program.getRootFileNames());
  const own = peers.filter((peer) => roots.has(peer.fileName));
  const users = own.length > 0 ? own : [file];
  const paths = foldersFor(flavour, users, snapshot).map((folder) => pathIn(folder, flavour, snapshot));
  // Another tsconfig of the package may have written it.
  const written = paths.find((candidate) => snapshot.files.fileExists(candidate));
  const included = paths.find((candidate) => candidate === written || snapshot.includes(candidate));
  const target = included ?? paths[0]!;
  if (target === written) return { path: target };
  if (!included && snapshot.program.getCompilerOptions().composite) {
    return `The tsconfig must list every file, so add ${relative(snapshot.root, target)} to it for the helper.`;
  }

  const [largest = file] = users.toSorted((a, b) => b.text.length - a.text.length);
  const sample = { path: largest.fileName, text: largest.text };
  const { language, exports } = flavour;
  const needsLibrary = !snapshot.program
    .getSourceFiles()
    .some(({ fileName }) => fileName.endsWith('/lib.es2015.core.d.ts'));
  return {
    path: target,
    create: { path: target, language, exports, sample, needsLibrary, braces: alwaysUsesBraces(snapshot) },
  };
}

/** The folders that could hold the helper, best first. */
function foldersFor({ folder }: Flavour, users: readonly ts.SourceFile[], snapshot: Snapshot): string[] {
  const { rootDir, outDir } = snapshot.program.getCompilerOptions();
  const used = [...new Set(users.flatMap(({ fileName }) => ancestors(path.dirname(fileName), folder)))];
  const holdsAll = (candidate: string): boolean =>
    users.every(({ fileName }) => isWithin(candidate, fileName));
  const shared = used.filter(holdsAll).sort((a, b) => b.length - a.length);
  const conventional = [snapshot.root, folder].flatMap((base) =>
    SOURCE_FOLDERS.map((name) => absolute(base, name)),
  );

  const depthOf = (candidate: string): number => candidate.split('/').length;
  const weightOf = memoize((candidate: string): number =>
    AUXILIARY_FOLDER.test(path.basename(candidate))
      ? 0
      : users.filter(({ fileName }) => isWithin(candidate, fileName)).length,
  );

  // Without `rootDir`, a file above the others would move everything within `outDir`.
  const top = rootDir ? absolute(rootDir) : outDir ? shared[0] : undefined;
  const folders = [
    ...conventional.filter((candidate) => used.includes(candidate)),
    ...shared.slice(-2, -1),
    ...used.sort((a, b) => depthOf(a) - depthOf(b) || weightOf(b) - weightOf(a)),
  ].filter((candidate) => !top || !holdsAll(top) || isWithin(top, candidate));
  const isScanned = (candidate: string): boolean => SCANNED_FOLDER.test(relative(folder, candidate));
  const sorted = [...new Set(folders)].sort((a, b) => Number(isScanned(a)) - Number(isScanned(b)));
  return sorted.length > 0 ? sorted : [folder];
}

/** A path that is free or holds the helper, and whose import could mean no other file or folder. */
function pathIn(folder: string, { language, extension }: Flavour, snapshot: Snapshot): string {
  const { files, sources } = snapshot;
  // awaitable.ts and awaitable.js would compile to the same file, and so would .mts and .mjs, or .cts and .cjs.
  const twin = extension === '.js' ? /\.[cm]?tsx?$/ : extension === '.mjs' ? /\.mts$/ : /\.cts$/;
  const amongTwins = sources.some(({ fileName }) => twin.test(fileName) && isWithin(folder, fileName));
  const wish = language === 'js' && amongTwins ? 'awaitable-js' : 'awaitable';
  const isFree = (stem: string): boolean => {
    const base = absolute(folder, stem);
    const text = files.fileExists(base + extension) ? files.readFile(base + extension) : undefined;
    if (text !== undefined) return isHelperText(text);
    const rivals = ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json']
      .flatMap((other) => [base + other, absolute(folder, `A${stem.slice(1)}${other}`)])
      .filter((rival) => files.fileExists(rival) && !isHelperText(files.readFile(rival) ?? ''));
    return rivals.length === 0 && !files.directoryExists(base);
  };
  return absolute(folder, numbered(wish, isFree) + extension);
}
