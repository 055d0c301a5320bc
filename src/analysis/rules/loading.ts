// `import('./a')` and `require('./a')`: loading a module runs its top-level code, and that of what it imports.

import { ts } from 'ts-morph';
import { surroundings } from '../../knowledge/failure.js';
import { statementsRunOnLoad } from '../../project/components.js';
import type { Lookup } from '../lookup/lookup.js';
import { UNKNOWN } from '../model/answers.js';
import { EVALUATION, isRejection, isThrown, type Path } from '../model/path.js';
import { OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

export function askImport(flow: Flow, node: ts.CallExpression, path: Path): void {
  const [first] = node.arguments;
  const specifier = first && ts.isStringLiteralLike(first) ? first : undefined;
  const isDynamic = node.expression.kind === ts.SyntaxKind.ImportKeyword;
  if (isDynamic ? isRejection(path) : isThrown(path)) return askLoading(flow, specifier, isDynamic);
  const isModule = specifier && (!isDynamic || path[0]?.kind === 'await');
  if (!isThrown(path)) flow.ask(isModule ? flow.lookup.symbols.moduleAt(specifier) : OPAQUE, path);
}

function askLoading(flow: Flow, specifier: ts.StringLiteralLike | undefined, isDynamic: boolean): void {
  const { lookup } = flow;
  const { packages, symbols } = lookup;
  const module = specifier && symbols.moduleAt(specifier);
  if (module?.kind === 'outside' && module.platform) return;
  // In a bundle for the browser, the module may have to be fetched.
  if (isDynamic && isBundledForBrowser(symbols.options))
    flow.fail(surroundings('TypeError', 'the module cannot be fetched'));
  if (module?.kind === 'node') {
    const loaded = importedFrom(lookup, specifier!.getSourceFile());
    for (const file of importedFrom(lookup, module.node as ts.SourceFile, loaded))
      flow.at(file.statements[0], () => {
        const statements = statementsRunOnLoad(file);
        for (const node of statements === file.statements ? [file] : statements)
          flow.follow(node, EVALUATION);
      });
  } else if (!specifier || !(packages.isInstalled(specifier) || isData(lookup, specifier)))
    flow.emit(UNKNOWN);
}

function isBundledForBrowser({ module, moduleResolution, lib }: ts.CompilerOptions): boolean {
  const hasDom = lib?.some((name) => name.includes('dom')) ?? true;
  return hasDom && module === ts.ModuleKind.ESNext && moduleResolution === ts.ModuleResolutionKind.Bundler;
}

function isData({ symbols }: Lookup, specifier: ts.StringLiteralLike): boolean {
  return (
    specifier.text.endsWith('.json') && !!symbols.symbolAt(specifier)?.declarations?.some(ts.isSourceFile)
  );
}

const closures = new WeakMap<Lookup, Map<ts.SourceFile, Set<ts.SourceFile>>>();

/** A file and all that its `import` statements load, apart from those that are `loaded` already. */
function importedFrom(lookup: Lookup, start: ts.SourceFile, loaded?: Set<ts.SourceFile>): Set<ts.SourceFile> {
  const known = closures.get(lookup) ?? new Map<ts.SourceFile, Set<ts.SourceFile>>();
  closures.set(lookup, known);
  if (!loaded && known.has(start)) return known.get(start)!;
  const files = new Set(loaded?.has(start) ? [] : [start]);
  for (const file of files) {
    for (const statement of file.statements) {
      const specifier = loadedBy(statement);
      const module =
        specifier && ts.isStringLiteralLike(specifier) ? lookup.symbols.moduleAt(specifier) : undefined;
      if (module?.kind === 'node' && !loaded?.has(module.node as ts.SourceFile))
        files.add(module.node as ts.SourceFile);
    }
  }
  if (!loaded) known.set(start, files);
  return files;
}

function loadedBy(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportDeclaration(statement)) return statement.isTypeOnly ? undefined : statement.moduleSpecifier;
  const isValue =
    ts.isImportDeclaration(statement) && statement.importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword;
  return isValue ? statement.moduleSpecifier : undefined;
}
