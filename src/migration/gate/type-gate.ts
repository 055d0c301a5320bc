import { toOldOffset } from '../../edits/apply.js';
import type { Change } from '../../edits/change.js';
import { indexLines } from '../../edits/lines.js';
import { pathOnDisk, relative } from '../../files/paths.js';
import type { Snapshot } from '../../project/snapshot.js';
import { NO_CHANGES, redraft, type Draft, type Layer } from '../draft.js';
import { forEachFile, type ProgressListener } from '../progress.js';
import type { Workbench } from '../workbench.js';
import { affectedBy, describeOnDisk, mayAddFaults, type Affected } from './affected.js';
import { bisect } from './bisect.js';
import { addedFaults, faultsIn, type Fault } from './diagnostics.js';
import { hasFaultsIn } from './regions.js';

/** Finds the changes that add a compiler diagnostic to one package. */
export class TypeGate {
  /** The faults on disk, worked out only for the files that show a fault after a change. */
  private readonly baseline = new Map<string, Fault[]>();

  constructor(
    private readonly bench: Workbench,
    private readonly cwd: string,
    private readonly onProgress?: ProgressListener,
  ) {}

  /** Where no file is type-checked, the order of the checks cannot matter, so the gate can come last and share a checker. */
  canWait(): boolean {
    return !this.bench.sources.areChecked;
  }

  /** The changes to drop, each with its problem. `layers` are those of the draft that have not passed yet. */
  async culpritsIn(draft: Draft, layers: readonly Layer[]): Promise<Map<Change, string>> {
    if (!layers.some(mayAddFaults)) return new Map();
    const before = this.describeOnDisk(layers, draft);
    // The next stage finds the shared checker warm. But types in JavaScript can depend on what was checked first,
    // and the tags must be those of a run that has nothing to check.
    const { hasJavaScript } = this.bench.sources;
    const snapshot =
      hasJavaScript && !this.canWait() ? this.bench.snapshotOf(draft) : this.bench.contextOf(draft).snapshot;
    const affected = affectedBy(layers, before, snapshot, this.bench.filesOf(draft));
    const faults = await this.addedIn(snapshot, draft, affected, this.onProgress);
    if (faults.length === 0) return new Map();

    this.onProgress?.({ title: 'Tracing new type errors to their changes' });
    const files = filesOf(faults);
    for (const layer of layers) {
      const own = layer === layers.at(-1) ? faults : await this.addedWith(layer, layer.changes, files);
      if (own.length > 0) return this.blame(layer, own);
    }
    return new Map();
  }

  /** What the top layer of a draft adds to the layers below it. */
  async problemsWithTopOf(draft: Draft): Promise<string[]> {
    const snapshot = this.bench.snapshotOf(draft);
    const layers = draft.layers.slice(-1);
    const affected = affectedBy(
      layers,
      this.describeOnDisk(layers, draft),
      snapshot,
      this.bench.filesOf(draft),
    );
    const faults = await this.addedIn(snapshot, draft, affected);
    const [top] = layers;
    if (!top || faults.length === 0) return [];
    const earlier = new Set((await this.addedWith(top, [], filesOf(faults))).map(({ message }) => message));
    return faults.filter(({ message }) => !earlier.has(message)).map((fault) => this.describe(fault));
  }

  private describeOnDisk(layers: readonly Layer[], draft: Draft): ReturnType<typeof describeOnDisk> {
    return describeOnDisk(layers, draft, this.bench.sources.areChecked ? this.bench.onDisk() : undefined);
  }

  private async blame(layer: Layer, faults: readonly Fault[]): Promise<Map<Change, string>> {
    const files = filesOf(faults);
    // Most faults are on the line of their change, and one more check confirms all of those together.
    const suspects = new Map(faults.flatMap((fault) => suspectsFor(fault, layer).map((one) => [one, fault])));
    if (suspects.size > 0) {
      const others = layer.changes.filter((change) => !suspects.has(change));
      const stillFaulty = filesOf(await this.addedWith(layer, others, files));
      const confirmed = [...suspects].filter(([, { file }]) => !stillFaulty.includes(file));
      if (confirmed.length > 0) return new Map(confirmed.map(([one, fault]) => [one, this.describe(fault)]));
    }
    return bisect(layer.changes, async (changes) => {
      const [fault] = await this.addedWith(layer, changes, files);
      return fault && this.describe(fault);
    });
  }

  private addedWith(layer: Layer, changes: readonly Change[], files: readonly string[]): Promise<Fault[]> {
    const draft = redraft(layer, changes);
    return this.addedIn(
      this.bench.snapshotOf(draft),
      draft,
      files.map((file) => ({ file })),
    );
  }

  private async addedIn(
    { program }: Snapshot,
    draft: Draft,
    affected: readonly Affected[],
    onProgress?: ProgressListener,
  ): Promise<Fault[]> {
    const faulty = new Map<string, Fault[]>();
    await forEachFile('Type-checking the result', affected, onProgress, ({ file, regions }) => {
      // An error there may be an old one, and only whole files can be compared.
      if (regions && !hasFaultsIn(regions, program.getSourceFile(file)!, program)) return;
      const faults = faultsIn(program, file);
      if (faults.length > 0) faulty.set(file, faults);
    });

    const onDisk = this.bench.snapshotOf(NO_CHANGES);
    const unknown = [...faulty.keys()].filter((file) => !this.baseline.has(file));
    await forEachFile('Comparing with the errors that were there', unknown, onProgress, (file) => {
      this.baseline.set(file, faultsIn(onDisk.program, file));
    });
    return [...faulty].flatMap(([file, faults]) =>
      addedFaults(faults, this.baseline.get(file) ?? [], (offset) => draft.offsetOnDisk(file, offset)),
    );
  }

  private describe({ file, code, message }: Fault): string {
    return `It would add error TS${code} to ${relative(this.cwd, pathOnDisk(file))}: ${message}`;
  }
}

function filesOf(faults: readonly Fault[]): string[] {
  return [...new Set(faults.map(({ file }) => file))];
}

/** The changes that bring in the file of a fault, or else the one change on its line. */
function suspectsFor({ file, offset }: Fault, { changes, revisions }: Layer): Change[] {
  const revision = revisions.get(file);
  if (!revision) return changes.filter(({ newFiles }) => newFiles?.some(({ path }) => path === file));
  const lines = indexLines(revision.before);
  const line = lines.lineAt(toOldOffset(revision.edits, offset));
  const onLine = changes.filter(
    (change) =>
      change.file === file &&
      change.edits.some(({ start, end }) => lines.lineAt(start) <= line && line <= lines.lineAt(end)),
  );
  return onLine.length === 1 ? onLine : [];
}
