import path from 'node:path';
import { ts } from 'ts-morph';
import type { ImportSyntax, ModuleLink } from './imports.js';
import { isJavaScript, relative } from '../files/paths.js';
import type { Snapshot } from '../project/snapshot.js';
import { memoize } from '../maps.js';
import { importSyntaxOf, needsSuffixes } from './module-system.js';
import { packageScopeOf, perSnapshot } from '../project/package-scope.js';

/** Whether relative specifiers end in nothing, in the emitted file's extension, or in the source's own. */
type Suffix = 'none' | 'js' | 'ts';

/** How `file` would import the file at `target`, which need not exist yet. Undefined for a classic script. */
export function linkTo(target: string, file: ts.SourceFile, snapshot: Snapshot): ModuleLink | undefined {
  const syntax = importSyntaxOf(file, snapshot);
  if (!syntax) return undefined;
  const route = relative(path.dirname(file.fileName), target);
  const [, stem = route, declaration, extension = ''] = /^(.*?)(\.d)?(\.[cm]?[jt]sx?)$/.exec(route) ?? [];
  const suffix = suffixFor(file, syntax, snapshot);
  const emitted = extension.replace('t', 'j').replace('x', keepsJsx(snapshot) ? 'x' : '');

  // Resolution never supplies .mjs or .cjs.
  let ending = suffix === 'none' && !/^\.[cm]/.test(extension) ? '' : emitted;
  if (ending && (isJavaScript(target) || (suffix === 'ts' && !declaration))) ending = extension;
  return { specifier: `${stem.startsWith('../') ? '' : './'}${stem}${ending}`, syntax };
}

function keepsJsx(snapshot: Snapshot): boolean {
  return snapshot.program.getCompilerOptions().jsx === ts.JsxEmit.Preserve;
}

function suffixFor(file: ts.SourceFile, syntax: ImportSyntax, snapshot: Snapshot): Suffix {
  const own = commonestSuffix([file]);
  const usual = own ?? usualSuffixes(snapshot)(kindOf(file, snapshot));
  const required = syntax === 'import' && !own && needsSuffixes(file, snapshot);
  if (usual && !(usual === 'none' && required)) return usual;
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    snapshot.program.getCompilerOptions();
  if (allowImportingTsExtensions || rewriteRelativeImportExtensions) return 'ts';
  const mayRunInNode = isJavaScript(file.fileName) || packageScopeOf(file.fileName, snapshot).isModule;
  return required || (syntax === 'import' && mayRunInNode) ? 'js' : 'none';
}

/** By majority among the files of the same language and module system. */
const usualSuffixes = perSnapshot((snapshot) =>
  memoize((kind: string) =>
    commonestSuffix(snapshot.sources.filter((peer) => kindOf(peer, snapshot) === kind)),
  ),
);

const kindOf = (file: ts.SourceFile, snapshot: Snapshot): string =>
  `${importSyntaxOf(file, snapshot)} ${isJavaScript(file.fileName)}`;

function commonestSuffix(files: readonly ts.SourceFile[]): Suffix | undefined {
  const suffixes = files.flatMap(specifiersIn).map(suffixOf);
  const count = (suffix: Suffix): number => suffixes.filter((other) => other === suffix).length;
  const seen = (['ts', 'js', 'none'] as const).filter((suffix) => count(suffix) > 0);
  return seen.sort((a, b) => count(b) - count(a))[0];
}

/** The compiler keeps every specifier of a file, those of `require` included, in a field that it does not declare. */
export function specifiersIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  const { imports = [] } = file as { imports?: ts.StringLiteralLike[] };
  return imports.filter((literal) => literal.pos >= 0);
}

/** Undefined for a specifier that shows no habit: a package, an asset, or one whose suffix is compulsory. */
function suffixOf(literal: ts.StringLiteralLike): Suffix | undefined {
  const { text, parent } = literal;
  if (!text.startsWith('.') || parent.kind === ts.SyntaxKind.JSDocImportTag) return undefined;
  if (ts.isLiteralTypeNode(parent) || (ts.isImportDeclaration(parent) && parent.importClause?.isTypeOnly)) {
    return /\.jsx?$/.test(text) ? 'js' : undefined;
  }
  if (/\.[cm]?tsx?$/.test(text)) return 'ts';
  if (/\.jsx?$/.test(text)) return 'js';
  return /\.\w+$|\?/.test(text) ? undefined : 'none';
}
