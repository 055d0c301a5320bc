import path from 'node:path';
import { loadConfig, type Config } from '../config/load.js';
import type { Options } from '../config/options.js';
import type { Change } from '../edits/change.js';
import { realPath } from '../files/disk.js';
import { isWithin, pathOnDisk } from '../files/paths.js';
import { workingDirectory } from '../files/working-directory.js';
import { memoize, once } from '../maps.js';
import { openProject } from '../project/open.js';
import type { Project, Unit } from '../project/project.js';
import { findProjectRoot, markedRootAbove } from '../project/root.js';
import { Baseline } from '../store/baseline.js';
import { openCache } from '../store/cache.js';
import { loadDecisions } from '../store/decisions.js';
import { NO_CHANGES, type Draft } from './draft.js';
import type { ProgressListener } from './progress.js';
import type { ScopeRequest } from './request.js';
import { Workbench } from './workbench.js';

/** A file that may be changed, in its loaded package. */
export interface FoundFile {
  path: string;
  project: Project;
  bench: Workbench;
}

/**
 * Holds a project for as long as its owner lives: the options, the stored decisions, and the package that was
 * loaded last. Changed text goes in as a `Draft`, and the package's `Workbench` analyses the result.
 */
export class Workspace {
  readonly cwd: string;
  readonly options: Options;
  readonly onProgress?: ProgressListener;
  readonly decisionsIn = memoize(loadDecisions);
  private readonly config: Config;
  private latest?: { unit: Unit; bench: Workbench };

  constructor(private readonly request: ScopeRequest) {
    this.cwd = workingDirectory(request.cwd);
    this.config = loadConfig({ cwd: this.cwd, configFile: request.config, overrides: request.options });
    this.options = this.config.options;
    this.onProgress = request.onProgress;
  }

  /** The files that the request covers. */
  get project(): Project {
    return this.requested();
  }

  /** Where the commands of an option run: beside the config file, or where the flag was given. */
  folderOf(option: keyof Options): string {
    return this.request.options?.[option] ? this.cwd : (this.config.folder ?? this.cwd);
  }

  /** Whether the request takes in a file on disk. */
  covers(file: string): boolean {
    return this.project.units.some((unit) => unit.mayCover(file));
  }

  isRejected(change: Change, { root } = this.project): boolean {
    return this.decisionsIn(root).isRejected(change);
  }

  /** `base` holds the changes to the packages before this one. */
  load(unit: Unit, base: Draft = NO_CHANGES): Workbench {
    if (this.latest?.unit !== unit || this.latest.bench.base !== base) {
      // Lets go of one package before the next takes its memory.
      this.latest = undefined;
      this.onProgress?.({ title: `Loading ${unit.name}` });
      this.latest = {
        unit,
        bench: new Workbench(unit, base, this.options, { cache: this.cache(), memory: this.request.memory }),
      };
    }
    return this.latest.bench;
  }

  /** For tools that bring one file at a time, whatever the request covers. A string says why it is left alone. */
  find(typed: string): FoundFile | string {
    const here = findProjectRoot(this.cwd);
    const root = isWithin(here, typed) ? here : (markedRootAbove(path.dirname(typed)) ?? path.dirname(typed));
    const file = realPath(typed);
    if (!isWithin(realPath(root), file)) return 'it is a link that leaves the project';
    if (this.projectAt(root).isUnrequested(file))
      return 'tests, mocks, stories and migrations need includeTests';
    // What a whole run passes over is opened by name, with its folder first so that its neighbours share the load.
    for (const place of [root, path.dirname(file), file]) {
      const found = this.findIn(this.projectAt(place), file);
      if (found) return found;
    }
    return 'it is not a source file';
  }

  /** Undefined for a file that the project does not cover. */
  findIn(project: Project, file: string): FoundFile | string | undefined {
    const skipped = [...project.skipped];
    for (const unit of project.units.filter((each) => each.mayCover(file))) {
      const bench = this.load(unit);
      const source = [...bench.targets.keys()].find((target) => pathOnDisk(target) === file);
      if (source) return { path: source, project, bench };
      skipped.push(...bench.skipped);
    }
    return skipped.find((each) => each.file === file)?.cause ?? project.whyNotWritable(file);
  }

  readonly baseline = once(() => new Baseline(findProjectRoot(this.cwd)));
  readonly cache = once(() =>
    this.request.cache === false ? undefined : openCache(findProjectRoot(this.cwd)),
  );
  private readonly requested = once(() => this.open(this.request.paths));
  private readonly projectAt = memoize((place: string) => this.open([place]));

  private open(paths: readonly string[] | undefined): Project {
    const { cwd, options, request, config } = this;
    this.onProgress?.({ title: 'Finding the source files' });
    return openProject({ cwd, paths, tsconfig: request.project, options, globBase: config.folder });
  }
}
