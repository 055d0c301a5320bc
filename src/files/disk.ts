import fs from 'node:fs';
import path from 'node:path';
import { decode } from './encoding.js';
import { hashOf } from './hash.js';
import { absolute, mayBeRead, relative } from './paths.js';
import { probe } from './read-log.js';

function stat(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // A loop of links, a file in place of a folder, or no permission: nothing is there to read.
    return undefined;
  }
}

/** Only the kind of entry may be relied on: that is all that a log notes. */
export const statOf = probe('kind', stat, (stats) => (stats ? (stats.isFile() ? 'file' : 'other') : ''));
export const sizeOf = probe(
  'size',
  (file) => stat(file)?.size ?? 0,
  (size) => String(size),
);
export const readBytes = probe('bytes', (file) => fs.readFileSync(file), hashOf);

/** A file system's clock ticks this seldom, unless it keeps only whole seconds, or every other. */
const TICK_MS = { fine: 20, coarse: 2000 };

/** Changes whenever a file or folder does. Undefined for one so fresh that another change could leave its times alone. */
export function stampOf(file: string): string | undefined {
  const stats = stat(file);
  if (!stats) return '';
  const { ino, size, mtimeMs, ctimeMs } = stats;
  const isFresh = Math.abs(Date.now() - ctimeMs) < TICK_MS[ctimeMs % 1000 === 0 ? 'coarse' : 'fine'];
  return isFresh ? undefined : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** What is in a folder, sorted, with links followed. */
export const entriesIn = probe(
  'entries',
  (folder): { files: string[]; directories: string[] } => {
    const entries = direntsOf(folder).map((entry) => ({
      name: entry.name,
      kind: entry.isSymbolicLink() ? stat(path.join(folder, entry.name)) : entry,
    }));
    const names = (test: 'isFile' | 'isDirectory'): string[] =>
      entries.flatMap(({ name, kind }) => (kind?.[test]() ? name : [])).sort();
    return { files: names('isFile'), directories: names('isDirectory') };
  },
  ({ files, directories }) =>
    hashOf(
      [...files.filter(mayBeRead), '', ...directories.filter((name) => !name.startsWith('.'))].join('/'),
    ),
);

export function direntsOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that cannot be listed holds nothing that could be migrated.
    return [];
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

/** The text of a file in any encoding, or undefined if it cannot be read. */
export function readText(file: string): string | undefined {
  try {
    return decode(readBytes(file))?.text;
  } catch {
    return undefined;
  }
}

/** The top-level keys of a JSON file, or undefined if it is missing or holds no object. */
export function readJsonObject(file: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(readText(file) ?? 'null');
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** Follows links. A file that does not exist yet gets the real path of its nearest folder that does. */
export const realPath = probe('link', followLinks, (real, file) =>
  real === file ? '' : relative(path.dirname(file), real),
);

function followLinks(file: string): string {
  try {
    return absolute(fs.realpathSync.native(file));
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : absolute(followLinks(folder), path.basename(file));
  }
}
