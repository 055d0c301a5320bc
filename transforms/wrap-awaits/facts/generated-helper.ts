import path from 'node:path';
import type { ts } from 'ts-morph';
import { isGeneratedAwaitable, isHelperModule, isUnwrapModule } from '../../../src/edits/await-helper.js';
import { localImportsOf } from '../../../src/edits/local-imports.js';
import { linkTo } from '../../../src/edits/module-links.js';
import { absolute, isJavaScript, isWithin, relative } from '../../../src/files/paths.js';
import { memoize } from '../../../src/maps.js';
import { hasTypeScriptBefore, isPublished, perSnapshot } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { flavourOf, OLDEST_TYPESCRIPT, type Flavour } from './flavour.js';
import { foldersFor } from './helper-folders.js';
import { helperStyleFor } from './helper-style.js';
import type { Helper } from './helper.js';
import { importGraphOf } from './import-graph.js';
import { numbered } from './names.js';
import { isTypeChecked } from './syntax.js';
import type { HelperCode, HelperModule, HelperPart } from './types.js';

interface HelperHome {
  path: string;
  /** Set where the file has to be written. */
  code?: HelperCode;
}

/**
 * The helper that ships with this file, or why there can be none. A new one has `unwrap` only if the run may write the
 * inline form, since nobody wants to merge a function that nothing calls.
 */
export function generatedHelperFor(
  file: ts.SourceFile,
  snapshot: Snapshot,
  mayInline: boolean,
): Helper | string {
  const home = file.statements.some(isGeneratedAwaitable) ? undefined : homeFor(file, snapshot);
  if (typeof home === 'string') return home;
  const isCompiled = !isJavaScript(home?.path ?? file.fileName) || isTypeChecked(file, snapshot.program);
  if (isCompiled && hasTypeScriptBefore(OLDEST_TYPESCRIPT, snapshot)) {
    return `The helper needs TypeScript ${OLDEST_TYPESCRIPT.join('.')} or later, and this package has an older one.`;
  }
  return {
    source: home ? modulesAt(home, file, snapshot, mayInline) : helperStyleFor([file], snapshot),
    warning:
      home && isPublished(file.fileName, snapshot) && !isPublished(home.path, snapshot)
        ? `Add ${relative(flavourOf(file, snapshot).folder, home.path)} to "files" in package.json: this file is published, and will import it.`
        : undefined,
    exportName: 'awaitable',
    failureTest: '!== null',
    errorFirst: false,
    hasUnwrap: true,
    narrows: !hasTypeScriptBefore([4, 8], snapshot),
    takesAnyValue: true,
    takesTypeArgument: true,
  };
}

function modulesAt(
  home: HelperHome,
  file: ts.SourceFile,
  snapshot: Snapshot,
  mayInline: boolean,
): Record<HelperPart, HelperModule> {
  const moduleAt = ({ path: target, code }: HelperHome, parts: HelperPart[]): HelperModule => ({
    link: { ...linkTo(target, file, snapshot)!, inert: true },
    create: code && { path: target, code, parts },
  });
  // Beside `export =`, the type that a later `unwrap` would need cannot be exported.
  const withUnwrap = mayInline || home.code?.exports === 'export =';
  const awaitable = moduleAt(home, withUnwrap ? ['awaitable', 'unwrap'] : ['awaitable']);
  if (!mayInline || home.code || isUnwrapModule(snapshot.files.readFile(home.path) ?? ''))
    return { awaitable, unwrap: awaitable };
  const { path: target, code } = unwrapBeside(home, file, snapshot);
  const resultFrom = `./${path.posix.basename(awaitable.link.specifier)}`;
  return { awaitable, unwrap: moduleAt({ path: target, code: code && { ...code, resultFrom } }, ['unwrap']) };
}

/** The helper's file is the user's now, so a function that it lacks gets a file of its own. */
function unwrapBeside(home: HelperHome, file: ts.SourceFile, snapshot: Snapshot): HelperHome {
  const helper = snapshot.program.getSourceFile(home.path);
  const tied = [file, helper ?? file].flatMap((each) => importGraphOf(snapshot).clusterOf(each));
  const flavour = flavourOf(file, snapshot);
  const present = tied.find(
    (each) => isUnwrapModule(each.text) && flavourOf(each, snapshot).key === flavour.key,
  );
  if (present) return { path: present.fileName };
  const target = pathIn(path.posix.dirname(home.path), 'unwrap', flavour, snapshot);
  return {
    path: target,
    code: snapshot.files.fileExists(target) ? undefined : codeFor([helper ?? file], snapshot),
  };
}

