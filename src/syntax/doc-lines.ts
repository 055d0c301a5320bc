// The one reader of doc comments: their lines, and where their tags start.

import type { Span } from '../files/place.js';

/** A line of a doc comment that has words on it. The span leaves out the margin and the comment's own marks. */
export interface DocLine extends Span {
  /** The indentation and star before the words. The first line of a comment has none. */
  margin?: string;
  /** The name of the block tag that opens the line, outside a code fence. */
  tag?: string;
  /** It is part of a code sample. */
  fenced?: boolean;
}

export const EMPTY_LINE = /\r?\n[ \t*]*\r?\n/;

const FENCE = /^(?:```(?!.*```)|~~~)/;

export function readDocLines(doc: string): DocLine[] {
  const opener = '/**'.length;
  const inside = doc.slice(opener).replace(/\*+\/$/, '');
  const lines: DocLine[] = [];
  for (const { 0: line, index } of inside.matchAll(/.+/g)) {
    const margin = (index === 0 ? /^\**\s*/ : /^\s*(?:\*+\s*)?/).exec(line)?.[0] ?? '';
    if (margin === line) continue;
    const start = opener + index;
    lines.push({
      start: start + margin.length,
      end: start + line.trimEnd().length,
      margin: index === 0 ? undefined : margin,
      tag: /^@(\w+)/.exec(line.slice(margin.length))?.[1],
    });
  }
  forgetTagsInFences(doc, lines);
  return lines;
}

/** `@Injectable()` in a code sample is no tag. A fence that is never closed hides nothing. */
function forgetTagsInFences(doc: string, lines: DocLine[]): void {
  let fenced: DocLine[] | undefined;
  for (const line of lines) {
    const words = doc.slice(line.start, line.end);
    if (!FENCE.test(fenced ? words : words.replace(/^@example\s+/, ''))) fenced?.push(line);
    else if (!fenced) fenced = [];
    else {
      for (const inFence of fenced) Object.assign(inFence, { tag: undefined, fenced: true });
      fenced = undefined;
    }
  }
}

export const THROWS_TAGS = ['throws', 'throw', 'exception', 'rejects'];

/** Any tag that opens a line, or one of these after other words. A code span is matched only to pass over it. */
const TAG_START = new RegExp(
  String.raw`\x60.*?\x60|(?:^|(?<=\s)(?=@(?:${THROWS_TAGS.join('|')}|returns?|param)\b))@(\w+)`,
  'g',
);

/** Each tag from its `@` to the end of its last word. */
export function readBlockTags(doc: string): (Span & { name: string })[] {
  const starts = readDocLines(doc).flatMap(({ start, end, fenced }) =>
    [...doc.slice(start, end).matchAll(TAG_START)].flatMap(({ 1: name, index }) =>
      name && !fenced ? { name, start: start + index } : [],
    ),
  );
  return starts.map((tag, at) => ({
    ...tag,
    end: doc.slice(0, starts[at + 1]?.start ?? -2).replace(/(?:\s|(?<=\s)\*+)+$/, '').length,
  }));
}

const DEFINITIONS = ['typedef', 'callback', 'overload'];

/** The lines before any `@typedef`, `@callback` or `@overload`, which would claim the tags after it. */
export function linesBeforeDefinitions(lines: DocLine[]): DocLine[] {
  const first = lines.findIndex(({ tag }) => DEFINITIONS.includes(tag ?? ''));
  return first === -1 ? lines : lines.slice(0, first);
}

/** Whether the comment defines a type or an overload, and says nothing of the function below it. */
export function isOnlyDefinitions(doc: string): boolean {
  let inside: 'nothing' | 'type' | 'signature' = 'nothing';
  let defines = false;
  for (const { tag = '' } of readDocLines(doc)) {
    if (DEFINITIONS.includes(tag)) {
      defines = true;
      inside = tag === 'typedef' ? 'type' : 'signature';
    } else if (/^(?:param|arg|argument|this|returns?)$/.test(tag)) {
      if (inside !== 'signature') return false;
      if (tag.startsWith('return')) inside = 'nothing';
    } else if (tag === 'type' && inside !== 'type') return false;
  }
  return defines;
}
