import { applyEdits, resolveEdits, toNewOffset, toOldOffset } from '../edits/apply.js';
import type { Change, Edit } from '../edits/change.js';
import { indexLines } from '../edits/lines.js';
import type { Span } from '../files/place.js';
import { groupBy } from '../maps.js';

/** What one stage did to one file. */
export interface Revision {
  before: string;
  after: string;
  edits: Edit[];
}

/** The changes that one stage accepted. Any subset of them applies to the draft below. */
export interface Layer {
  changes: readonly Change[];
  commentsOnly: boolean;
  revisions: ReadonlyMap<string, Revision>;
  below: Draft;
}

/** The project as the changes accepted so far would leave it. Immutable, and in memory only. */
export class Draft {
  constructor(
    /** Oldest first. */
    readonly layers: readonly Layer[] = [],
    /** The current text of each changed or added file. */
    readonly texts: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** `textOf` gives the text that the changes to a file apply to. */
  with(changes: readonly Change[], commentsOnly: boolean, textOf: (file: string) => string): Draft {
    if (changes.length === 0) return this;
    const revisions = new Map<string, Revision>();
    const texts = new Map(this.texts);
    for (const { path, text } of changes.flatMap((change) => change.newFiles ?? [])) {
      if (!texts.has(path)) texts.set(path, text);
    }
    for (const [file, own] of groupBy(changes, (change) => change.file)) {
      const before = textOf(file);
      const edits = resolveEdits(own);
      const after = applyEdits(before, edits);
      revisions.set(file, { before, after, edits });
      texts.set(file, after);
    }
    return new Draft([...this.layers, { changes, commentsOnly, revisions, below: this }], texts);
  }

  /** The text on disk of each changed file. */
  originals(): Map<string, string> {
    const newestFirst = this.layers.toReversed().flatMap(({ revisions }) => [...revisions]);
    return new Map(newestFirst.map(([file, { before }]) => [file, before]));
  }

  /** An offset in new text maps to the place where that text went in. */
  offsetOnDisk(file: string, offset: number): number {
    return this.revisionsOf(file).reduceRight((later, { edits }) => toOldOffset(edits, later), offset);
  }

  /** Where the edits of these layers to a file were on disk, and where their text is now. */
  editedSpans(file: string, layers: readonly Layer[]): { onDisk: Span; now: Span }[] {
    return layers.flatMap((layer) => {
      const later = this.layers
        .slice(this.layers.indexOf(layer) + 1)
        .flatMap(({ revisions }) => revisions.get(file) ?? []);
      const now = (offset: number): number =>
        later.reduce((earlier, { edits }) => toNewOffset(edits, earlier), offset);
      let shift = 0;
      return (layer.revisions.get(file)?.edits ?? []).map(({ start, end, text }) => {
        const newStart = start + shift;
        shift += text.length - (end - start);
        return {
          onDisk: { start: layer.below.offsetOnDisk(file, start), end: layer.below.offsetOnDisk(file, end) },
          now: { start: now(newStart), end: now(newStart + text.length) },
        };
      });
    });
  }

  /** Maps the lines of a file's current text to its lines on disk. */
  linesOnDisk(file: string): (line: number) => number {
    const [first] = this.revisionsOf(file);
    if (!first) return (line) => line;
    const text = this.texts.get(file) ?? '';
    const [old, current] = [indexLines(first.before), indexLines(text)];
    return (line) => old.lineAt(this.offsetOnDisk(file, current.startOf(line)));
  }

  private revisionsOf(file: string): Revision[] {
    return this.layers.flatMap(({ revisions }) => revisions.get(file) ?? []);
  }
}

export const NO_CHANGES = new Draft();

/** The draft that a layer would have given with only some of its changes. */
export function redraft({ below, commentsOnly, revisions }: Layer, changes: readonly Change[]): Draft {
  return below.with(changes, commentsOnly, (file) => revisions.get(file)?.before ?? '');
}
