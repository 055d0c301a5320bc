import type { Span } from '../../src/files/place.js';
import type { TagFacts } from './facts/tags.js';
import type { Edit } from '../../src/edits/change.js';
import { isBundlerHint, isDirective } from '../../src/edits/directives.js';
import { hasLineBreak, indentAt, lineEndAt, startsLine } from '../../src/edits/lines.js';
import { lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';
import { newDoc, reviseDoc, type DocStyle, type TagRewrite } from './doc-comment.js';
import { isOnlyDefinitions } from '../../src/syntax/doc-lines.js';
import { isDocComment, placeDoc, spacesAround } from './placement.js';

/** What to do to one function's tags. The spans of the rewrites count from the start of the file. */
export interface DocRevision {
  rewrites: TagRewrite[];
  added: string[];
}

const TYPES_CODE = /@(?:type|satisfies|param|returns?|template|this)\b/;

/** The edits that carry out a revision, or the reason why none can. */
export function editsToRevise(
  source: SourceText,
  facts: TagFacts,
  revision: DocRevision,
  spaced: boolean,
): Edit[] | { reason: string } {
  const { text } = source;
  if (facts.inheritsDocs && facts.style === 'tsdoc') {
    return {
      reason:
        'A comment would hide the docs that it inherits, and TSDoc has no bare `@inheritDoc`. Give it a comment with `{@inheritDoc Base.member}`.',
    };
  }
  const { rewrites } = revision;
  const added = facts.inheritsDocs ? ['@inheritDoc', ...revision.added] : revision.added;
  const lastDoc = facts.host.comments.map((span) => slice(text, span)).findLast(isDocComment);
  if (lastDoc && isDirective(lastDoc) && !(facts.doc && isBundlerHint(lastDoc))) {
    return { reason: 'Its directive is written as a doc comment. Write it with `//` or `/*`, to make room.' };
  }

  const isOwn = facts.doc && (facts.written.length > 0 || !isOnlyDefinitions(slice(text, facts.doc)));
  const doc = isOwn ? facts.doc : undefined;
  // Only the last doc comment counts, so a new one would take these types away.
  if (!doc && lastDoc && TYPES_CODE.test(lastDoc) && !isOnlyDefinitions(lastDoc)) {
    return {
      reason: 'Its types share a comment with a header or a `@callback`. Give it a comment of its own.',
    };
  }
  const placement = placeDoc(source, facts.host, doc, added.length);
  if (!placement) {
    return {
      reason: 'A doc comment needs a line of its own, and a directive applies to this line as a whole.',
    };
  }

  const { start, indent, inline, breaks } = placement;
  const style: DocStyle = { indent, inline, spaced, lineBreak: lineBreakAt(text, start) };
  const nextLine = style.lineBreak + indent;
  if (!doc) return [...breaks, { start, end: start, text: newDoc(added, style) + (inline ? ' ' : nextLine) }];

  const relative = rewrites.map((tag) => ({ ...tag, start: tag.start - start, end: tag.end - start }));
  const revised = reviseDoc(slice(text, doc), relative, added, style);
  if (revised === '') return [removeComment(text, doc)];

  const { end } = spacesAround(text, doc.end);
  const hasGrown = hasLineBreak(revised) && !hasLineBreak(slice(text, doc));
  if (hasGrown && end < lineEndAt(text, end)) return [...breaks, { start, end, text: revised + nextLine }];
  return [...breaks, { ...doc, text: revised }];
}

/** Takes the comment's line with it, if nothing else is on it. */
function removeComment(text: string, doc: Span): Edit {
  const { end } = spacesAround(text, doc.end);
  if (end < lineEndAt(text, end)) return { start: doc.start, end, text: '' };
  if (!startsLine(text, doc.start)) return { start: spacesAround(text, doc.start).start, end, text: '' };
  return {
    start: doc.start - indentAt(text, doc.start).length,
    end: end + lineBreakAt(text, end).length,
    text: '',
  };
}

function slice(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}
