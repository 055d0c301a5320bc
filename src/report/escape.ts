import { escapeInvisible } from '../edits/escape.js';

/** One line that a terminal shows as it is: quoted source cannot move the cursor or change colours. */
export function forTerminal(text: string): string {
  const lines = text.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return lines.split('\t').map(escapeInvisible).join('\t');
}

/** A word that a POSIX shell reads back unchanged. */
export function forShell(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
