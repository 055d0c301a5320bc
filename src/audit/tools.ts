import type { Causes, Chains, Lookup, Solver } from '../analysis/index.js';
import { once } from '../maps.js';
import type { Snapshot } from '../project/snapshot.js';
import { AccessPaths } from './access-paths.js';
import { FaultFinder } from './faults.js';
import { ProjectModules } from './modules.js';
import { LayerReader } from './routes/layers.js';
import { frameworksInUse, Routers } from './routes/routers.js';
import { AuditTracer } from './tracer.js';

/** What every part of the audit works with. */
export interface Tools {
  lookup: Lookup;
  finder: FaultFinder;
  modules: ProjectModules;
  tracer: AuditTracer;
  paths: AccessPaths;
  /** One for each framework of routers that the project imports. */
  layerReaders(): LayerReader[];
}

export function toolsFor(snapshot: Snapshot, solver: Solver, chains: Chains, causes: Causes): Tools {
  const { lookup } = solver;
  const modules = new ProjectModules(snapshot, lookup.symbols);
  const tracer = new AuditTracer(lookup, modules);
  const tools: Tools = {
    lookup,
    modules,
    finder: new FaultFinder(solver, chains, causes),
    tracer,
    paths: new AccessPaths({ lookup, tracer }),
    layerReaders: once(() =>
      frameworksInUse(tools).map((framework) => new LayerReader(tools, new Routers(tools, framework))),
    ),
  };
  return tools;
}
