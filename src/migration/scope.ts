import { loadConfig } from '../config/load.js';
import type { Options } from '../config/options.js';
import { didYouMean } from '../config/suggest.js';
import { TRANSFORM_NAMES, type TransformName } from '../edits/change.js';
import { openProject } from '../project/open.js';
import type { Project } from '../project/project.js';
import { UserError } from '../user-error.js';
import type { ProgressListener } from './progress.js';
import { workingDirectory } from './working-directory.js';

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
  onProgress?: ProgressListener;
}

export interface TransformChoice {
  only?: readonly TransformName[];
  skip?: readonly TransformName[];
}

export interface Scope {
  cwd: string;
  project: Project;
  options: Options;
}

export function openScope(request: ScopeRequest): Scope {
  const cwd = workingDirectory(request.cwd);
  const { options, folder } = loadConfig({ cwd, configFile: request.config, overrides: request.options });
  request.onProgress?.({ title: 'Finding the source files' });
  const project = openProject({
    cwd,
    paths: request.paths,
    tsconfig: request.project,
    options,
    globBase: folder,
  });
  return { cwd, project, options };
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
