import fs from 'node:fs';
import path from 'node:path';
import { readBytes, realPath } from './disk.js';
import { holdExit } from './interruption.js';
import { hasCode } from './io-error.js';

const LONGEST_PAUSE_MS = 1500;

/** The bytes of a file, or undefined where there is none. */
export function readIfPresent(file: string): Buffer | undefined {
  try {
    return readBytes(file);
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return undefined;
    throw error;
  }
}

/**
 * Gives a file new bytes, so that it is wholly old or wholly new at every moment. Keeps its mode, owner and links.
 * (write-file-atomic does not notice a short write, and so truncates the file when the disk fills up.)
 */
export function writeAtomically(file: string, bytes: Uint8Array | string): void {
  const release = holdExit();
  try {
    replace(realPath(file), bytes);
  } finally {
    release();
  }
}

function replace(target: string, bytes: Uint8Array | string): void {
  const { staged, shared } = scratchFilesOf(target);
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  try {
    writeStaged(staged, bytes, stats);
    // A rename would cut the file off from its other hard links, so their inode is held under a spare name.
    if (stats && stats.nlink > 1 && !fs.existsSync(shared)) fs.linkSync(target, shared);
    rename(staged, target);
  } finally {
    fs.rmSync(staged, { force: true });
  }
  rejoinHardLinks(target);
}

/** Finishes or clears away what a killed write to this file left behind. */
export function recoverFromKill(file: string): void {
  const target = realPath(file);
  fs.rmSync(scratchFilesOf(target).staged, { force: true });
  rejoinHardLinks(target);
}

/** On Windows, a virus scanner or an indexer holds a file for a moment after it is written. */
function rename(from: string, to: string, pause = 10): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (!hasCode(error, 'EPERM', 'EBUSY', 'EACCES') || pause > LONGEST_PAUSE_MS) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    rename(from, to, pause * 2);
  }
}

function scratchFilesOf(target: string): { staged: string; shared: string } {
  const stem = path.join(path.dirname(target), `.${path.basename(target)}.throws-migrate`);
  return { staged: `${stem}-new`, shared: `${stem}-link` };
}

function writeStaged(staged: string, bytes: Uint8Array | string, original: fs.Stats | undefined): void {
  fs.rmSync(staged, { force: true });
  const descriptor = fs.openSync(staged, 'wx', original?.mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (original) copyPermissions(descriptor, original);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function copyPermissions(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  // Only root may give a file away, and some file systems have no owners or modes.
  for (const copy of [() => fs.fchownSync(descriptor, uid, gid), () => fs.fchmodSync(descriptor, mode)]) {
    try {
      copy();
    } catch (error) {
      if (!hasCode(error, 'EPERM', 'EINVAL', 'ENOSYS', 'ENOTSUP')) throw error;
    }
  }
}

/** Copies the file into the inode that its hard links share, then puts that inode back under the file's name. */
function rejoinHardLinks(target: string): void {
  const { shared } = scratchFilesOf(target);
  if (!fs.existsSync(shared) || !fs.existsSync(target)) return;
  const bytes = fs.readFileSync(target);
  if (!bytes.equals(fs.readFileSync(shared))) overwrite(shared, bytes);
  rename(shared, target);
  // Renaming does nothing where both names are still the same inode.
  fs.rmSync(shared, { force: true });
}

function overwrite(file: string, bytes: Buffer): void {
  const { size } = fs.statSync(file);
  try {
    // Growing first finds a full disk while the old bytes are still whole.
    fs.appendFileSync(file, bytes.subarray(size));
  } catch (error) {
    fs.truncateSync(file, size);
    throw error;
  }
  fs.writeFileSync(file, bytes, { flag: 'r+', flush: true });
  fs.truncateSync(file, bytes.length);
}
