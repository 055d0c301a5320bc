import { loadConfig } from '../config/load.js';
import type { Options } from '../config/options.js';
import { didYouMean } from '../config/suggest.js';
import { openProject } from '../project/open.js';
import type { Project } from '../project/project.js';
import { UserError } from '../user-error.js';
import type { ScopeRequest, TransformChoice } from './request.js';
import { workingDirectory } from '../files/working-directory.js';
import { TRANSFORM_NAMES, type TransformName } from './transform-list.js';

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
