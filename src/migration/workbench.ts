import type { ts } from 'ts-morph';
import type { Options } from '../config/options.js';
import { isJavaScript } from '../files/paths.js';
import type { SkippedFile, TargetFile, Unit } from '../project/project.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Cache } from '../store/cache.js';
import { NO_CHANGES, type Draft } from './draft.js';
import { factContext, type GuardedContext } from './fact-context.js';
import { isTypeChecked } from './gate/diagnostics.js';
import type { RunMemory } from './reuse/memory.js';
import { Recall } from './reuse/recall.js';

/** One loaded package. It keeps the checker of one draft at a time, since checkers are what time and memory go on. */
export class Workbench {
  readonly targets: ReadonlyMap<string, TargetFile>;
  readonly skipped: readonly SkippedFile[];
  /** Never built, so it holds syntax trees but no checker. */
  private template: Snapshot;
  /** The files that earlier packages changed and that this one reads. */
  private readonly imported: ReadonlySet<string>;
  /** Whether it has JavaScript, and whether the compiler reports type errors in any of its files. */
  readonly sources: { hasJavaScript: boolean; areChecked: boolean };
  private current: { draft: Draft; context: GuardedContext };
  private recall?: Recall;
  private changeable?: { draft: Draft; files: ReadonlySet<string> };

  /** `base` holds the changes to the packages before this one. */
  constructor(
    private readonly unit: Unit,
    readonly base: Draft,
    private readonly options: Options,
    private readonly stores: { cache?: Cache; memory?: RunMemory } = {},
  ) {
    const { snapshot, targets, skipped } = unit.load(base.texts);
    this.targets = new Map(targets.map((target) => [target.path, target]));
    this.skipped = skipped;
    this.imported = new Set([...base.texts.keys()].filter((file) => snapshot.program.getSourceFile(file)));
    const names = snapshot.sources.map(({ fileName }) => fileName);
    this.sources = {
      hasJavaScript: names.some(isJavaScript),
      areChecked: names.some((file) => isTypeChecked(snapshot.program, file)),
    };
    this.template = snapshot.withTexts(new Map());
    this.current = { draft: base, context: factContext(snapshot, options, stores.cache) };
  }

  /** The snapshot and analysis of a draft: the same ones for as long as the draft stays the same. */
  contextOf(draft: Draft): GuardedContext {
    if (draft !== this.current.draft) {
      this.current = { draft, context: factContext(this.snapshotOf(draft), this.options, this.stores.cache) };
    }
    return this.current.context;
  }

  hasContextOf(draft: Draft): boolean {
    return this.current.draft === draft;
  }

  /** The code as it is on disk, with the checker that is at hand if that is of the same. */
  onDisk(): Snapshot {
    const isAtHand = this.current.draft === this.base && this.imported.size === 0;
    return isAtHand ? this.current.context.snapshot : this.snapshotOf(NO_CHANGES);
  }

  /** Lets go of the old trees of the files that a draft changes, which only a comparison or a replay would need. */
  forgetOldTrees(draft: Draft): void {
    this.template = this.template.withoutTreesOf(
      [...draft.texts.keys()].filter((file) => this.targets.has(file)),
    );
  }

  /** What the last run found, where the run keeps a memory. It is of the code as it is on disk. */
  recallOf(draft: Draft): Recall | undefined {
    const { memory } = this.stores;
    if (!memory || draft.texts.size > 0) return undefined;
    this.recall ??= new Recall(this.contextOf(draft), memory.earlier?.[this.unit.name]);
    memory.next[this.unit.name] = this.recall.memory;
    return this.recall;
  }

  /** The files that a stage may change: the targets, and those that this package's earlier stages created. */
  filesOf(draft: Draft): ReadonlySet<string> {
    if (this.changeable?.draft !== draft) {
      const touched = [...draft.texts.keys()].filter((file) => !this.base.texts.has(file));
      this.changeable = { draft, files: new Set([...this.targets.keys(), ...touched]) };
    }
    return this.changeable.files;
  }

  /** Those of them that parse. */
  treesOf(draft: Draft): ts.SourceFile[] {
    const files = this.filesOf(draft);
    return this.contextOf(draft).snapshot.sources.filter(({ fileName }) => files.has(fileName));
  }

  textOf(draft: Draft, file: string): string {
    const text = draft.texts.get(file) ?? this.targets.get(file)?.text;
    if (text === undefined) throw new Error(`${file} is not among the files that may be changed.`);
    return text;
  }

  /** A snapshot with a checker of its own, which lives only as long as the caller holds it. */
  snapshotOf(draft: Draft): Snapshot {
    const texts = [...this.base.originals(), ...draft.texts].filter(([file]) => this.concerns(file));
    const { draft: latest, context } = this.current;
    // The latest snapshot has parsed the most, but cannot lose a file that it was given.
    const extendsLatest = [...latest.texts.keys()].every((file) => draft.texts.has(file));
    return (extendsLatest ? context.snapshot : this.template).withTexts(new Map(texts));
  }

  /** Files that earlier packages changed stay out of this one's program unless it imports them. */
  private concerns(file: string): boolean {
    return !this.base.texts.has(file) || this.imported.has(file);
  }
}
