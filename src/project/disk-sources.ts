import fs from 'node:fs';
import { ts } from 'ts-morph';
import { memoize } from '../maps.js';
import { isFile, isFolder, readText, realPath } from '../files/disk.js';
import { decode, type Decoded } from '../files/encoding.js';
import type { FileSystem } from './file-system.js';
import { isDeclaration, isInNodeModules } from '../files/paths.js';
import type { Refusal } from './syntax-trees.js';

const MAX_MEGABYTES = 10;

export interface StoredSource extends Decoded {
  bytes: Buffer;
}

/** The disk as one unit sees it. A source is read once, so its text and its bytes belong together. */
export interface DiskSources extends FileSystem {
  stored(file: string): StoredSource | Refusal | undefined;
}

export function diskSources(legacyEncoding?: string): DiskSources {
  const read = (file: string): ReturnType<DiskSources['stored']> => readSource(file, legacyEncoding);
  const stored = memoize(read);
  return {
    stored,
    fileExists: memoize(isFile),
    directoryExists: memoize(isFolder),
    realpath: memoize(realPath),
    getDirectories: (folder) => ts.sys.getDirectories(folder),
    readFile: readText,
    readSource(file) {
      const source = isInNodeModules(file) ? read(file) : stored(file);
      return source && 'text' in source ? source.text : source;
    },
  };
}

function readSource(file: string, legacyEncoding?: string): StoredSource | Refusal | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    // Declarations are only parsed, and those of some SDKs are larger than the limit.
    if (stats.size > MAX_MEGABYTES * 1_000_000 && !isDeclaration(file)) {
      return { cause: `it is over ${MAX_MEGABYTES} MB` };
    }
    const bytes = fs.readFileSync(file);
    const decoded = decode(bytes, legacyEncoding);
    const expected = `UTF-8, UTF-16 or ${legacyEncoding ?? 'a legacy code page'}`;
    return decoded ? { ...decoded, bytes } : { cause: `it is not text in ${expected}` };
  } catch (error) {
    return { cause: `it cannot be read (${(error as NodeJS.ErrnoException).code})` };
  }
}