/** The one that it imports, or that of its cluster. A test comes before its own cluster to that of what it tests. */
function homeFor(file: ts.SourceFile, snapshot: Snapshot): HelperHome | string | undefined {
  const imported = localImportsOf(file, snapshot)
    .filter(({ isTypeOnly }) => !isTypeOnly)
    .map(({ target }) => target);
  const present = imported.find(({ text }) => isHelperModule(text));
  if (present) return { path: present.fileName };
  const { key } = flavourOf(file, snapshot);
  const graph = importGraphOf(snapshot);
  const tied = graph.isTest(file) ? [...imported, file] : [file];
  const clusters = new Set(tied.map((each) => graph.clusterOf(each)));
  return [...clusters].map((cluster) => homesOf(snapshot)(cluster)(key)).find(Boolean);
}

/** Looks at the whole cluster, so that the answer does not depend on which files are migrated first. */
const homesOf = perSnapshot((snapshot) =>
  memoize((cluster: readonly ts.SourceFile[]) =>
    memoize((key: string) =>
      findHome(
        cluster.filter((file) => isCompiledHere(snapshot)(file) && flavourOf(file, snapshot).key === key),
        snapshot,
      ),
    ),
  ),
);

/** The files of another tsconfig have an output folder, and so a helper, of their own. */
const isCompiledHere = perSnapshot(({ root, program }) => {
  const roots = new Set(program.getRootFileNames());
  return ({ fileName }: ts.SourceFile): boolean =>
    roots.has(fileName) || (!program.getCompilerOptions().composite && isWithin(root, fileName));
});

function findHome(users: ts.SourceFile[], snapshot: Snapshot): HelperHome | string | undefined {
  const present = users.find(({ text }) => isHelperModule(text));
  if (present) return { path: present.fileName };
  if (users.length < 2) return undefined;

  const flavour = flavourOf(users[0]!, snapshot);
  const paths = foldersFor(users, flavour.folder, snapshot).map((folder) =>
    pathIn(folder, 'awaitable', flavour, snapshot),
  );
  // Another tsconfig of the package may have written it.
  const written = paths.find((candidate) => snapshot.files.fileExists(candidate));
  const included = written ?? paths.find((candidate) => snapshot.includes(candidate));
  const target = included ?? paths[0];
  if (!target || written) return target ? { path: target } : undefined;
  if (!included && snapshot.program.getCompilerOptions().composite) {
    return `The tsconfig must list every file, so add ${relative(snapshot.root, target)} to it for the helper.`;
  }
  return { path: target, code: codeFor(users, snapshot) };
}

function codeFor(users: readonly ts.SourceFile[], snapshot: Snapshot): HelperCode {
  const largest = users.reduce((a, b) => (b.text.length > a.text.length ? b : a));
  const { language, exports } = flavourOf(largest, snapshot);
  const style = helperStyleFor(users, snapshot);
  const sample = { path: largest.fileName, text: largest.text };
  return { ...style, isPlain: style.isPlain && language === 'js', language, exports, sample };
}

/** A path that is free or holds the helper, and whose import could mean no other file or folder. */
function pathIn(
  folder: string,
  part: HelperPart,
  { language, extension }: Flavour,
  snapshot: Snapshot,
): string {
  const { files, sources } = snapshot;
  // awaitable.ts and awaitable.js would compile to the same file, and so would .mts and .mjs, or .cts and .cjs.
  const twin = extension === '.js' ? /\.[cm]?tsx?$/ : extension === '.mjs' ? /\.mts$/ : /\.cts$/;
  const amongTwins = sources.some(({ fileName }) => twin.test(fileName) && isWithin(folder, fileName));
  const wish = language === 'js' && amongTwins ? `${part}-js` : part;
  const holdsPart = part === 'awaitable' ? isHelperModule : isUnwrapModule;
  const isFree = (stem: string): boolean => {
    const base = absolute(folder, stem);
    const text = files.fileExists(base + extension) ? files.readFile(base + extension) : undefined;
    if (text !== undefined) return holdsPart(text);
    const rivals = ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json']
      .flatMap((other) => [
        base + other,
        absolute(folder, stem.charAt(0).toUpperCase() + stem.slice(1) + other),
      ])
      .filter((rival) => files.fileExists(rival) && !holdsPart(files.readFile(rival) ?? ''));
    return rivals.length === 0 && !files.directoryExists(base);
  };
  return absolute(folder, numbered(wish, isFree) + extension);
}
