// Ctrl-C reaches the main thread while another may be writing. Shared memory lets the two agree on when to stop.

import fs from 'node:fs';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** The user stopped the run. The message, if there is one, says what was written by then. */
export class Interrupted extends Error {
  override readonly name = 'Interrupted';
}

const KEY = 'throws-migrate interruption';
const [REQUESTED, HOLDS, PATH_LENGTH] = [0, 1, 2];
const PATH_START = 16;

const memory = (getEnvironmentData(KEY) as SharedArrayBuffer | undefined) ?? new SharedArrayBuffer(2 ** 13);
setEnvironmentData(KEY, memory);
const cells = new Int32Array(memory, 0, PATH_START / 4);
const pathBytes = Buffer.from(memory, PATH_START);

export const isInterrupted = (): boolean => Atomics.load(cells, REQUESTED) === 1;

/** Asks the work to stop. Returns whether the process may exit now; if not, ask again soon. */
export function interrupt(): boolean {
  Atomics.store(cells, REQUESTED, 1);
  if (Atomics.load(cells, HOLDS) > 0) return false;
  const file = pathBytes.toString('utf8', 0, Atomics.load(cells, PATH_LENGTH));
  if (file) fs.rmSync(file, { force: true });
  return true;
}

/**
 * Keeps the process from exiting on Ctrl-C until the returned function is called, if it ever is. Throws where the
 * process may be exiting already.
 */
export function holdExit(): () => void {
  const release = (): void => void Atomics.sub(cells, HOLDS, 1);
  if (Atomics.add(cells, HOLDS, 1) > 0 || !isInterrupted()) return release;
  release();
  throw new Interrupted();
}

/** Names the one file, a lock, that must not outlast an interruption. A thread's own exit handlers do not run then. */
export function removeIfInterrupted(file: string): void {
  Atomics.store(cells, PATH_LENGTH, pathBytes.write(file));
}
