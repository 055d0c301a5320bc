import type { ts } from 'ts-morph';
import type { FileSystem } from './file-system.js';

/**
 * One compilation of one package, at one moment. Paths are absolute, with forward slashes. Texts are decoded
 * and have no BOM, so that TypeScript, Babel and edits all count the same offsets.
 */
export interface Snapshot {
  /** The folder of the package or tsconfig. */
  readonly root: string;
  readonly program: ts.Program;
  /** Every file whose bodies the analysis may read, sorted by path: sources that parse, outside node_modules. */
  readonly sources: readonly ts.SourceFile[];
  /** The disk, with this snapshot's texts over it. */
  readonly files: FileSystem;
  /** Whether a file may be written at this path and, existing or not, is one that the user's own tsconfig compiles. */
  includes(file: string): boolean;
  /** The project's source files that the program does not hold, such as tests outside the tsconfig. */
  otherSources(): string[];
  /** The project's sources whose code cannot be read, such as Astro pages and files that do not parse, by path. */
  unreadTexts(): Map<string, string>;
  /** A new snapshot with these files replaced or added. It shares the unchanged syntax trees with this one. */
  withTexts(texts: ReadonlyMap<string, string>): Snapshot;
  /** The same, but it would parse these files again, and so does not keep their trees alive. */
  withoutTreesOf(files: Iterable<string>): Snapshot;
  /** With the files of other packages that override or implement its members, for the analysis. Often itself. */
  withSubtypes(): Snapshot;
}
