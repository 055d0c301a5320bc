import path from 'node:path';
import { pathOnDisk } from '../../files/paths.js';
import { groupBy } from '../../maps.js';
import { nameOfFault, stepsOf, type TracedFault } from '../faults.js';

const MAX_NAMED = 3;

export const namesOf = (faults: readonly TracedFault[]): string[] => [...new Set(faults.map(nameOfFault))];

/** `Missing (from lockers.ts:4), SyntaxError (from lockers.ts:9)` */
export function withOrigins(faults: readonly TracedFault[]): string {
  return listed(
    [...groupBy(faults, nameOfFault)].map(([name, [first]]) => {
      const origin = stepsOf(first!).at(-1);
      return origin ? `${name} (from ${path.basename(pathOnDisk(origin.file))}:${origin.line})` : name;
    }),
  );
}

export function listed(names: readonly string[]): string {
  if (names.length <= MAX_NAMED + 1) return names.join(', ');
  return `${names.slice(0, MAX_NAMED).join(', ')} and ${names.length - MAX_NAMED} more`;
}
