import { stampOf } from '../files/disk.js';
import { isOutdated, ReadLog, type Reading } from '../files/read-log.js';

/** Looking at the disk may take this share of the time, so that a run over thousands of files stays linear. */
const TIME_SHARE = 0.1;
const MOST_SAVED_MS = 1000;

/** Tells what has changed among all that was read. It polls, since a watcher would keep ESLint from exiting. */
export class DiskWatch {
  private readonly log = new ReadLog();
  private readonly stamps = new Map<string, string>();
  private savedMs = MOST_SAVED_MS;
  private askedAt = performance.now();

  during<Result>(work: () => Result): Result {
    const close = this.log.open();
    try {
      return work();
    } finally {
      close();
    }
  }

  /** Each change is given once. */
  changes(): Reading[] {
    const start = performance.now();
    this.savedMs = Math.min(MOST_SAVED_MS, this.savedMs + (start - this.askedAt) * TIME_SHARE);
    this.askedAt = start;
    if (this.savedMs < 0) return [];
    const outdated = this.log.readings.filter(
      (reading) => this.mayHaveChanged(reading) && isOutdated(reading),
    );
    for (const reading of outdated) this.log.forget(reading);
    this.savedMs -= performance.now() - start;
    return outdated;
  }

  private mayHaveChanged({ probe, path }: Reading): boolean {
    if (probe !== 'bytes') return true;
    const [known, stamp] = [this.stamps.get(path), stampOf(path)];
    this.stamps.set(path, stamp);
    return stamp !== known;
  }
}
