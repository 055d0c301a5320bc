import type { ts } from 'ts-morph';
import { lintRulesFor } from '../../../src/edits/lint-rules.js';
import { localImportsOf } from '../../../src/edits/local-imports.js';
import { linkTo } from '../../../src/edits/module-links.js';
import { absolute, isJavaScript, isWithin, relative } from '../../../src/files/paths.js';
import { memoize } from '../../../src/maps.js';
import { isPublished, perSnapshot, typeScriptVersionOf } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { alwaysUsesBraces } from './braces.js';
import { flavourOf, type Flavour } from './flavour.js';
import { foldersFor } from './helper-folders.js';
import type { Helper } from './helper.js';
import { importGraphOf } from './import-graph.js';
import { numbered } from './names.js';
import { isGeneratedAwaitable, isHelperModule } from '../../../src/edits/await-helper.js';
import { isTypeChecked } from './syntax.js';
import type { NewHelper } from './types.js';

interface HelperHome {
  path: string;
  create?: NewHelper;
}

/** The helper that ships with this file, which has no link where it is a private copy; or why there can be none. */
export function generatedHelperFor(file: ts.SourceFile, snapshot: Snapshot): Helper | string {
  const home = file.statements.some(isGeneratedAwaitable) ? undefined : homeFor(file, snapshot);
  if (typeof home === 'string') return home;
  const [major = Infinity, minor = 0] = typeScriptVersionOf(snapshot) ?? [];
  if (!isJavaScript(home?.path ?? file.fileName) && (major < 4 || (major === 4 && minor < 5))) {
    return `The helper needs TypeScript 4.5 or later, and this package has ${major}.${minor}.`;
  }
  return {
    link: home && { ...linkTo(home.path, file, snapshot)!, inert: true },
    create: home?.create,
    isPlain: wantsPlainTypes([file], snapshot),
    isBrief: !lintRulesFor(file.fileName, snapshot).jsdoc,
    warning:
      home && isPublished(file.fileName, snapshot) && !isPublished(home.path, snapshot)
        ? `Add ${relative(flavourOf(file, snapshot).folder, home.path)} to "files" in package.json: this file is published, and will import it.`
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

/** The one that it imports, or that of its cluster. A test comes before its own cluster to that of what it tests. */
function homeFor(file: ts.SourceFile, snapshot: Snapshot): HelperHome | string | undefined {
  const imported = localImportsOf(file, snapshot)
    .filter(({ isTypeOnly }) => !isTypeOnly)
    .map(({ target }) => target);
  const present = imported.find(({ text }) => isHelperModule(text));
  if (present) return { path: present.fileName };
  const { key } = flavourOf(file, snapshot);
  const clusters = new Set([...imported, file].map((each) => importGraphOf(snapshot).clusterOf(each)));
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
  const [largest] = users.toSorted((a, b) => b.text.length - a.text.length);
  if (!largest || users.length < 2) return undefined;

  const flavour = flavourOf(largest, snapshot);
  const paths = foldersFor(users, flavour.folder, snapshot).map((folder) =>
    pathIn(folder, flavour, snapshot),
  );
  // Another tsconfig of the package may have written it.
  const written = paths.find((candidate) => snapshot.files.fileExists(candidate));
  const included = written ?? paths.find((candidate) => snapshot.includes(candidate));
  const path = included ?? paths[0];
  if (!path || written) return path ? { path } : undefined;
  if (!included && snapshot.program.getCompilerOptions().composite) {
    return `The tsconfig must list every file, so add ${relative(snapshot.root, path)} to it for the helper.`;
  }
  const { language, exports } = flavour;
  const sample = { path: largest.fileName, text: largest.text };
  return {
    path,
    create: {
      path,
      language,
      exports,
      sample,
      braces: alwaysUsesBraces(snapshot),
      isPlain: wantsPlainTypes(users, snapshot),
    },
  };
}

/** In JavaScript that no compiler checks, the full type is only clutter, and a JSDoc lint may refuse it. */
function wantsPlainTypes(users: ts.SourceFile[], snapshot: Snapshot): boolean {
  return users.every(
    (file) =>
      isJavaScript(file.fileName) &&
      (!isTypeChecked(file, snapshot.program) || lintRulesFor(file.fileName, snapshot).jsdoc),
  );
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
    if (text !== undefined) return isHelperModule(text);
    const rivals = ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json']
      .flatMap((other) => [base + other, absolute(folder, `A${stem.slice(1)}${other}`)])
      .filter((rival) => files.fileExists(rival) && !isHelperModule(files.readFile(rival) ?? ''));
    return rivals.length === 0 && !files.directoryExists(base);
  };
  return absolute(folder, numbered(wish, isFree) + extension);
}
