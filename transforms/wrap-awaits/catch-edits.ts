import type { CatchOffer, Span } from '../../src/analysis/facts/wrap-awaits/types.js';
import type { Edit } from '../../src/edits/change.js';
import { hasLineBreak, indentAt, startsLine } from '../../src/edits/lines.js';
import { endOfTrailingComments, needsSemicolonAt, visibleEndOf } from '../../src/edits/statement-bounds.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';
import { isJavaScript } from '../../src/project/paths.js';

/** The handler stays where it is, as the body of the `if`, so changes within it never overlap these. */
export function editsToReplaceCatch(source: SourceText, offer: CatchOffer): Edit[] {
  const { text } = source;
  const { content, errorBinding, check, condition, handler, caught } = offer;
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

function passError(source: SourceText, { caught, handler }: CatchOffer, error: string): Edit[] {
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
  return [
    {
      start: at,
      end: at,
      text: gap + declaration + (needsSemicolonAt(text, at) ? ';' : semicolon),
      order: -1,
    },
  ];
}

/** What followed the test in the `try` block goes after the handler. */
function moveRest(source: SourceText, offer: CatchOffer): Edit[] {
  const { text } = source;
  const { content, handler, restFollows } = offer;
  const rest = { start: visibleEndOf(source, offer.check), end: content.end };
  const words = text.slice(rest.start, rest.end);
  if (words.trim() === '') return [];

  const newLine = lineBreakAt(text, handler.end) + indentAt(text, offer.start);
  const endsInComment = /\/\/.*$/.test(words);
  const isOwnLine = endOfTrailingComments(text, handler.end) !== undefined;
  const canFollow = restFollows && (!endsInComment || isOwnLine);
  const terminator = /[;}]$/.test(words) || endsInComment || !needsSemicolonAt(text, handler.end) ? '' : ';';
  const moved = canFollow
    ? outdent(source, rest, offer) + terminator
    : ` else {${words}${hasLineBreak(words) || endsInComment ? newLine : ' '}}`;
  return [{ start: handler.end, end: handler.end, text: moved, order: -offer.start - 1 }];
}

/** The text of a span in the `try` block, one level further out. */
function outdent({ text }: SourceText, { start, end }: Span, offer: CatchOffer): string {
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
