import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../user-error.js';
import { readIfPresent, writeAtomically } from '../../files/atomic-file.js';
import { assertInsideProject } from '../../files/boundary.js';
import { holdExit, Interrupted, isInterrupted } from '../../files/interruption.js';
import { causeOf, isSystemError } from '../../files/io-error.js';
import type { Journal, JournalRun } from '../../store/journal.js';
import type { PlannedFile } from '../plan.js';
import { forEachFile, type ProgressListener } from '../progress.js';

export interface WriteRequest {
  root: string;
  journal: Journal;
  files: readonly PlannedFile[];
  /** The files that hold uncommitted work. */
  dirty: ReadonlySet<string>;
  onProgress?: ProgressListener;
}

export interface Written {
  /** Undefined where there was nothing to write. */
  run?: JournalRun;
  files: PlannedFile[];
  /** The files that changed on disk since they were read, and those that would import such a file. */
  leftAlone: string[];
}

/** Journals the files, then writes them. */
export async function writeFiles({
  root,
  journal,
  files,
  dirty,
  onProgress,
}: WriteRequest): Promise<Written> {
  for (const file of files) assertInsideProject(root, file.path);
  const states = new Map(files.map((file) => [file.path, stateOf(file)]));
  const unwritten = files.filter((file) => states.get(file.path) === 'as read');
  const edited = unwritten.filter(
    ({ before, needs }) => before && needs.every((need) => states.get(need) !== 'changed'),
  );
  const needed = new Set(edited.flatMap(({ needs }) => needs));
  // New files go first, so that no file ever imports one that is not there.
  const writes = [...unwritten.filter((file) => needed.has(file.path)), ...edited];
  // From here on, Ctrl-C leaves it to the run to stop, so that it can say what it wrote.
  if (writes.length > 0) holdExit();
  const run = writes.length > 0 ? record(journal, writes, dirty) : undefined;
  if (run) await writeAll(writes, journal, run, onProgress);

  const done = new Set(files.filter((file) => stateOf(file) === 'as planned'));
  const left = files.filter((file) => file.before && !done.has(file));
  return { run, files: [...done], leftAlone: left.map((file) => file.path) };
}

function record(journal: Journal, files: readonly PlannedFile[], dirty: ReadonlySet<string>): JournalRun {
  const writes = files.map((file) => ({
    path: file.path,
    before: file.before?.bytes,
    after: file.after.bytes,
  }));
  try {
    return journal.record(writes, dirty);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new UserError(`Nothing was written, because the journal could not be saved: ${causeOf(error)}.`);
  }
}

async function writeAll(
  files: readonly PlannedFile[],
  journal: Journal,
  run: JournalRun,
  onProgress?: ProgressListener,
): Promise<void> {
  const giveUp = (): string => {
    const written = files.filter((one) => stateOf(one) === 'as planned').length;
    if (written === 0) journal.forget(run);
    return written === 0
      ? 'No file was changed.'
      : `${written} of ${files.length} files were written: run again to finish, or "throws-migrate undo" to restore them.`;
  };
  await forEachFile('Writing', files, onProgress, (file) => {
    if (isInterrupted()) throw new Interrupted(`Interrupted. ${giveUp()}`);
    try {
      // Asked again at the last moment, since an editor may save while the files before are written.
      if (stateOf(file) !== 'as read') return;
      fs.mkdirSync(path.dirname(file.path), { recursive: true });
      writeAtomically(file.path, file.after.bytes);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      throw new UserError(`Cannot write ${file.path}: ${causeOf(error)}. ${giveUp()}`);
    }
  });
}

function stateOf({ path: file, before, after }: PlannedFile): 'as read' | 'as planned' | 'changed' {
  const bytes = readIfPresent(file);
  if (bytes?.equals(after.bytes)) return 'as planned';
  const isAsRead = before ? bytes?.equals(before.bytes) : bytes === undefined;
  return isAsRead ? 'as read' : 'changed';
}
