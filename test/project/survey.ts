import { DEFAULT_OPTIONS, type Options } from '../../src/config/options.js';
import { openProject, type ProjectRequest } from '../../src/project/open.js';
import { relative } from '../../src/files/paths.js';

type Request = Partial<Omit<ProjectRequest, 'options'>> & { options?: Partial<Options> };

/** Loads every unit, and says what it found with paths relative to the folder. */
export function survey(folder: string, request: Request = {}) {
  const options = { ...DEFAULT_OPTIONS, ...request.options };
  const project = openProject({ cwd: folder, ...request, options });
  const loaded = project.units.map((unit) => ({ name: unit.name, ...unit.load() }));
  const name = (file: string) => relative(folder, file);
  const skipped = [...project.skipped, ...loaded.flatMap((unit) => unit.skipped)];
  return {
    project,
    loaded,
    units: Object.fromEntries(loaded.map((unit) => [unit.name, unit.targets.map(({ path }) => name(path))])),
    targets: loaded.flatMap((unit) => unit.targets.map(({ path }) => name(path))).sort(),
    sources: loaded.flatMap((unit) => unit.snapshot.sources.map(({ fileName }) => name(fileName))),
    skipped: Object.fromEntries(skipped.map(({ file, cause }) => [name(file), cause])),
    notices: project.notices(),
  };
}

export const MODULE = 'export const a = 1;\n';

/** A tsconfig that is quick to load. */
export function tsconfig(rest: object = {}, compilerOptions: object = {}) {
  return { compilerOptions: { lib: ['es5'], ...compilerOptions }, ...rest };
}
