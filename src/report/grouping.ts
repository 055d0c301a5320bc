import type { Place } from '../files/place.js';
import { groupBy } from '../maps.js';
import { forTerminal } from './escape.js';
import { count, placeOf, someOf, type Colors } from './style.js';

export interface Remark extends Place {
  label: string;
  text: string;
}

export function remarkLine(remark: Remark, colors: Colors): string {
  return `  ${placeOf(remark)}  ${colors.dim(remark.label)}  ${forTerminal(remark.text)}`;
}

/**
 * Says each thing once. Equal remarks share a line, and of those that differ only in names and numbers, `shown`
 * stand for the rest. `kindOf` can say what else makes them alike.
 */
export function groupedLines(
  remarks: readonly Remark[],
  shown: number,
  colors: Colors,
  kindOf = ({ label, text }: Remark): string =>
    `${label} ${text.replace(/`[^`]*`|\d+|(?<=\w,? )[A-Z]\w*/g, '').replace(/(?:,| and| or| more)\b|[\s,]/g, '')}`,
): string[] {
  return [...groupBy(remarks, kindOf).values()].flatMap((alike) => {
    const distinct = [...groupBy(alike, ({ text }) => text).values()];
    const listed = distinct.length > shown + 1 ? distinct.slice(0, shown) : distinct;
    const lines = listed.flatMap(([first, ...same]) => [
      remarkLine(first!, colors),
      ...(same.length > 0
        ? [colors.dim(`    also at ${count(same.length, 'more place')}: ${someOf(same.map(placeOf))}`)]
        : []),
    ]);
    const rest = alike.length - listed.flat().length;
    return rest > 0
      ? [...lines, colors.dim(`    and ${rest} more like these; --format json lists all`)]
      : lines;
  });
}
