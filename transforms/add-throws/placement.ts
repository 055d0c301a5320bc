import type { Span } from '../../src/files/place.js';
import type { Host } from './facts/tags.js';
import type { Edit } from '../../src/edits/change.js';
import { isDirective, isLineUnderDirective, isLineUnderLineDirective } from '../../src/edits/directives.js';
import { hasLineBreak, indentAt, lineStartAt, startsLine } from '../../src/edits/lines.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';

/** Where a doc comment starts, and what it takes for TypeScript to attach it to its host. */
export interface DocPlacement {
  start: number;
  indent: string;
  /** The comment stays on one line, with what follows it. */
  inline: boolean;
  /** Line breaks that make the comment start a line. Neighbours on one line share them. */
  breaks: Edit[];
}

/** Undefined where the comment needs a line of its own, and a directive forbids breaking the line. */
export function placeDoc(
  source: SourceText,
  host: Host,
  doc: Span | undefined,
  tagCount: number,
): DocPlacement | undefined {
  const { text } = source;
  const start = doc?.start ?? startOfAttachedComments(text, host);
  const inPlace = (at: number, inline: boolean): DocPlacement => ({
    start: at,
    indent: indentAt(text, at),
    inline,
    breaks: [],
  });

  if (startsLine(text, start)) return inPlace(start, doc !== undefined && mustStayOneLine(text, doc, host));
  // run(); // @ts-expect-error
  // function target() {}
  if (!doc && startsLine(text, host.start)) return inPlace(host.start, true);

  const isBreakable = !isLineUnderDirective(text, start);
  // A line break after `return` or `yield` would end the statement.
  if (host.kind === 'expression') return inPlace(start, true);
  if (host.kind === 'declarator' && (!isBreakable || (!doc && tagCount === 1))) return inPlace(start, true);
  if (!isBreakable) return undefined;
  return { start, inline: false, ...breakLine(source, host, start) };
}

/** A new comment goes above the directives, and above the comments on the host's own line. */
function startOfAttachedComments(text: string, host: Host): number {
  let start = host.start;
  for (const comment of host.comments.toReversed()) {
    const words = text.slice(comment.start, comment.end);
    // Of several doc comments, only the last one counts.
    if (isDocComment(words)) break;
    if (isDirective(words) || !hasLineBreak(text.slice(comment.start, start))) start = comment.start;
  }
  return start;
}

export function isDocComment(comment: string): boolean {
  return comment.startsWith('/**') && comment !== '/**/';
}

/** A directive above a one-line comment may be meant for the comment's types or length, or for the code beside it. */
function mustStayOneLine(text: string, doc: Span, host: Host): boolean {
  if (hasLineBreak(text.slice(doc.start, doc.end))) return false;
  const sharesLine = !hasLineBreak(text.slice(doc.end, host.start));
  return (sharesLine ? isLineUnderDirective : isLineUnderLineDirective)(text, doc.start);
}

/** Braces on one line open up whole, as a formatter would leave them. Elsewhere only the host moves down. */
function breakLine(source: SourceText, host: Host, start: number): Pick<DocPlacement, 'indent' | 'breaks'> {
  const { text } = source;
  const unit = detectStyle(source).indent;
  const indentOf = (depth: number): string => indentAt(text, start) + unit.repeat(depth);
  const breakAt = (offset: number, depth: number): Edit => ({
    ...spacesAround(text, offset),
    text: lineBreakAt(text, offset) + indentOf(depth),
    order: -1,
  });

  const breaks = host.braces.flatMap(({ members, closer }, depth) => [
    ...members.map((member) => breakAt(member, depth + 1)),
    breakAt(closer, depth),
  ]);
  let depth = host.braces.length;
  if (!breaks.some(({ end }) => end === start)) {
    const before = text.slice(lineStartAt(text, start), start);
    const followsSibling = /[;},]\s*$/.test(before) && !/\{[^}]*$/.test(before);
    if (!followsSibling || host.kind === 'declarator') depth++;
    breaks.push(breakAt(start, depth));
  }
  return { indent: indentOf(depth), breaks };
}

export function spacesAround(text: string, offset: number): Span {
  const isSpace = (at: number): boolean => text[at] === ' ' || text[at] === '\t';
  let [start, end] = [offset, offset];
  while (isSpace(start - 1)) start--;
  while (isSpace(end)) end++;
  return { start, end };
}
