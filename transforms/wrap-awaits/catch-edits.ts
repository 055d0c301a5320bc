import type { Span } from '../../src/files/place.js';
import type { TryParts } from './try-parts.js';
import type { Edit } from '../../src/edits/change.js';
import { hasLineBreak, indentAt, startsLine } from '../../src/edits/lines.js';
import { endOfTrailingComments, needsSemicolonAt, visibleEndOf } from '../../src/edits/statement-bounds.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';
import { isJavaScript } from '../../src/files/paths.js';

const ENDS_IN_COMMENT = /\/\/.*$/;

/** The handler stays where it is, as the body of the `if`, so changes within it never overlap these. */
export function editsToReplaceCatch(source: SourceText, offer: TryParts): Edit[] {
  const { text } = source;
  const { content, errorBinding, check, condition, handler, caught } = offer;
  const withoutHandler =
    /^\{\s*\}$/.test(text.slice(handler.start, handler.end)) && dropHandler(source, offer);
  if (withoutHandler) return [{ start: offer.start, end: handler.end, text: withoutHandler }];

  const oldName = text.slice(errorBinding.start, errorBinding.end);
  const name = caught.kind === 'kept' ? caught.name : oldName;

  const outdented = (span: Span): string => outdent(source, span, offer);
  const head =
    outdented({ start: content.start, end: errorBinding.start }) +
    name +
    outdented({ start: errorBinding.end, end: check.start }) +
    `if (${text.slice(condition.start, condition.end).replace(oldName, () => name)}) `;
  return [
    { start: offer.start, end: handler.start, text: head },
    ...passError(source, offer, name),
    ...moveRest(source, offer),
  ];
}

/** What replaces a statement whose handler is empty, and would otherwise leave an empty `if`. */
function dropHandler(source: SourceText, offer: TryParts): string | undefined {
  const { text } = source;
  const { content, loneBinding, check, condition } = offer;
  const outdented = (start: number, end: number): string => outdent(source, { start, end }, offer);
  const rest = restBlockOf(source, offer);
  if (rest) {
    const success = text.slice(condition.start, condition.end).replace(' !', ' =');
    return `${outdented(content.start, check.start)}if (${success}) ${rest}`;
  }
  const endsLine = endOfTrailingComments(text, offer.end) !== undefined;
  if (!loneBinding || !endsLine || needsSemicolonAt(text, offer.end)) return undefined;
  return outdented(content.start, loneBinding.start) + outdented(loneBinding.end, check.start).trimEnd();
}

/** What followed the test in the `try` block, in braces. Empty where nothing did. */
function restBlockOf(source: SourceText, offer: TryParts): string {
  const { text } = source;
  const words = text.slice(visibleEndOf(source, offer.check), offer.content.end);
  if (words.trim() === '') return '';
  const newLine = lineBreakAt(text, offer.handler.end) + indentAt(text, offer.start);
  return `{${words}${hasLineBreak(words) || ENDS_IN_COMMENT.test(words) ? newLine : ' '}}`;
}

function passError(source: SourceText, { caught, handler }: TryParts, error: string): Edit[] {
  if (caught.kind === 'kept') return [];
  if (caught.kind === 'renamed') return caught.uses.map((use) => ({ ...use, text: error }));
  const { text, path } = source;
  const { keyword, pattern, type } = caught;
  const { indent, semicolon } = detectStyle(source);
  const inComment = type && isJavaScript(path);
  const value = inComment ? `/** @type {${type}} */ (${error})` : error;
  const declaration = `${keyword} ${pattern}${type && !inComment ? `: ${type}` : ''} = ${value}`;

  const lineEnd = endOfTrailingComments(text, handler.start + 1);
  const at = lineEnd ?? handler.start + 1;
  const gap = lineEnd === undefined ? ' ' : lineBreakAt(text, at) + indentAt(text, handler.end - 1) + indent;
  const added = gap + declaration + (needsSemicolonAt(text, at) ? ';' : semicolon);
  return [{ start: at, end: at, text: added, order: -1 }];
}

/** What followed the test in the `try` block goes after the handler. */
function moveRest(source: SourceText, offer: TryParts): Edit[] {
  const { text } = source;
  const { content, handler, restFollows } = offer;
  const rest = { start: visibleEndOf(source, offer.check), end: content.end };
  const words = text.slice(rest.start, rest.end);
  if (words.trim() === '') return [];

  const endsInComment = ENDS_IN_COMMENT.test(words);
  const isOwnLine = endOfTrailingComments(text, handler.end) !== undefined;
  const canFollow = restFollows && (!endsInComment || isOwnLine);
  const terminator = /[;}]$/.test(words) || endsInComment || !needsSemicolonAt(text, handler.end) ? '' : ';';
  const moved = canFollow ? outdent(source, rest, offer) + terminator : ` else ${restBlockOf(source, offer)}`;
  return [{ start: handler.end, end: handler.end, text: moved, order: -offer.start - 1 }];
}

/** The text of a span in the `try` block, one level further out. */
function outdent({ text }: SourceText, { start, end }: Span, offer: TryParts): string {
  const inner = indentAt(text, offer.content.start);
  const outer = indentAt(text, offer.start);
  if (!startsLine(text, offer.content.start)) return text.slice(start, end);
  return text.slice(start, end).replace(/(?<=\n)[ \t]+/g, (indent, index: number) => {
    const isVerbatim = offer.literals.some(
      (literal) => literal.start < start + index && start + index < literal.end,
    );
    return isVerbatim || !indent.startsWith(inner) ? indent : outer + indent.slice(inner.length);
  });
}
