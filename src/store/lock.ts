import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { removeIfInterrupted } from '../files/interruption.js';
import { hasCode } from '../files/io-error.js';
import { ensureLocalState } from './state.js';

const LOCK_NAME = /^(?<pid>\d+)@(?<host>[^+]*)(?:\+.*)?\.lock$/;

/**
 * Runs `work` as the only writer in a project. Each writer announces itself in a file of its own and then looks
 * for others, so that clearing away the file of a dead one can never remove a live lock.
 */
export async function withLock<Result>(root: string, work: () => Result | Promise<Result>): Promise<Result> {
  const folder = ensureLocalState(root);
  const host = encodeURIComponent(os.hostname());
  // The threads of a process, and the calls on one thread, are writers of their own.
  const own = path.join(folder, `${process.pid}@${host}+${randomUUID()}.lock`);

  const release = (): void => fs.rmSync(own, { force: true });
  removeIfInterrupted(own);
  fs.writeFileSync(own, '');
  process.once('exit', release);
  try {
    for (const name of fs.readdirSync(folder)) {
      const file = path.join(folder, name);
      const holder = LOCK_NAME.exec(name)?.groups;
      if (!holder || file === own) continue;
      const pid = Number(holder.pid);
      if (holder.host !== host || isHeld(file, pid)) throw lockedError(file, pid);
      fs.rmSync(file, { force: true });
    }
    return await work();
  } finally {
    process.off('exit', release);
    release();
  }
}

function isHeld(file: string, pid: number): boolean {
  // In a container, a dead writer may have had this process's number.
  const written = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (pid === process.pid) return written >= Date.now() - process.uptime() * 1000;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

function lockedError(file: string, pid: number): UserError {
  return new UserError(
    `Another run (process ${pid}) is writing to this project. Wait for it to end or, if it is gone, delete ${file}.`,
  );
}
