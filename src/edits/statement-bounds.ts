import type * as t from '@babel/types';
import { hasLineBreak, lineEndAt, startsLine } from './lines.js';
import { parseSource, type Located } from './parse.js';
import type { SourceText } from './transform.js';

const TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const COMMENTS_TO_LINE_END = /(?:[ \t]|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:\/\/.*)?$/my;

/** The offset of the first token at or after an offset. */
export function skipTrivia(text: string, offset: number): number {
  TRIVIA.lastIndex = offset;
  TRIVIA.test(text);
  return TRIVIA.lastIndex;
}

export function commentsBetween(source: SourceText, start: number, end: number): Located<t.Comment>[] {
  return parseSource(source).comments.filter((comment) => start <= comment.start && comment.end <= end);
}

/** Where a statement ends to the eye: a semicolon that opens a later line only guards the next statement. */
export function visibleEndOf(source: SourceText, { start, end }: { start: number; end: number }): number {
  const { text } = source;
  if (text[end - 1] !== ';' || !startsLine(text, end - 1)) return end;
  let visibleEnd = text.slice(0, end - 1).trimEnd().length;
  for (const comment of commentsBetween(source, start, end).reverse()) {
    if (comment.end >= visibleEnd) visibleEnd = text.slice(0, comment.start).trimEnd().length;
  }
  return visibleEnd;
}

/** The end of the line, past any comments that trail an offset. Undefined where more code follows on that line. */
export function endOfTrailingComments(text: string, offset: number): number | undefined {
  COMMENTS_TO_LINE_END.lastIndex = offset;
  return COMMENTS_TO_LINE_END.test(text) ? lineEndAt(text, COMMENTS_TO_LINE_END.lastIndex) : undefined;
}

/** Whether a statement inserted at an offset needs a semicolon to keep the code after it from joining it. */
export function needsSemicolonAt(text: string, offset: number): boolean {
  const next = skipTrivia(text, offset);
  const character = text.charAt(next);
  if (character === '' || character === '}') return false;
  return !hasLineBreak(text.slice(offset, next)) || '([`+-/<*'.includes(character);
}
