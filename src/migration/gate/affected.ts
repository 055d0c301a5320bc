import { ts } from 'ts-morph';
import { isInNodeModules, isWithin } from '../../files/paths.js';
import type { Span } from '../../files/place.js';
import type { Snapshot } from '../../project/snapshot.js';
import type { Draft, Layer } from '../draft.js';
import { isTypeChecked } from './diagnostics.js';
import { inferredTypesAt } from './inferred-types.js';
import { isImportEdit, reachOfCode, reachOfComments, type Reach } from './reach.js';
import { regionsAt } from './regions.js';

/** A file in which a diagnostic could appear: anywhere, or only in some of its statements and members. */
export interface Affected {
  file: string;
  regions?: ts.Node[];
}

/** What edits to a file's code are compared with. Plain data, so that the old checker can go before the new one comes. */
interface CodeOnDisk {
  /** Those of the edits, as they are now. */
  spans: Span[];
  types?: {
    /** Without the edits to imports. */
    spans: Span[];
    reach: Reach;
    inferred?: string;
    names: string[];
  };
}

/** Needs no program, so that a layer of plain tags costs no checker. */
export function mayAddFaults({ commentsOnly, revisions }: Layer): boolean {
  return [...revisions].some(
    ([file, revision]) => !commentsOnly || reachOfComments(file, revision) !== 'nowhere',
  );
}

/** For each file whose code these layers change. Where no file is type-checked, the old text is not needed. */
export function describeOnDisk(
  layers: readonly Layer[],
  draft: Draft,
  onDisk: Snapshot | undefined,
): Map<string, CodeOnDisk> {
  const ofCode = layers.filter(({ commentsOnly }) => !commentsOnly);
  const files = new Set(ofCode.flatMap(({ revisions }) => [...revisions.keys()]));
  const describe = (file: string): CodeOnDisk => {
    const edited = draft.editedSpans(file, ofCode);
    const spans = edited.map(({ now }) => now);
    if (!onDisk) return { spans };
    const tree = onDisk.program.getSourceFile(file);
    if (!tree) return { spans, types: { spans, reach: 'dependents', names: [] } };
    const text = draft.texts.get(file) ?? '';
    const inCode = edited.filter(
      ({ onDisk: span, now }) => !isImportEdit(tree, span, text.slice(now.start, now.end)),
    );
    const old = inCode.map((each) => each.onDisk);
    const reach = reachOfCode(tree, old);
    const inferred = reach === 'inferred' ? inferredTypesAt(old, tree, onDisk.program) : undefined;
    return { spans, types: { spans: inCode.map(({ now }) => now), reach, inferred, names: namesIn(tree) } };
  };
  return new Map([...files].map((file) => [file, describe(file)]));
}

/** The parts of a package in which these layers could add a diagnostic, in the order that tsc checks them. */
export function affectedBy(
  layers: readonly Layer[],
  before: ReadonlyMap<string, CodeOnDisk>,
  { program, root }: Snapshot,
  targets: ReadonlySet<string>,
): Affected[] {
  const whole = new Set(
    layers.flatMap(({ changes }) => changes.flatMap(({ newFiles = [] }) => newFiles.map(({ path }) => path))),
  );
  const spreading: string[] = [];
  const regions = new Map<string, ts.Node[] | undefined>();
  for (const [file, revision] of layers.flatMap(({ commentsOnly, revisions }) =>
    commentsOnly ? [...revisions] : [],
  )) {
    const reach = program.getSourceFile(file) && reachOfComments(file, revision);
    if (reach === 'dependents') spreading.push(file);
    if (reach === 'file' && isTypeChecked(program, file)) whole.add(file);
  }
  for (const [file, { spans, types }] of before) {
    const tree = program.getSourceFile(file);
    if (!tree) continue;
    const isContained = !types || keepsTypes(types, tree, program);
    if (!isContained) spreading.push(file);
    const [old, names] = types ? [new Set(types.names), new Set(namesIn(tree))] : [];
    const renamed = [...(old ?? []), ...(names ?? [])].filter((name) => old?.has(name) !== names?.has(name));
    // Unchecked JavaScript still has errors of its own code, such as a name declared twice.
    regions.set(file, isContained ? regionsAt(spans, renamed, tree, program) : undefined);
  }
  for (const file of withDependents(program, spreading)) if (isTypeChecked(program, file)) whole.add(file);

  // The sources of other packages are checked with those packages, under their own options.
  const listed = new Set(program.getRootFileNames());
  const isOwn = (file: string): boolean => targets.has(file) || listed.has(file) || isWithin(root, file);
  return program
    .getSourceFiles()
    .map(({ fileName }) => fileName)
    .filter((file) => (whole.has(file) || regions.has(file)) && isOwn(file))
    .map((file) => ({ file, regions: whole.has(file) ? undefined : regions.get(file) }));
}

function keepsTypes(
  { spans, reach, inferred }: NonNullable<CodeOnDisk['types']>,
  tree: ts.SourceFile,
  program: ts.Program,
): boolean {
  if (reach === 'dependents' || reachOfCode(tree, spans) !== reach) return false;
  return inferred === undefined || inferred === inferredTypesAt(spans, tree, program);
}

/** Those that a file declares or imports at its top. */
function namesIn(tree: ts.SourceFile): string[] {
  return [...((tree as { locals?: ts.SymbolTable }).locals?.keys() ?? [])].map(ts.unescapeLeadingUnderscores);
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
