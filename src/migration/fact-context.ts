import type { Options } from '../config/options.js';
import type { FactContext } from '../edits/transform.js';
import { once } from '../maps.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Cache } from '../store/cache.js';
import { AuditedAnalysis } from './audited-analysis.js';
import { bugIn, type Bug } from './bug.js';

export interface GuardedContext extends FactContext {
  analysis: AuditedAnalysis;
  /** Does the work for one file. If that crashes, the file goes on `bugs` and the run goes on. */
  contain<Result>(file: string, bugs: Bug[], work: () => Result): Result | undefined;
  /** The snapshot that the analysis sees. */
  analysed(): Snapshot;
}

/** The analysis is created when first asked for. */
export function factContext(snapshot: Snapshot, options: Options, cache?: Cache): GuardedContext {
  let analysis: AuditedAnalysis | undefined;
  const analysed = once(() => snapshot.withSubtypes());
  return {
    snapshot,
    options,
    get analysis() {
      return (analysis ??= new AuditedAnalysis(analysed(), options, cache));
    },
    analysed,
    contain(file, bugs, work) {
      try {
        return work();
      } catch (error) {
        bugs.push(bugIn(file, error));
        // Half-solved questions would pass for functions that cannot throw.
        analysis = undefined;
        return undefined;
      }
    },
  };
}
