import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { ProgressEvent } from '../migration/progress.js';

const FRAME_MS = 80;

export interface ProgressMessage {
  /** Undefined takes the list off the screen. */
  event: ProgressEvent | undefined;
  columns: number;
}

/** A task list on stderr, where that is a terminal. Its own thread draws it, so it turns while the analysis blocks. */
export class ProgressDisplay {
  private isEnabled = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private thread?: Worker;
  private isShown = false;
  private shownAt = 0;

  /** Brings the list back after `clear`. */
  readonly show = (event: ProgressEvent): void => {
    const isTooSoon =
      this.isShown &&
      Boolean(event.done) &&
      event.done !== event.total &&
      Date.now() - this.shownAt < FRAME_MS;
    if (!this.isEnabled || isTooSoon) return;
    this.shownAt = Date.now();
    this.isShown = true;
    this.post(event);
  };

  /** Resolves once the screen is free for other output. */
  async clear(): Promise<void> {
    if (!this.thread || !this.isShown || !this.isEnabled) return;
    this.isShown = false;
    this.post(undefined);
    // The listener in `post` deals with an error.
    await once(this.thread, 'message').catch(() => {});
  }

  private post(event: ProgressEvent | undefined): void {
    // Listr hides the cursor through the thread's own streams, which are cut off so that Ctrl-C cannot lose it.
    this.thread ??= new Worker(path.join(__dirname, 'progress-thread.js'), { stdout: true, stderr: true })
      // A run is worth more than its progress display.
      .on('error', () => (this.isEnabled = false));
    this.thread.postMessage({ event, columns: process.stderr.columns || 80 } satisfies ProgressMessage);
  }
}
