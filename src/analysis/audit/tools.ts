import type { Snapshot } from '../../project/snapshot.js';
import type { Lookup } from '../lookup/lookup.js';
import type { Chains } from '../results/chains.js';
import type { Solver } from '../solver/solver.js';
import { FaultFinder } from './faults.js';
import { Modules } from './modules.js';
import { Tracer } from './tracer.js';

/** What every part of the audit works with. */
export interface Tools {
  lookup: Lookup;
  finder: FaultFinder;
  modules: Modules;
  tracer: Tracer;
}

export function toolsFor(snapshot: Snapshot, solver: Solver, chains: Chains): Tools {
  const { lookup } = solver;
  const modules = new Modules(snapshot, lookup.symbols);
  return { lookup, modules, finder: new FaultFinder(solver, chains), tracer: new Tracer(lookup, modules) };
}
