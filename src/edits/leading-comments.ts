import { startsLine } from './lines.js';
import { parseSource } from './parse.js';
import { skipTrivia } from './statement-bounds.js';
import type { SourceText } from './transform.js';

/** Moves up past the comments that belong to the code at an offset. */
export function aboveComments(
  source: SourceText,
  offset: number,
  belongs: (words: string) => boolean,
): number {
  const { text } = source;
  const comment = parseSource(source).comments.findLast(({ end }) => end <= offset);
  const isAttached =
    comment &&
    skipTrivia(text, comment.end) >= offset &&
    startsLine(text, comment.start) &&
    belongs(comment.value);
  return isAttached ? aboveComments(source, comment.start, belongs) : offset;
}
