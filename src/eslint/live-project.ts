import path from 'node:path';
import type { Options } from '../config/options.js';
import type { Change } from '../edits/change.js';
import { isFile } from '../files/disk.js';
import { isComponent, isInNodeModules, isSource, isWithin, pathOnDisk, relative } from '../files/paths.js';
import { setRecent } from '../maps.js';
import { Draft, NO_CHANGES } from '../migration/draft.js';
import { factContext, type GuardedContext } from '../migration/fact-context.js';
import { looseFileContext } from '../migration/loose-file.js';
import type { UnitMemory } from '../migration/reuse/memory.js';
import { Recall } from '../migration/reuse/recall.js';
import type { Workbench } from '../migration/workbench.js';
import { Workspace } from '../migration/workspace.js';
import { scriptOf, type ComponentScript } from '../project/components.js';
import { diskSources } from '../project/disk-sources.js';
import { NoSourcesError } from '../project/selection.js';
import { isChangedOnRequest } from '../project/test-files.js';
import type { Baseline } from '../store/baseline.js';
import { DiskWatch } from './disk-watch.js';

/** Past this many saved files, loading afresh is cheaper than parsing them all again and again. */
const MAX_SAVED_FILES = 40;

const FILES_REMEMBERED = 20;

/** The text being linted, in its package. */
export interface LintedSource extends ComponentScript {
  context: GuardedContext;
  recall: Recall;
  baseline: Baseline;
  isRejected(change: Change): boolean;
}

/** A workspace that follows the disk. It holds one analysis of what is saved, however long it lives. */
export class LiveProject {
  /** Counts the changes on disk that have been noticed. */
  version = 0;
  private watch = new DiskWatch();
  private workspace?: Workspace;
  /** The sources that were saved since the package was loaded. */
  private saved?: { bench: Workbench; draft: Draft };

  /** What the last lint of each file found, most recent last. */
  private readonly memories = new Map<string, UnitMemory>();

  constructor(
    private readonly folder: string,
    private readonly options: Partial<Options>,
  ) {}

  /** Takes in what has changed on disk. */
  refresh(): void {
    const changes = this.watch.changes();
    if (changes.length === 0) return;
    this.version++;
    const edited = changes.every(({ probe, path: file }) => probe === 'bytes' && this.takeSaved(file));
    if (edited) return;
    this.memories.clear();
    [this.workspace, this.saved, this.watch] = [undefined, undefined, new DiskWatch()];
  }

  /** Does the work on a file with this text. Undefined for a file that a run would not cover. */
  withSource<Result>(file: string, text: string, work: (source: LintedSource) => Result): Result | undefined {
    return this.watch.during(() => {
      const script = isComponent(file) ? scriptOf(file, text) : { path: file, text, whole: String };
      if (!script || 'cause' in script) return undefined;
      const workspace = (this.workspace ??= new Workspace({ cwd: this.folder, options: this.options }));
      const context = isFile(file)
        ? this.contextOfSaved(workspace, script)
        : this.contextOfNew(workspace, script);
      const isRejected = (change: Change): boolean => isFile(file) && workspace.isRejected(change);
      return (
        context &&
        work({
          ...script,
          context,
          isRejected,
          baseline: workspace.baseline(),
          recall: this.recallFor(script.path, context),
        })
      );
    });
  }

  private recallFor(file: string, context: GuardedContext): Recall {
    const recall = new Recall(context, this.memories.get(file));
    setRecent(this.memories, file, recall.memory, FILES_REMEMBERED);
    return recall;
  }

  private contextOfSaved(workspace: Workspace, script: ComponentScript): GuardedContext | undefined {
    const found = unlessEmpty(() => workspace.findIn(workspace.project, pathOnDisk(script.path)));
    return typeof found === 'object' ? this.contextIn(found.bench, workspace, script) : undefined;
  }

  /** A file that has never been saved joins the package around it. */
  private contextOfNew(workspace: Workspace, script: ComponentScript): GuardedContext | undefined {
    if (!workspace.options.includeTests && isChangedOnRequest(relative(this.folder, script.path)))
      return undefined;
    const [unit] = (unlessEmpty(() => workspace.project.units) ?? [])
      .filter(({ folder }) => isWithin(folder, path.dirname(script.path)))
      .sort((a, b) => b.folder.length - a.folder.length);
    return unit
      ? this.contextIn(workspace.load(unit), workspace, script)
      : looseFileContext(script, workspace.options);
  }

  private contextIn(
    bench: Workbench,
    workspace: Workspace,
    { path: file, text }: ComponentScript,
  ): GuardedContext {
    if (this.saved?.bench !== bench) this.saved = { bench, draft: NO_CHANGES };
    const { draft } = this.saved;
    if ((draft.texts.get(file) ?? bench.targets.get(file)?.text) === text) return bench.contextOf(draft);
    // Unsaved text may yet be thrown away, so no other file gets to see it.
    const unsaved = new Draft([], new Map([...draft.texts, [file, text]]));
    return factContext(bench.snapshotOf(unsaved), workspace.options, workspace.cache());
  }

  /** False where the change is more than a new text for a source that is loaded. */
  private takeSaved(file: string): boolean {
    const { saved, workspace } = this;
    if (!saved || !workspace || !isSource(file) || isInNodeModules(file)) return false;
    if (saved.draft.texts.size >= MAX_SAVED_FILES) return false;
    const disk = diskSources(workspace.options.legacyEncoding);
    const name = this.watch.during(() => disk.sourceNameOf(file)) ?? file;
    const text = this.watch.during(() => disk.readSource(name));
    if (typeof text !== 'string' || !saved.bench.targets.has(name)) return false;
    saved.draft = new Draft([], new Map([...saved.draft.texts, [name, text]]));
    return true;
  }
}

function unlessEmpty<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NoSourcesError) return undefined;
    throw error;
  }
}
