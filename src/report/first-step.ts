import path from 'node:path';
import { groupBy } from '../maps.js';
import type { ChangeRecord } from '../migration/change-record.js';

/** About what one pull request can hold and still be read. */
const REVIEWABLE = 50;

/** Of a preview too large to review, the directory that gets the most done within that size; or failing that, a file. */
export function firstStep(changes: readonly ChangeRecord[]): { path: string; changes: number } | undefined {
  if (changes.length <= 2 * REVIEWABLE) return undefined;
  const foldersOf = (file: string): string[] => {
    const folder = path.posix.dirname(file);
    return /^[./]*$/.test(folder) ? [] : [folder, ...foldersOf(folder)];
  };
  const files = changes.map(({ file }) => file);
  for (const places of [files.flatMap(foldersOf), files]) {
    const sizes = [...groupBy(places, String)].map(([place, all]) => ({ path: place, changes: all.length }));
    const [largest] = sizes
      .filter((each) => each.changes <= REVIEWABLE)
      .sort((a, b) => b.changes - a.changes);
    if (largest) return largest;
  }
  return undefined;
}
