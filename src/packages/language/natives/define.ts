// Shorthand for tables of natives.

import { argumentAt, type Atoms } from '../../machine/atoms.js';
import type { Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';

export type Natives = Record<string, Native>;

/** Each key lists the names that share a native, separated by white space. */
export function natives(prefix: string, groups: Natives): Natives {
  return Object.fromEntries(
    Object.entries(groups).flatMap(([names, native]) =>
      names.split(/\s+/).map((name) => [prefix + name, native]),
    ),
  );
}

/** A native that needs only its first few arguments. */
export function taking(run: (machine: Machine, first: Atoms, second: Atoms, third: Atoms) => Atoms): Native {
  return (machine, { args }) => run(machine, argumentAt(args, 0), argumentAt(args, 1), argumentAt(args, 2));
}
