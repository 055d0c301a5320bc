import { ts } from 'ts-morph';
import { isInNodeModules, isWithin } from '../../files/paths.js';
import { memoize } from '../../maps.js';
import type { Snapshot } from '../../project/snapshot.js';
import type { Layer } from '../draft.js';
import { isTypeChecked } from './diagnostics.js';
import { keepsInferredTypes } from './inferred-types.js';
import { reachOf, type Reach } from './reach.js';

/** Needs no program, so that a layer of plain tags costs no checker. */
export function mayAddFaults({ commentsOnly, revisions }: Layer): boolean {
  return [...revisions].some(([file, revision]) => reachOf(file, revision, commentsOnly) !== 'nowhere');
}

/** The files of a package in which these layers could add a diagnostic, in the order that tsc checks them. */
export function filesAffectedBy(
  layers: readonly Layer[],
  { program, root }: Snapshot,
  targets: ReadonlySet<string>,
  onDisk: Snapshot,
): string[] {
  const affected = new Set<string>();
  const keepsTypes = memoize((file: string) => keepsInferredTypes(file, onDisk.program, program));
  for (const { changes, commentsOnly, revisions } of layers) {
    const reaching = (reach: Reach): string[] =>
      [...revisions].flatMap(([file, revision]) =>
        program.getSourceFile(file) && reachOf(file, revision, commentsOnly) === reach ? file : [],
      );
    const retyped = reaching('inferred').filter((file) => !keepsTypes(file));
    const spreading = withDependents(program, [...reaching('dependents'), ...retyped]);
    for (const file of [...reaching('file'), ...reaching('inferred'), ...spreading]) {
      // Unchecked JavaScript still has errors of its own code, such as a name declared twice.
      if (isTypeChecked(program, file) || (!commentsOnly && revisions.has(file))) affected.add(file);
    }
    for (const { path } of changes.flatMap((change) => change.newFiles ?? [])) affected.add(path);
  }

  // The sources of other packages are checked with those packages, under their own options.
  const listed = new Set(program.getRootFileNames());
  const isOwn = (file: string): boolean => targets.has(file) || listed.has(file) || isWithin(root, file);
  const files = program.getSourceFiles().map(({ fileName }) => fileName);
  return files.filter((file) => affected.has(file) && isOwn(file));
}

/** These files and all that import them, directly or not. Every file, if one of those declares a global. */
function withDependents(program: ts.Program, files: Iterable<string>): Set<string> {
  const found = new Set(files);
  if (found.size === 0) return found;
  const own = program
    .getSourceFiles()
    .filter((tree) => !isInNodeModules(tree.fileName) && !program.isSourceFileDefaultLibrary(tree));
  const importers = importersIn(program, own);
  for (const file of found) {
    const tree = program.getSourceFile(file);
    if (tree && declaresGlobals(tree, program)) return new Set(own.map(({ fileName }) => fileName));
    for (const importer of importers.get(file) ?? []) found.add(importer);
  }
  return found;
}

function importersIn(program: ts.Program, trees: readonly ts.SourceFile[]): Map<string, Set<string>> {
  const checker = program.getTypeChecker();
  const importers = new Map<string, Set<string>>();
  for (const tree of trees) {
    // The compiler's list of specifiers covers `require`, `import()` and JSDoc, but is not in its typings.
    for (const specifier of (tree as ts.SourceFile & { imports: ts.StringLiteralLike[] }).imports) {
      for (const declaration of checker.getSymbolAtLocation(specifier)?.declarations ?? []) {
        const { fileName } = declaration.getSourceFile();
        importers.set(fileName, (importers.get(fileName) ?? new Set()).add(tree.fileName));
      }
    }
  }
  return importers;
}

function declaresGlobals(tree: ts.SourceFile, program: ts.Program): boolean {
  const isModule = program.getTypeChecker().getSymbolAtLocation(tree) !== undefined;
  return !isModule || tree.statements.some(isAugmentation);
}

function isAugmentation(node: ts.Node): boolean {
  if (!ts.isModuleDeclaration(node)) return false;
  return ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}
