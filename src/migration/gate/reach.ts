import { ts } from 'ts-morph';
import type { Edit } from '../../edits/change.js';
import { isInNodeModules, isJavaScript } from '../../project/paths.js';
import type { Revision } from '../draft.js';

/** Where a revision can make a diagnostic appear. */
export type Reach = 'nowhere' | 'file' | 'dependents';

/** A directive, the blank and `//` lines that the compiler looks past, and the line that it governs. */
const DIRECTIVE = /@ts-(?:ignore|expect-error).*(?:\s*\/\/.*)*\s*.*/g;

/** Outside JavaScript, the only comment text that the compiler acts on. A link counts as a use of its target. */
const MEANINGFUL_COMMENT = /@ts-|@jsx|\{@link|\/\/\/\s*</;

export function reachOfComments(file: string, { before, after, edits }: Revision): Reach {
  if (isJavaScript(file)) return 'dependents';
  if (edits.some(({ start, end, text }) => MEANINGFUL_COMMENT.test(before.slice(start, end) + text))) {
    return 'file';
  }
  const governed = (text: string): string => String(text.match(DIRECTIVE));
  return governed(before) === governed(after) ? 'nowhere' : 'file';
}

/** `old` and `current` are the trees of the revision's two texts. */
export function reachOfCode({ edits }: Revision, old: ts.SourceFile, current: ts.SourceFile): Reach {
  // In JavaScript, an assignment anywhere can declare a member or an export.
  if (isJavaScript(old.fileName) || !ts.isExternalModule(old)) return 'dependents';
  let shift = 0;
  for (const edit of edits) {
    const start = edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
    const isHidden =
      isPrivate(old, edit.start, edit.end) && isPrivate(current, start, start + edit.text.length);
    if (!isHidden && !addsNamedImport(edit)) return 'dependents';
  }
  return 'file';
}

function addsNamedImport({ start, end, text }: Edit): boolean {
  return start === end && /^\s*import \{[\w\s,$]*\} from (['"])[^'"]+\1;?\s*$/.test(text);
}

/** Whether a range lies in code that has no bearing on any type that another file can see. */
function isPrivate(node: ts.Node, start: number, end: number): boolean {
  const inner = ts.forEachChild(node, (child) => (child.pos < start && end < child.end ? child : undefined));
  if (!inner) return false;
  const isAnnotatedBody = ts.isFunctionLike(node) && node.type && 'body' in node && node.body === inner;
  const isTopLevelCall =
    ts.isSourceFile(node) && ts.isExpressionStatement(inner) && ts.isCallExpression(inner.expression);
  return Boolean(isAnnotatedBody) || isTopLevelCall || isPrivate(inner, start, end);
}

/** These files and all that import them, directly or not. Every file, if one of those declares a global. */
export function withDependents(program: ts.Program, files: Iterable<string>): Set<string> {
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
