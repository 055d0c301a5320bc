import fs from 'node:fs';
import path from 'node:path';
import { isFile } from '../../files/disk.js';
import { hashOf } from '../../files/hash.js';
import { listFiles } from '../../files/listing.js';
import { absolute, hasSourceExtension, isSource } from '../../files/paths.js';
import { UserError } from '../../user-error.js';
import { readIfPresent, recoverFromKill, writeAtomically } from '../../files/atomic-file.js';
import { assertInsideProject } from '../../files/boundary.js';
import { holdExit } from '../../files/interruption.js';
import { causeOf, isSystemError } from '../../files/io-error.js';
import { Journal, type JournalEntry, type JournalRun } from '../../store/journal.js';
import { withLock } from '../../store/lock.js';

const RELATIVE_SPECIFIER = /(?<=['"])\.\.?\/[^'"\n]+(?=['"])/g;

/** Absolute paths. All are empty where there was nothing to undo. */
export interface Undone {
  restored: string[];
  removed: string[];
  /** Files that have changed since the run, and files created by it that something still imports. */
  leftAlone: string[];
  /** Copies of what restored files held, where a killed command and the user may both have changed them. */
  kept: { file: string; copy: string }[];
}

export const nothingUndone = (): Undone => ({ restored: [], removed: [], leftAlone: [], kept: [] });

/** Takes back the last run that wrote. Files that have to be left alone stay in the journal for a later try. */
export async function undoLastRun(root: string): Promise<Undone> {
  if (new Journal(root).runs.length === 0) return nothingUndone();
  return withLock(root, () => {
    const journal = new Journal(root);
    const undone = nothingUndone();
    // It takes moments, and half of it would help nobody.
    holdExit();
    for (const run of journal.runs.toReversed()) {
      const triedBefore = run.partlyUndone;
      undoRun(root, journal, run, undone);
      // A file that stays changed must not bar the way to the runs before.
      if (!triedBefore || undone.restored.length + undone.removed.length > 0) break;
    }
    return { ...undone, leftAlone: [...new Set(undone.leftAlone)] };
  });
}

/** The caller holds the lock. What happens to each file is added to `undone`. */
export function undoRun(root: string, journal: Journal, run: JournalRun, undone: Undone): void {
  const originals = journal.originalsOf(run);
  const remaining: JournalEntry[] = [];
  // Created files come first in a run, so they go last here, after the files that import them.
  for (const entry of run.files.toReversed()) {
    const file = absolute(root, entry.path);
    try {
      assertInsideProject(root, file);
      const keep = (bytes: Buffer): void =>
        void undone.kept.unshift({ file, copy: journal.keepCopy(entry, bytes) });
      const outcome = undoFile(file, entry, originals.get(entry), root, run.isUnsettled ? keep : undefined);
      if (outcome) undone[outcome].unshift(file);
      if (outcome === 'leftAlone') remaining.unshift(entry);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      throw new UserError(`Cannot restore ${file}: ${causeOf(error)}. Fix that, then run undo again.`);
    }
  }
  if (remaining.length === 0) journal.forget(run);
  else journal.save({ ...run, files: remaining, partlyUndone: true });
}

/**
 * Returns undefined for a file that is as it was before the run, such as one that a killed run did not reach. With
 * `keep`, a file that has changed since is restored too, once that has its bytes.
 */
function undoFile(
  file: string,
  entry: JournalEntry,
  original: Buffer | undefined,
  root: string,
  keep?: (bytes: Buffer) => void,
): 'restored' | 'removed' | 'leftAlone' | undefined {
  recoverFromKill(file);
  const bytes = readIfPresent(file);
  const hash = bytes && hashOf(bytes);
  if (hash === entry.before?.hash) return undefined;
  if (!bytes || (hash !== entry.afterHash && !keep) || (!original && isImported(file, root)))
    return 'leftAlone';
  if (hash !== entry.afterHash) keep?.(bytes);
  if (original) writeAtomically(file, original);
  else fs.rmSync(file);
  return original ? 'restored' : 'removed';
}

function isImported(file: string, root: string): boolean {
  const stem = withoutExtension(file);
  return listFiles(root).files.some((importer) => {
    if (importer === file || !isSource(importer) || !isFile(importer)) return false;
    // Without its zero bytes, ASCII in UTF-16 reads like ASCII in any other encoding.
    const text = fs.readFileSync(importer, 'latin1').replaceAll('\0', '');
    if (!text.includes(`/${path.basename(stem)}`)) return false;
    return [...text.matchAll(RELATIVE_SPECIFIER)].some(
      ([specifier]) =>
        withoutExtension(absolute(importer, '..', Buffer.from(specifier, 'latin1').toString())) === stem,
    );
  });
}

function withoutExtension(file: string): string {
  return hasSourceExtension(file) ? file.slice(0, file.lastIndexOf('.')) : file;
}
