import fs from 'node:fs';
import path from 'node:path';
import { hashOf } from '../files/hash.js';
import { relative } from '../files/paths.js';
import { UserError } from '../user-error.js';
import { readIfPresent, writeAtomically } from '../files/atomic-file.js';
import { readStateFile, writeStateFile, type Schema } from './state-file.js';
import { localStateOf } from './state.js';

const RUNS_KEPT = 100;

export interface JournalEntry {
  /** Relative to the project's root. */
  path: string;
  /** The old bytes, as a part of the run's backup. Absent for a file that the run created. */
  before?: { hash: string; start: number; end: number };
  afterHash: string;
  /** Whether the old bytes held uncommitted work, which the new ones then hold too. */
  wasDirty: boolean;
}

export interface JournalRun {
  id: number;
  files: JournalEntry[];
  partlyUndone?: boolean;
  /** Set while the project's commands may change the files. If the run is killed then, nobody knows what they wrote. */
  isUnsettled?: boolean;
}

const runSchema: Schema<Omit<JournalRun, 'id'>> = (z) => {
  const entry = z.object({
    path: z.string().refine((file) => !path.isAbsolute(file) && !file.split(/[/\\]/).includes('..')),
    before: z.object({ hash: z.string(), start: z.int().min(0), end: z.int().min(0) }).optional(),
    afterHash: z.string(),
    wasDirty: z.boolean(),
  });
  return z.object({
    files: z.array(entry),
    partlyUndone: z.boolean().optional(),
    isUnsettled: z.boolean().optional(),
  });
};

export interface FileWrite {
  path: string;
  /** Undefined for a new file. */
  before: Uint8Array | undefined;
  after: Uint8Array;
}

/** What each run was about to write, and the bytes that it replaced: `N.json` and `N.backup` for run N. */
export class Journal {
  /** Oldest first. */
  readonly runs: JournalRun[];
  private readonly folder: string;

  /** Throws a UserError if a record is damaged or comes from a newer version. */
  constructor(private readonly root: string) {
    this.folder = path.join(localStateOf(root), 'journal');
    const names = fs.existsSync(this.folder) ? fs.readdirSync(this.folder) : [];
    const ids = names.filter((name) => /^\d+\.json$/.test(name)).map((name) => parseInt(name, 10));
    const remedy = 'Delete it to go on; that run can then not be undone.';
    this.runs = ids
      .sort((a, b) => a - b)
      .flatMap((id) => {
        const run = readStateFile(this.fileOf(id, 'json'), runSchema, remedy);
        return run ? [{ ...run, id }] : [];
      });
  }

  /** Whether the file is as a run left it, with no uncommitted work of anyone else's in it. */
  isOwnWork(file: string, bytes: Uint8Array): boolean {
    const stored = relative(this.root, file);
    const hash = hashOf(bytes);
    return this.runs.some(({ files }) =>
      files.some((entry) => entry.path === stored && entry.afterHash === hash && !entry.wasDirty),
    );
  }

  record(writes: readonly FileWrite[], dirty: ReadonlySet<string>): JournalRun {
    let end = 0;
    const files = writes.map(({ path: file, before, after }) => ({
      path: relative(this.root, file),
      before: before && { hash: hashOf(before), start: end, end: (end += before.length) },
      afterHash: hashOf(after),
      wasDirty: dirty.has(file),
    }));
    const run = { id: (this.runs.at(-1)?.id ?? 0) + 1, files };

    // The backup goes first, so that a record never names bytes that are not there.
    fs.mkdirSync(this.folder, { recursive: true });
    writeAtomically(
      this.fileOf(run.id, 'backup'),
      Buffer.concat(writes.flatMap(({ before }) => before ?? [])),
    );
    this.save(run);
    this.runs.push(run);
    for (const old of this.runs.slice(0, -RUNS_KEPT)) this.forget(old);
    return run;
  }

  unsettle(run: JournalRun): void {
    run.isUnsettled = true;
    this.save(run);
  }

  /** Makes what the run's files hold now part of the run. */
  settle(run: JournalRun, files: readonly string[]): void {
    const names = new Set(files.map((file) => relative(this.root, file)));
    for (const entry of run.files.filter((each) => names.has(each.path))) {
      const bytes = readIfPresent(path.join(this.root, entry.path));
      if (bytes) entry.afterHash = hashOf(bytes);
    }
    delete run.isUnsettled;
    this.save(run);
  }

  /** Saves bytes that `undo` is about to replace and that may hold someone's work. Returns the copy's path. */
  keepCopy(entry: JournalEntry, bytes: Buffer): string {
    // Named by its content, since the numbers of runs are used again; and so that no tool takes it for a source.
    const copy = path.join(
      localStateOf(this.root),
      'kept',
      `${entry.path}.${hashOf(bytes).slice(0, 8)}.kept`,
    );
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    writeAtomically(copy, bytes);
    return copy;
  }

  save({ id, ...record }: JournalRun): void {
    writeStateFile(this.fileOf(id, 'json'), record);
  }

  forget(run: JournalRun): void {
    fs.rmSync(this.fileOf(run.id, 'json'), { force: true });
    fs.rmSync(this.fileOf(run.id, 'backup'), { force: true });
    this.runs.splice(this.runs.indexOf(run), 1);
  }

  /** The old bytes of each file that the run did not create, all verified before any is used. */
  originalsOf(run: JournalRun): Map<JournalEntry, Buffer> {
    const file = this.fileOf(run.id, 'backup');
    const backup = readIfPresent(file) ?? Buffer.alloc(0);
    const originals = new Map<JournalEntry, Buffer>();
    for (const entry of run.files) {
      if (!entry.before) continue;
      const bytes = backup.subarray(entry.before.start, entry.before.end);
      if (hashOf(bytes) !== entry.before.hash) {
        throw new UserError(
          `${file} is damaged, so that run cannot be undone. Delete ${this.fileOf(run.id, 'json')} to reach the runs before it.`,
        );
      }
      originals.set(entry, bytes);
    }
    return originals;
  }

  private fileOf(id: number, extension: 'json' | 'backup'): string {
    return path.join(this.folder, `${id}.${extension}`);
  }
}
