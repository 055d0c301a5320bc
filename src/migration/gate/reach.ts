import { ts } from 'ts-morph';
import { isJavaScript } from '../../files/paths.js';
import type { Span } from '../../files/place.js';
import type { Revision } from '../draft.js';

/** Where a revision can make a diagnostic appear. `inferred` is its file, and its dependents if an inferred type changes. */
export type Reach = 'nowhere' | 'file' | 'inferred' | 'dependents';

/** A directive, the blank and `//` lines that the compiler looks past, and the line that it governs. */
const DIRECTIVE = /@ts-(?:ignore|expect-error).*(?:\s*\/\/.*)*\s*.*/g;

/** The other comments that the compiler acts on. A link counts as a use of its target. */
const PRAGMA_OR_LINK = /@(?:ts-|jsx).*|\/\/\/\s*<.*|\{@link[^}]*/g;

const reaches = new WeakMap<Revision, Reach>();

export function reachOfComments(file: string, revision: Revision): Reach {
  const reach = reaches.get(revision) ?? compareComments(file, revision);
  reaches.set(revision, reach);
  return reach;
}

function compareComments(file: string, { before, after }: Revision): Reach {
  if (isJavaScript(file) && typeDocsIn(file, before) !== typeDocsIn(file, after)) return 'dependents';
  const isKept = (pattern: RegExp): boolean => String(before.match(pattern)) === String(after.match(pattern));
  return isKept(DIRECTIVE) && isKept(PRAGMA_OR_LINK) ? 'nowhere' : 'file';
}

/** The doc tags that carry types in JavaScript, each with the node that it is on. The checker never reads `@throws`. */
function typeDocsIn(file: string, text: string): string {
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const isInert = (tag: ts.JSDocTag): boolean => ts.isJSDocThrowsTag(tag) || ts.isJSDocUnknownTag(tag);
  const parts: unknown[] = [(tree as { jsDocDiagnostics?: unknown[] }).jsDocDiagnostics?.length ?? 0];
  let nodes = 0;
  const visit = (node: ts.Node): void => {
    nodes++;
    // Most tags count only in a node's last comment.
    (node as { jsDoc?: ts.JSDoc[] }).jsDoc?.toReversed().forEach(({ tags }, fromLast) => {
      for (const tag of tags?.filter((each) => !isInert(each)) ?? []) {
        parts.push(nodes, fromLast, text.slice(tag.pos, tag.end).replace(/[\r\n]\s*\*|\s/g, ''));
      }
    });
    ts.forEachChild(node, visit);
  };
  visit(tree);
  return parts.join();
}

/** The reach of edits to code, seen in the tree from before them or from after. The wider of the two counts. */
export function reachOfCode(tree: ts.SourceFile, spans: readonly Span[]): Reach {
  const { fileName: file, text } = tree;
  const isModule = ts.isExternalModule(tree) || (isJavaScript(file) && /\brequire\(|\bexports\b/.test(text));
  if (!isModule) return 'dependents';
  const found = new Set(spans.map(({ start, end }) => reachOfRange(tree, start, end)));
  if (found.has('dependents')) return 'dependents';
  // In JavaScript, an assignment in any body can declare a member or an export.
  return found.has('inferred') || isJavaScript(file) ? 'inferred' : 'file';
}

/** Whether putting `text` at a span only gives the file more names: in an import, or as new named imports. */
export function isImportEdit({ statements }: ts.SourceFile, { start, end }: Span, text: string): boolean {
  const around = statements.find((node) => node.getStart() < start && start < node.end);
  const clause = around && ts.isImportDeclaration(around) ? around.importClause : undefined;
  if (around) return !!clause && start === end && end <= clause.end && /^[\w$\s,{}]*$/.test(text);
  const namedImports =
    /^(?:\s*(?:import (?:type )?\{[\w\s,$]*\} from ['"][^'"]+['"]|const \{[\w\s,:$]*\} = require\(['"][^'"]+['"]\));?)*\s*$/;
  return start === end && namedImports.test(text);
}

/** What bearing the code in a range has on the types that other files can see. */
function reachOfRange(node: ts.Node, start: number, end: number, soFar: Reach = 'dependents'): Reach {
  const inner = ts.forEachChild(node, (child) => (child.pos < start && end < child.end ? child : undefined));
  if (!inner) return soFar;
  const isBody = ts.isFunctionLike(node) && 'body' in node && node.body === inner;
  const isTopLevelCall =
    ts.isSourceFile(node) && ts.isExpressionStatement(inner) && ts.isCallExpression(inner.expression);
  if ((isBody && node.type) || (isTopLevelCall && !isJavaScript(node.fileName))) return 'file';
  return reachOfRange(inner, start, end, isBody ? 'inferred' : ts.isClassLike(inner) ? 'dependents' : soFar);
}
