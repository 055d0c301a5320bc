import { memoize } from '../maps.js';
import { entriesIn, isFile, isFolder, readBytes, readText, realPath, sizeOf, statOf } from '../files/disk.js';
import { decode, type Decoded } from '../files/encoding.js';
import { scriptOf } from './components.js';
import type { FileSystem } from './file-system.js';
import { isComponent, isDeclaration, isInNodeModules, pathOnDisk, SCRIPT_MARK } from '../files/paths.js';
import type { Refusal } from './syntax-trees.js';

const MAX_MEGABYTES = 10;
const MAX_BYTES = MAX_MEGABYTES * 1_000_000;

export interface StoredSource extends Decoded {
  bytes: Buffer;
  /** The whole file for a text of this source. They differ for a component's script. */
  whole(text: string): string;
}

/** The disk as one unit sees it. A source is read once, so its text and its bytes belong together. */
export interface DiskSources extends FileSystem {
  stored(file: string): StoredSource | Refusal | undefined;
  /** What the compiler calls a file. Undefined for a component without a script. */
  sourceNameOf(file: string): string | undefined;
}

export function diskSources(legacyEncoding?: string): DiskSources {
  const componentAt = memoize((file: string): (StoredSource & { path: string }) | Refusal | undefined => {
    const source = readSource(file, legacyEncoding);
    if (!source || 'cause' in source) return source;
    const script = scriptOf(file, source.text);
    return script && ('cause' in script ? script : { ...source, ...script });
  });
  const sourceNameOf = (file: string): string | undefined => {
    if (!isComponent(file)) return file;
    const script = componentAt(file);
    return script && ('path' in script ? script.path : `${file}${SCRIPT_MARK}.js`);
  };
  const isScript = (file: string): boolean => pathOnDisk(file) !== file;
  const read = (file: string): ReturnType<DiskSources['stored']> =>
    isScript(file) ? componentAt(pathOnDisk(file)) : readSource(file, legacyEncoding);
  const stored = memoize(read);
  return {
    stored,
    sourceNameOf,
    fileExists: memoize((file) => (isScript(file) ? sourceNameOf(pathOnDisk(file)) === file : isFile(file))),
    directoryExists: memoize(isFolder),
    realpath: memoize(realPath),
    getDirectories: (folder) => entriesIn(folder).directories,
    readFile: readText,
    readSource(file) {
      const source = isInNodeModules(file) ? read(file) : stored(file);
      return source && 'text' in source ? source.text : source;
    },
  };
}

function readSource(file: string, legacyEncoding?: string): StoredSource | Refusal | undefined {
  try {
    const stats = statOf(file);
    if (!stats?.isFile()) return undefined;
    // Declarations are only parsed, and those of some SDKs are larger than the limit.
    // A size is logged only where it decides, so that an edit outdates nothing but the file's bytes.
    if (!isDeclaration(file) && stats.size > MAX_BYTES && sizeOf(file) > MAX_BYTES) {
      return { cause: `it is over ${MAX_MEGABYTES} MB` };
    }
    const bytes = readBytes(file);
    const decoded = decode(bytes, legacyEncoding);
    const expected = `UTF-8, UTF-16 or ${legacyEncoding ?? 'a legacy code page'}`;
    return decoded ? { ...decoded, bytes, whole: String } : { cause: `it is not text in ${expected}` };
  } catch (error) {
    return { cause: `it cannot be read (${(error as NodeJS.ErrnoException).code})` };
  }
}
