/** Control characters other than the tab, line separators, and the marks that reorder text on screen. */
const NOT_TEXT = /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line that a terminal shows as it is: quoted source cannot move the cursor or change colours. */
export function forTerminal(text: string): string {
  return text.replace(NOT_TEXT, (character) => {
    if (character === '\n') return '\\n';
    if (character === '\r') return '\\r';
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}
