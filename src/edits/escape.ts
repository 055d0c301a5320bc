/** Control characters, line separators, the marks that reorder text on screen, and halves of surrogate pairs. */
const INVISIBLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out the characters that would act on a terminal or an editor instead of showing. */
export function escapeInvisible(text: string): string {
  return text.replace(
    INVISIBLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Source text on one line, with nothing invisible in it. */
export function toOneLine(text: string): string {
  return escapeInvisible(text.replace(/\s+/g, ' ').trim());
}

/**
 * Source text for a comment of either kind: it cannot end the comment or start a tag. TypeScript reads `\@` as
 * text, as TSDoc does.
 */
export function escapeForComment(text: string): string {
  return toOneLine(text).replaceAll('*/', '*\\/').replaceAll('@', '\\@');
}

/** `a, b and c`. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join() : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}
