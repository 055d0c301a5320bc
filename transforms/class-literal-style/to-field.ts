import type { Edit } from '../../src/edits/change.js';
import { hasLineBreak, lineEndAt, lineStartAt, startsLine } from '../../src/edits/lines.js';
import { parseSource } from '../../src/edits/parse.js';
import { skipTrivia } from '../../src/edits/statement-bounds.js';
import { detectStyle } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';
import { isJavaScript } from '../../src/files/paths.js';
import { hoistComments, type Member } from './member.js';

/** `get a() { return 1; }` becomes `readonly a = 1;`. */
export function toField(source: SourceText, member: Member): Edit[] {
  const { text } = source;
  const { node, literal, comments } = member;
  const endsLine = text.slice(node.end, lineEndAt(text, node.end)).trim() === '';
  const beside = comments.filter(
    ({ start, end }) => endsLine && start >= literal.end && !hasLineBreak(text.slice(literal.end, end)),
  );
  const above = comments.filter((comment) => !beside.includes(comment));
  const trailing = beside.map(({ start, end }) => ` ${text.slice(start, end)}`).join('');
  return [
    ...reviseDoc(source, member),
    ...hoistComments(source, member, above),
    replaceKeyword(source, member),
    { start: member.nameEnd, end: literal.start, text: `${member.typeText} = ` },
    { start: literal.end, end: node.end, text: terminatorOf(source, member) + trailing },
  ];
}

function replaceKeyword(
  { path, text }: SourceText,
  { keywordStart: start, nameStart, node, previous }: Member,
): Edit {
  const keywordEnd = start + 'get'.length;
  const end = keywordEnd + text.slice(keywordEnd, node.end).search(/\S/);
  if (!isJavaScript(path)) return { start, end, text: 'readonly ' };
  // Without `get` before it, the name could continue a field above that has no semicolon.
  const follows = previous?.type.endsWith('Property') && text[previous.end - 1] !== ';';
  return { start, end, text: follows && !node.static && continuesExpression(text, nameStart) ? ';' : '' };
}

function terminatorOf(source: SourceText, { node, next }: Member): string {
  const { text } = source;
  if (text[node.end] === ';') return '';
  if (!next) return detectStyle(source).semicolon;
  // The next member may be a getter that loses its keyword too.
  const losesKeyword = isJavaScript(source.path) && /^get\b/.test(text.slice(next.start, next.end));
  const head = losesKeyword ? skipTrivia(text, next.start + 'get'.length) : next.start;
  const isNeeded = !hasLineBreak(text.slice(node.end, next.start)) || continuesExpression(text, head);
  return isNeeded ? ';' : detectStyle(source).semicolon;
}

function continuesExpression(text: string, offset: number): boolean {
  return /^(?:[[*(]|in(?:stanceof)?\b|as\b|satisfies\b)/.test(
    text.slice(offset, offset + 'instanceof '.length),
  );
}

/** A field has a `@type` in place of `@returns`, and nothing to promise about throwing. */
function reviseDoc(source: SourceText, { node }: Member): Edit[] {
  const { text } = source;
  const doc = parseSource(source).comments.findLast(
    ({ value, end }) => end <= node.start && value.startsWith('*') && skipTrivia(text, end) === node.start,
  );
  if (!doc) return [];
  const words = text.slice(doc.start, doc.end);
  if (/^\/\*\* @throws \{?never\}? \*\/$/.test(words)) {
    const isAlone = startsLine(text, doc.start) && hasLineBreak(text.slice(doc.end, node.start));
    if (isAlone)
      return [{ start: lineStartAt(text, doc.start), end: startOfNextLine(text, doc.end), text: '' }];
  }

  const editsFor = (pattern: RegExp, replacement: string): Edit[] =>
    [...words.matchAll(pattern)].map(({ index, 0: found }) => ({
      start: doc.start + index,
      end: doc.start + index + found.length,
      text: replacement,
    }));
  const needsType = isJavaScript(source.path) && !/@type\b/.test(words);
  return [
    ...editsFor(/(?:\r?\n[ \t]*\*)?\r?\n[ \t]*\* @throws \{?never\}?(?=\r?\n[ \t]*\*\/)/g, ''),
    ...(needsType ? editsFor(/@returns?(?=\s*\{)/g, '@type') : []),
  ];
}

function startOfNextLine(text: string, offset: number): number {
  const end = lineEndAt(text, offset);
  if (text.slice(offset, end).trim() !== '') return offset;
  return end + (text.startsWith('\r\n', end) ? 2 : 1);
}
