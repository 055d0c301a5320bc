import { isOutdated, ReadLog, type Reading } from '../files/read-log.js';
// Loaded for their probes.
import '../files/listing.js';
import { isFile, isFolder } from '../files/disk.js';
import { absolute, ancestors, relative } from '../files/paths.js';
import type { Cache } from './cache.js';

/** What an earlier run worked out, and the readings of its that no longer hold. */
export interface Earlier<Value> {
  value: Value;
  outdated: Reading[];
}

export interface Recollection<Value> {
  earlier: Earlier<Value> | undefined;
  /** Does the work, and notes all that it reads. */
  watching<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Stores a value as resting on those reads, and if it is built on the earlier one, on that one's too. */
  keep(value: Value, isBuiltOnEarlier: boolean): void;
}

interface CacheEntry<Value> {
  value: Value;
  /** As probe, path from the root, and digest. */
  readings: [string, string, string][];
}

/** Looks up a value that depends on the disk. Paths are stored from the root, so the project may have moved. */
export function recollect<Value>(cache: Cache, root: string, question: unknown): Recollection<Value> {
  const key = JSON.stringify([question, surroundingsOf(root)]);
  const entry = cache.get(key) as CacheEntry<Value> | undefined;
  const readings =
    entry?.readings.map(([probe, name, digest]) => ({ probe, path: absolute(root, name), digest })) ?? [];
  const outdated = new Set(readings.filter(isOutdated));
  const log = new ReadLog();
  return {
    earlier: entry && { value: entry.value, outdated: [...outdated] },
    watching(work) {
      const close = log.open();
      return work().finally(close);
    },
    keep(value, isBuiltOnEarlier) {
      if (isBuiltOnEarlier) for (const reading of readings) if (!outdated.has(reading)) log.add(reading);
      const stored = log.readings.map(({ probe, path, digest }) => [probe, relative(root, path), digest]);
      cache.set(key, { value, readings: stored });
    },
  };
}

/** A project that has moved to a deeper folder has parents that no reading covers. */
function surroundingsOf(root: string): string[] {
  return ancestors(root)
    .filter(
      (folder) =>
        isFolder(absolute(folder, 'node_modules')) ||
        ['package.json', 'throws-migrate.config.json'].some((name) => isFile(absolute(folder, name))),
    )
    .map((folder) => relative(root, folder));
}
