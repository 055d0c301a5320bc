import path from 'node:path';
import { stampOf } from '../files/disk.js';
import { isInNodeModules, isWithin } from '../files/paths.js';
import { isOutdated, ReadLog, type Reading } from '../files/read-log.js';

/** A path whose stamp changes whenever the answer to one of its readings does. */
interface Witness {
  path: string;
  readings: Set<Reading>;
  stamp?: string;
}

/** Up to this many paths in node_modules are looked at before each lint, like all of the project's own. */
const MOST_INSTALLED_ALWAYS = 1500;
/** What is not always looked at may take this share of the time. */
const TIME_SHARE = 0.1;
const MOST_SAVED_MS = 1000;

/** These ask git, which takes too long to do for each lint. */
const ASKS_GIT = new Set(['listing', 'ignored']);
const READS_ITS_PATH = new Set(['bytes', 'size', 'entries']);

/**
 * Tells what has changed among all that was read. A file's answer can depend on any source, an override or a caller
 * too, so all are looked at each time, by one `stat` each. It polls, since a watcher's events would come too late.
 */
export class DiskWatch {
  private readonly log = new ReadLog((reading) => this.follow(reading));
  private readonly own = new Map<string, Witness>();
  private readonly installed = new Map<string, Witness>();
  private readonly ofGit = new Set<Reading>();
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
    const areFew = this.installed.size <= MOST_INSTALLED_ALWAYS;
    const touched = [...this.own.values(), ...(areFew ? this.installed.values() : [])].filter(isTouched);
    // A file that is added or removed touches its folder.
    const mayListOthers = (listing: Reading): boolean =>
      touched.some(
        (each) =>
          isWithin(listing.path, each.path) && !isInNodeModules(`${each.path}/`) && isFolderOrRules(each),
      );
    const outdated = [
      ...touched.flatMap(outdatedAmong),
      ...(this.whenThereIsTime(() => [
        ...(areFew ? [] : [...this.installed.values()].filter(isTouched).flatMap(outdatedAmong)),
        ...[...this.ofGit].filter(isOutdated),
      ]) ?? [...this.ofGit].filter(mayListOthers).filter(isOutdated)),
    ];
    for (const reading of outdated) {
      this.log.forget(reading);
      this.ofGit.delete(reading);
    }
    return outdated;
  }

  private follow(reading: Reading): void {
    if (ASKS_GIT.has(reading.probe)) return void this.ofGit.add(reading);
    const folder = path.dirname(reading.path);
    if (!READS_ITS_PATH.has(reading.probe)) return void this.witnessAt(folder).readings.add(reading);
    this.witnessAt(reading.path).readings.add(reading);
    if (!isInNodeModules(reading.path)) this.witnessAt(folder);
  }

  private witnessAt(place: string): Witness {
    const witnesses = isInNodeModules(place) ? this.installed : this.own;
    const witness = witnesses.get(place) ?? { path: place, readings: new Set() };
    witnesses.set(place, witness);
    return witness;
  }

  private whenThereIsTime<Result>(work: () => Result): Result | undefined {
    const start = performance.now();
    this.savedMs = Math.min(MOST_SAVED_MS, this.savedMs + (start - this.askedAt) * TIME_SHARE);
    this.askedAt = start;
    if (this.savedMs < 0) return undefined;
    const result = work();
    this.savedMs -= performance.now() - start;
    return result;
  }
}

function isTouched(witness: Witness): boolean {
  const known = witness.stamp;
  witness.stamp = stampOf(witness.path);
  return known === undefined || witness.stamp !== known;
}

function isFolderOrRules({ path: place, readings }: Witness): boolean {
  return place.endsWith('/.gitignore') || ![...readings].some(({ probe }) => probe === 'bytes');
}

function outdatedAmong({ readings }: Witness): Reading[] {
  return [...readings].filter((reading) => isOutdated(reading) && readings.delete(reading));
}
