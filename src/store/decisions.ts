import path from 'node:path';
import type { Change } from '../edits/change.js';
import { memoize } from '../maps.js';
import { readStateFile, writeStateFile, type Schema } from './state-file.js';
import { STATE_FOLDER } from './state.js';
import { ancestors, pathOnDisk, relative } from '../files/paths.js';
import { repositoryOf } from '../project/root.js';

export type ChangeIdentity = Pick<Change, 'transform' | 'file' | 'anchor'>;

/** By file, then by `transform anchor`: what was rejected, in words, for whoever reads the commit. */
type RejectedChanges = Map<string, Map<string, string>>;

const schema: Schema<{ rejected: Record<string, Record<string, string>> }> = (z) =>
  z.object({ rejected: z.record(z.string(), z.record(z.string(), z.string())) });

/** The rejections in `.throws-migrate/decisions.json`, which a team commits. */
export class Decisions {
  private readonly top: string;
  private readonly storedIn = memoize(rejectionsIn);
  /** Not yet saved: a message for a rejection, undefined for one that was taken back. */
  private readonly unsaved: { change: ChangeIdentity; message: string | undefined }[] = [];
  private rejections: RejectedChanges;

  constructor(private readonly root: string) {
    this.top = repositoryOf(root) ?? root;
    this.rejections = rejectionsIn(root);
  }

  /** A run from another folder of the repository may have had another root, and stored its rejections there. */
  isRejected(change: ChangeIdentity): boolean {
    return ancestors(path.dirname(change.file), this.top).some((folder) => {
      const rejections = folder === this.root ? this.rejections : this.storedIn(folder);
      return rejections.get(relative(folder, pathOnDisk(change.file)))?.has(keyOf(change));
    });
  }

  reject(change: Change): void {
    this.update(change, change.message);
  }

  withdrawRejection(change: ChangeIdentity): void {
    if (this.isRejected(change)) this.update(change, undefined);
  }

  /** Reads the file again first, to keep what a `git pull` or another review has added meanwhile. */
  save(): void {
    if (this.unsaved.length === 0) return;
    this.rejections = rejectionsIn(this.root);
    for (const { change, message } of this.unsaved) this.apply(change, message);

    // One sorted line for each rejection, so that branches seldom conflict.
    const files = sorted(this.rejections).filter(([, entries]) => entries.size > 0);
    const rejected = files.map(([file, entries]) => [file, Object.fromEntries(sorted(entries))]);
    writeStateFile(fileIn(this.root), { rejected: Object.fromEntries(rejected) });
    this.unsaved.length = 0;
  }

  private update(change: ChangeIdentity, message: string | undefined): void {
    this.unsaved.push({ change, message });
    this.apply(change, message);
  }

  private apply(change: ChangeIdentity, message: string | undefined): void {
    const file = relative(this.root, pathOnDisk(change.file));
    const entries = this.rejections.get(file) ?? new Map<string, string>();
    if (message === undefined) entries.delete(keyOf(change));
    else entries.set(keyOf(change), message);
    this.rejections.set(file, entries);
  }
}

function fileIn(root: string): string {
  return path.join(root, STATE_FOLDER, 'decisions.json');
}

function rejectionsIn(root: string): RejectedChanges {
  const stored = readStateFile(fileIn(root), schema, 'Repair it, or restore it from version control.');
  const files = Object.entries(stored?.rejected ?? {});
  return new Map(files.map(([file, entries]) => [file, new Map(Object.entries(entries))]));
}

/** Throws a UserError if the file is damaged or comes from a newer version. */
export function loadDecisions(root: string): Decisions {
  return new Decisions(root);
}

function keyOf({ transform, anchor }: ChangeIdentity): string {
  return `${transform} ${anchor}`;
}

/** By code unit, so that the order does not depend on the locale. */
function sorted<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}
