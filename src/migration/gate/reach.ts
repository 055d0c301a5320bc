import { ts } from 'ts-morph';
import type { Edit } from '../../edits/change.js';
import { isJavaScript } from '../../files/paths.js';
import type { Revision } from '../draft.js';
import { parseCode } from './tokens.js';

/** Where a revision can make a diagnostic appear. */
export type Reach = 'nowhere' | 'file' | 'dependents';

/** A directive, the blank and `//` lines that the compiler looks past, and the line that it governs. */
const DIRECTIVE = /@ts-(?:ignore|expect-error).*(?:\s*\/\/.*)*\s*.*/g;

/** The other comments that the compiler acts on outside JavaScript. A link counts as a use of its target. */
const PRAGMA_OR_LINK = /@(?:ts-|jsx).*|\/\/\/\s*<.*|\{@link[^}]*/g;

const reaches = new WeakMap<Revision, Reach>();

export function reachOf(file: string, revision: Revision, commentsOnly: boolean): Reach {
  const reach = reaches.get(revision) ?? (commentsOnly ? reachOfComments : reachOfCode)(file, revision);
  reaches.set(revision, reach);
  return reach;
}

function reachOfComments(file: string, { before, after }: Revision): Reach {
  if (isJavaScript(file)) return 'dependents';
  const isKept = (pattern: RegExp): boolean => String(before.match(pattern)) === String(after.match(pattern));
  return isKept(DIRECTIVE) && isKept(PRAGMA_OR_LINK) ? 'nowhere' : 'file';
}

function reachOfCode(file: string, { before, after, edits }: Revision): Reach {
  // In JavaScript, an assignment anywhere can declare a member or an export.
  if (isJavaScript(file)) return 'dependents';
  const old = parseCode(file, before);
  if (!ts.isExternalModule(old)) return 'dependents';
  const current = parseCode(file, after);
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
