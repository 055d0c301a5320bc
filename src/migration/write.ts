import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { readIfPresent, writeAtomically } from './atomic-file.js';
import { assertInsideProject } from './boundary.js';
import { causeOf, isSystemError } from './io-error.js';
import type { Journal, JournalRun } from './journal.js';
import type { PlannedFile } from './plan.js';

export interface WriteRequest {
  root: string;
  journal: Journal;
  files: readonly PlannedFile[];
  /** The files that hold uncommitted work. */
  dirty: ReadonlySet<string>;
}

/** Journals the files, then writes them. Returns those that were left alone because they changed on disk. */
export function writeFiles({ root, journal, files, dirty }: WriteRequest): string[] {
  for (const file of files) assertInsideProject(root, file.path);
  const changed = new Set(files.filter((file) => stateOf(file) === 'changed').map((file) => file.path));
  const edited = files.filter(
    (file) => file.before && stateOf(file) === 'as read' && !file.needs.some((need) => changed.has(need)),
  );
  const needed = new Set(edited.flatMap(({ needs }) => needs));
  // New files go first, so that no file ever imports one that is not there.
  const writes = [...files.filter((file) => needed.has(file.path) && stateOf(file) === 'as read'), ...edited];

  if (writes.length > 0) writeAll(writes, journal, record(journal, writes, dirty));
  return files
    .filter((file) => stateOf(file) !== 'as planned' && (file.before || changed.has(file.path)))
    .map((file) => file.path);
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

function writeAll(files: readonly PlannedFile[], journal: Journal, run: JournalRun): void {
  for (const file of files) {
    try {
      // Asked again at the last moment, since an editor may save while the files before are written.
      if (stateOf(file) !== 'as read') continue;
      fs.mkdirSync(path.dirname(file.path), { recursive: true });
      writeAtomically(file.path, file.after.bytes);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const written = files.filter((one) => stateOf(one) === 'as planned').length;
      if (written === 0) journal.forget(run);
      const remedy =
        written === 0
          ? 'No file was changed.'
          : `${written} of ${files.length} files were written: run again to finish, or "throws-migrate undo" to restore them.`;
      throw new UserError(`Cannot write ${file.path}: ${causeOf(error)}. ${remedy}`);
    }
  }
}

function stateOf({ path: file, before, after }: PlannedFile): 'as read' | 'as planned' | 'changed' {
  const bytes = readIfPresent(file);
  if (bytes?.equals(after.bytes)) return 'as planned';
  const isAsRead = before ? bytes?.equals(before.bytes) : bytes === undefined;
  return isAsRead ? 'as read' : 'changed';
}
