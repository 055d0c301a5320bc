import picocolors from 'picocolors';
import type { Place } from '../files/place.js';
import { forTerminal } from './escape.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

export const createColors = picocolors.createColors;

/** `1 file`, `1,200 files`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? noun : plural}`;
}

/** `src/a.ts:3`, which terminals and editors make a link of. */
export function placeOf({ file, line }: Place): string {
  return `${forTerminal(file)}:${line}`;
}

/** The first column is aligned left and the others right. The first row is the heading. */
export function table(rows: readonly (readonly string[])[], colors: Colors): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column] ?? 0) : cell.padStart(widths[column] ?? 0);
  const lines = rows.map((row) => row.map(pad).join('  ').trimEnd());
  return lines.map((line, index) => (index === 0 ? colors.bold(line) : line));
}

/** Joins groups of lines with a blank line between them, leaving out the empty groups. */
export function paragraphs(groups: readonly (readonly string[])[]): string {
  const filled = groups.filter((lines) => lines.length > 0);
  return filled.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

/** `a, b, c and 12 more`. */
export function someOf(names: readonly string[], shown = 3): string {
  if (names.length <= shown + 1) return names.join(', ');
  return `${names.slice(0, shown).join(', ')} and ${(names.length - shown).toLocaleString('en-US')} more`;
}
