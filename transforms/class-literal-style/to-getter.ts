import type { Edit } from '../../src/edits/change.js';
import { isLineUnderDirective } from '../../src/edits/directives.js';
import { indentAt, startsLine } from '../../src/edits/lines.js';
import { endOfTrailingComments, visibleEndOf } from '../../src/edits/statement-bounds.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';
import { hoistComments, type Member } from './member.js';

/** `readonly a = 1;` becomes `get a() { return 1; }`. */
export function toGetter(source: SourceText, member: Member): Edit[] {
  const { text } = source;
  const { node, literal, keywordStart, nameEnd } = member;
  const { indent, semicolon } = detectStyle(source);
  const end = visibleEndOf(source, node);
  const hasOwnLine = startsLine(text, node.start) && endOfTrailingComments(text, end) !== undefined;
  const spreadsOut = hasOwnLine && !isLineUnderDirective(text, node.start);
  const newLine = lineBreakAt(text, node.start) + indentAt(text, node.start);
  const [open, close] = spreadsOut ? [newLine + indent, newLine] : [' ', ' '];
  const comments = member.comments.filter((comment) => comment.end <= end);
  return [
    ...hoistComments(source, member, comments),
    { start: keywordStart, end: keywordStart + 'readonly'.length, text: 'get' },
    { start: nameEnd, end: literal.start, text: `()${member.typeText} {${open}return ` },
    { start: literal.end, end, text: `${semicolon}${close}}` },
  ];
}
