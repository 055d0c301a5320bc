import type { Options } from '../config/options.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Analysis, Outcome } from './summary.js';

export type * from './summary.js';

const UNRESOLVED: Outcome = { errors: [], passesThrough: [], complete: false };

/** Models nothing yet, so everything is incomplete. */
export function createAnalysis(snapshot: Snapshot, options: Options): Analysis {
  void [snapshot, options];
  return {
    functionsIn: () => [],
    explain: () => [],
    tagPlansIn: () => [],
    findingsIn: () => [],
    calleeFilesOf: () => [],
    thrownBy: () => UNRESOLVED,
    rejectionsOf: () => UNRESOLVED,
  };
}
