import path from 'node:path';
import { ts } from 'ts-morph';
import type { ImportSyntax, ModuleLink } from './imports.js';
import { ancestors, isJavaScript, isWithin, relative } from '../files/paths.js';
import type { Snapshot } from '../project/snapshot.js';
import { memoize } from '../maps.js';
import { lintRulesFor } from './lint-rules.js';
import { isTypeOnly, localImportsOf, specifiersIn } from './local-imports.js';
import { aliasFor } from './path-aliases.js';
import { importSyntaxOf, needsSuffixes } from './module-system.js';
import { nearestFile, packageScopeOf, perSnapshot } from '../project/package-scope.js';

/** Whether relative specifiers end in nothing, in the emitted file's extension, or in the source's own. */
type Suffix = 'none' | 'js' | 'ts';

/** How `file` would import the file at `target`, which need not exist yet. Undefined for a classic script. */
export function linkTo(target: string, file: ts.SourceFile, snapshot: Snapshot): ModuleLink | undefined {
  const syntax = importSyntaxOf(file, snapshot);
  if (!syntax) return undefined;
  const lint = lintRulesFor(file.fileName, snapshot);
  const { nameOrder } = lint;
  const present = localImportsOf(file, snapshot).find(
    (each) => each.target.fileName === target && !each.isTypeOnly,
  );
  if (present) return { specifier: present.literal.text, syntax, nameOrder };
  const route = relative(path.dirname(file.fileName), target);
  const [, stem = route, declaration, extension = ''] = /^(.*?)(\.d)?(\.[cm]?[jt]sx?)$/.exec(route) ?? [];
  const suffix = suffixFor(file, syntax, snapshot);
  const emitted = extension.replace('t', 'j').replace('x', keepsJsx(snapshot) ? 'x' : '');

  // Resolution never supplies .mjs or .cjs.
  let ending = suffix === 'none' && !/^\.[cm]/.test(extension) ? '' : emitted;
  if (ending && (isJavaScript(target) || (suffix === 'ts' && !declaration))) ending = extension;
  const specifier =
    aliasFor(target, route, file, snapshot) ?? `${stem.startsWith('../') ? '' : './'}${stem}${ending}`;
  const startsGroup = lint.spacesImportGroups || spacesImportGroups(snapshot);
  return { specifier, syntax, startsGroup, partsParents: lint.partsParents, nameOrder };
}

/** Whether most files leave a blank line above their first relative import. */
const spacesImportGroups = perSnapshot(({ sources }): boolean => {
  const gaps = sources.flatMap((file) => {
    const imports = file.statements.filter(ts.isImportDeclaration);
    const first = imports.find(({ moduleSpecifier }) =>
      (moduleSpecifier as ts.StringLiteral).text.startsWith('.'),
    );
    return first && first !== imports[0]
      ? /\n\s*\n/.test(file.text.slice(first.pos, first.getStart(file)))
      : [];
  });
  return gaps.filter(Boolean).length > gaps.length / 2;
});

function keepsJsx(snapshot: Snapshot): boolean {
  return snapshot.program.getCompilerOptions().jsx === ts.JsxEmit.Preserve;
}

function suffixFor(file: ts.SourceFile, syntax: ImportSyntax, snapshot: Snapshot): Suffix {
  const own = commonestSuffix([file]);
  if (own !== 'none' && isDeno(file, snapshot)) return 'ts';
  const usual = own ?? usualSuffix(file, snapshot);
  const required = syntax === 'import' && !own && needsSuffixes(file, snapshot);
  if (usual && !(usual === 'none' && required)) return usual;
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    snapshot.program.getCompilerOptions();
  if (allowImportingTsExtensions || rewriteRelativeImportExtensions) return 'ts';
  const mayRunInNode = isJavaScript(file.fileName) || packageScopeOf(file.fileName, snapshot).isModule;
  return required || (syntax === 'import' && mayRunInNode) ? 'js' : 'none';
}

/** Deno loads TypeScript by its own name. */
function isDeno({ fileName, text }: ts.SourceFile, snapshot: Snapshot): boolean {
  const config = nearestFile(
    fileName,
    ['deno.json', 'deno.jsonc', 'tsconfig.json', 'package.json'],
    snapshot,
  );
  const isSole =
    /deno\.jsonc?$/.test(config ?? '') &&
    !snapshot.files.fileExists(config!.replace(/deno\.jsonc?$/, 'package.json'));
  return isSole || /\bfrom ['"](?:npm|jsr|https):/.test(text);
}

/** By majority among the nearest files that have the same language and module system. */
function usualSuffix(file: ts.SourceFile, snapshot: Snapshot): Suffix | undefined {
  const suffixIn = suffixesByKind(snapshot)(kindOf(file, snapshot));
  const nearest = ancestors(path.posix.dirname(file.fileName)).find(suffixIn);
  return nearest === undefined ? undefined : suffixIn(nearest);
}

const suffixesByKind = perSnapshot((snapshot) =>
  memoize((kind: string) => {
    const peers = snapshot.sources.filter((peer) => kindOf(peer, snapshot) === kind);
    return memoize((folder: string) =>
      commonestSuffix(peers.filter(({ fileName }) => isWithin(folder, fileName))),
    );
  }),
);

const kindOf = (file: ts.SourceFile, snapshot: Snapshot): string =>
  `${importSyntaxOf(file, snapshot)} ${isJavaScript(file.fileName)}`;

function commonestSuffix(files: readonly ts.SourceFile[]): Suffix | undefined {
  const suffixes = files.flatMap(specifiersIn).map(suffixOf);
  const count = (suffix: Suffix): number => suffixes.filter((other) => other === suffix).length;
  const seen = (['ts', 'js', 'none'] as const).filter((suffix) => count(suffix) > 0);
  return seen.sort((a, b) => count(b) - count(a))[0];
}

/** Undefined for a specifier that shows no habit: a package, an asset, or one whose suffix is compulsory. */
function suffixOf(literal: ts.StringLiteralLike): Suffix | undefined {
  const { text, parent } = literal;
  if (!text.startsWith('.') || parent.kind === ts.SyntaxKind.JSDocImportTag) return undefined;
  if (isTypeOnly(literal)) {
    return /\.jsx?$/.test(text) ? 'js' : undefined;
  }
  if (/\.[cm]?tsx?$/.test(text)) return 'ts';
  if (/\.jsx?$/.test(text)) return 'js';
  return /\.\w+$|\?/.test(text) ? undefined : 'none';
}
