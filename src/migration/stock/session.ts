import { createAnalysis, type Analysis } from '../../analysis/analysis.js';
import type { FactContext } from '../../edits/transform.js';
import { openProject } from '../../project/open.js';
import type { LoadedUnit, Project, TargetFile, Unit } from '../../project/project.js';
import { markedRootAbove } from '../../project/root.js';
import type { Snapshot } from '../../project/snapshot.js';
import type { Settings } from './settings.js';

export interface OpenFile {
  project: Project;
  target: TargetFile;
  context: FactContext;
}

/** What one of the runner's processes keeps from file to file: the project, and the package loaded last. */
export class Session {
  private readonly projects = new Map<string, Project>();
  private latest?: { unit: Unit; loaded: LoadedUnit; context: FactContext };

  constructor(
    readonly settings: Settings,
    private readonly cwd: string,
  ) {}

  /** The file with its package loaded, or why it is left alone. */
  open(file: string, folder: string): OpenFile | string {
    // Only a file that a whole run would pass over is opened by name, which finds it a unit or a cause.
    const whole = this.projectAt(markedRootAbove(folder) ?? folder);
    return this.find(file, whole) ?? this.find(file, this.projectAt(file)) ?? 'no tsconfig includes it';
  }

  contextOf(snapshot: Snapshot): FactContext {
    const { options } = this.settings;
    let analysis: Analysis | undefined;
    return {
      snapshot,
      options,
      get analysis() {
        return (analysis ??= createAnalysis(snapshot, options));
      },
    };
  }

  private projectAt(path: string): Project {
    const { options, tsconfig, folder: globBase } = this.settings;
    const project =
      this.projects.get(path) ?? openProject({ cwd: this.cwd, paths: [path], tsconfig, options, globBase });
    this.projects.set(path, project);
    return project;
  }

  private find(file: string, project: Project): OpenFile | string | undefined {
    const skipped = [...project.skipped];
    for (const unit of project.units.filter((each) => each.mayCover(file))) {
      if (this.latest?.unit !== unit) {
        const loaded = unit.load();
        this.latest = { unit, loaded, context: this.contextOf(loaded.snapshot) };
      }
      const { loaded, context } = this.latest;
      const target = loaded.targets.find(({ path }) => path === file);
      if (target) return { project, target, context };
      skipped.push(...loaded.skipped);
    }
    return skipped.find((each) => each.file === file)?.cause ?? project.whyNotWritable(file);
  }
}
