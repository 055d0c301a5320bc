import { createAnalysis, type Analysis } from '../analysis/analysis.js';
import type { Options } from '../config/options.js';
import type { FactContext } from '../edits/transform.js';
import type { Snapshot } from '../project/snapshot.js';

/** The analysis is created when first asked for. */
export function factContext(snapshot: Snapshot, options: Options): FactContext {
  let analysis: Analysis | undefined;
  return {
    snapshot,
    options,
    get analysis() {
      return (analysis ??= createAnalysis(snapshot.withHeirs(), options));
    },
  };
}
