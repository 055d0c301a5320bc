import type { Options } from '../config/options.js';
import { didYouMean } from '../config/suggest.js';
import { UserError } from '../user-error.js';
import type { ProgressListener } from './progress.js';
import type { RunMemory } from './reuse/memory.js';
import { TRANSFORM_NAMES, type TransformName } from './transform-list.js';

/** Which code to work on, and with which options. */
export interface ScopeRequest {
  /** What the other paths are relative to. By default, the working directory of the process. */
  cwd?: string;
  /** Files, folders or globs. By default, the config's `include`. */
  paths?: readonly string[];
  /** The tsconfig to use, instead of those found. */
  project?: string;
  /** The config file to use, instead of the nearest one. */
  config?: string;
  /** These win over the config file. */
  options?: Partial<Options>;
  /** False neither reads nor writes the cache. */
  cache?: boolean;
  /** For the command line's own use. */
  memory?: RunMemory;
  onProgress?: ProgressListener;
}

export interface TransformChoice {
  only?: readonly TransformName[];
  skip?: readonly TransformName[];
}

export interface MigrateRequest extends ScopeRequest, TransformChoice {
  /** Without it, the run is a preview. */
  write?: boolean;
  /** Takes in the changes that alter behaviour or remove an author's words. */
  unsafe?: boolean;
  /** Writes even to files with uncommitted changes. */
  allowDirty?: boolean;
}

export function chosenTransforms({ only = TRANSFORM_NAMES, skip = [] }: TransformChoice): TransformName[] {
  const unknown = [...only, ...skip].find((name) => !TRANSFORM_NAMES.includes(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, TRANSFORM_NAMES) || ` The transforms are ${TRANSFORM_NAMES.join(', ')}.`;
    throw new UserError(`There is no transform named "${unknown}".${hint}`);
  }
  const chosen = TRANSFORM_NAMES.filter((name) => only.includes(name) && !skip.includes(name));
  if (chosen.length === 0)
    throw new UserError('--only and --skip leave no transform to run. Name at least one.');
  return chosen;
}
