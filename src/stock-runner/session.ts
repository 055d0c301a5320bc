import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import type { Change } from '../edits/change.js';
import type { FactContext } from '../edits/transform.js';
import { memoize } from '../maps.js';
import { Compilation } from '../project/compilation.js';
import { OPTIONS_WITHOUT_TSCONFIG } from '../project/compiler-options.js';
import { isFile, realPath } from '../files/disk.js';
import { diskSources } from '../project/disk-sources.js';
import { openProject } from '../project/open.js';
import { absolute, isWithin } from '../files/paths.js';
import type { LoadedUnit, Project, Unit } from '../project/project.js';
import { findProjectRoot, markedRootAbove } from '../project/root.js';
import { loadDecisions } from '../store/decisions.js';
import { factContext } from '../migration/fact-context.js';
import type { Settings } from './settings.js';

export interface OpenFile {
  path: string;
  context: FactContext;
  /** Missing for a text that is not on disk, as in a test. Then nothing is written. */
  project?: Project;
  isRejected(change: Change): boolean;
}

/** What one of the runner's processes keeps from file to file: the project, and the package loaded last. */
export class Session {
  private readonly decisionsIn = memoize(loadDecisions);
  private latest?: { unit: Unit; loaded: LoadedUnit; context: FactContext };

  constructor(
    readonly settings: Settings,
    private readonly cwd: string,
  ) {}

  /** The file, with this text, in its package; or why it is left alone. */
  open(name: string | undefined, text: string): OpenFile | string {
    const typed = absolute(this.cwd, name ?? 'input.tsx');
    const opened = isFile(typed) ? this.onDisk(typed) : this.inMemory(typed);
    if (typeof opened === 'string') return opened;
    const { snapshot, options } = opened.context;
    if (isFile(typed) && snapshot.program.getSourceFile(opened.path)?.text === text) return opened;
    return { ...opened, context: factContext(snapshot.withTexts(new Map([[opened.path, text]])), options) };
  }

  private inMemory(file: string): OpenFile {
    const input = { root: path.dirname(file), rootNames: [], options: OPTIONS_WITHOUT_TSCONFIG };
    const snapshot = new Compilation({ ...input, files: diskSources() });
    return { path: file, context: factContext(snapshot, this.settings.options), isRejected: () => false };
  }

  private onDisk(typed: string): OpenFile | string {
    const here = findProjectRoot(this.cwd);
    const root = isWithin(here, typed) ? here : (markedRootAbove(path.dirname(typed)) ?? path.dirname(typed));
    const file = realPath(typed);
    if (!isWithin(realPath(root), file)) return 'it is a link that leaves the project';
    // What a whole run passes over is opened by name, with its folder first so that its neighbours share the load.
    for (const scope of [root, path.dirname(file), file]) {
      const found = this.find(file, this.projectAt(scope));
      if (found) return found;
    }
    return 'it is not a source file';
  }

  private readonly projectAt = memoize((scope: string): Project => {
    const { options, tsconfig, folder: globBase } = this.settings;
    return openProject({ cwd: this.cwd, paths: [scope], tsconfig, options, globBase });
  });

  private find(file: string, project: Project): OpenFile | string | undefined {
    const skipped = [...project.skipped];
    for (const unit of project.units.filter((each) => each.mayCover(file))) {
      const { loaded, context } = this.load(unit);
      skipped.push(...loaded.skipped);
      const target = loaded.targets.find((each) => each.path === file);
      if (!target) continue;
      if (!isUtf8(target.bytes) || target.bytes.includes(0)) {
        return 'jscodeshift reads and writes only UTF-8. Use the throws-migrate command';
      }
      const decisions = this.decisionsIn(project.root);
      return { path: file, context, project, isRejected: (change) => decisions.isRejected(change) };
    }
    return skipped.find((each) => each.file === file)?.cause ?? project.whyNotWritable(file);
  }

  private load(unit: Unit): { loaded: LoadedUnit; context: FactContext } {
    if (this.latest?.unit !== unit) {
      this.latest = undefined;
      const loaded = unit.load();
      this.latest = { unit, loaded, context: factContext(loaded.snapshot, this.settings.options) };
    }
    return this.latest;
  }
}
