import type { Options } from '../config/options.js';
import type { NameLists } from './listed-names.js';
import type { Snapshot } from './snapshot.js';

export interface ProjectRequest {
  cwd: string;
  /** Files, folders or globs, relative to `cwd`. None means `include`, within `cwd`. */
  paths?: readonly string[];
  /** The one tsconfig to use, or its folder, relative to `cwd`. */
  tsconfig?: string;
  options: Pick<Options, 'include' | 'exclude' | 'includeTests' | 'legacyEncoding'> & NameLists;
  /** What `include` and `exclude` are relative to: the config file's folder. By default, the project's root. */
  globBase?: string;
}

/** Paths are absolute and real, with forward slashes. */
export interface Project {
  /** The same from any subfolder. Nothing is written outside it. */
  readonly root: string;
  /** Packages come after those they depend on. Load them in this order, one at a time. */
  readonly units: readonly Unit[];
  /** Files that were asked for and are ruled out before any unit loads. */
  readonly skipped: readonly SkippedFile[];
  /** Whether it is a test, mock, story or migration that nothing asked for. */
  isUnrequested(file: string): boolean;
  /** What the user should know about the project as a whole. Complete once the units have loaded. */
  notices(): string[];
  /** Why no file may be created or changed at this path, if that is so. */
  whyNotWritable(file: string): string | undefined;
}

/** One tsconfig, or one package that has none. It holds on to nothing that it loads. */
export interface Unit {
  /** For display: the tsconfig or folder, relative to the project's root. */
  readonly name: string;
  readonly folder: string;
  /** False where loading it would not make the file a target. */
  mayCover(file: string): boolean;
  /** `texts` are the files that earlier units changed or added and that are not on disk yet. */
  load(texts?: ReadonlyMap<string, string>): LoadedUnit;
}

export interface LoadedUnit {
  snapshot: Snapshot;
  /** The files that may be changed and reported, sorted by path. No other unit has them. May be empty. */
  targets: TargetFile[];
  skipped: SkippedFile[];
}

export interface TargetFile {
  path: string;
  text: string;
  /** What was on disk when `text` was read. */
  bytes: Buffer;
  /** The text of the file on disk for a text of this source. They differ for a component's script. */
  whole(text: string): string;
  /** A whole text in this file's own encoding, with its BOM. */
  encode(text: string): Buffer;
}

export interface SkippedFile {
  file: string;
  /** Completes "Skipped FILE: …". */
  cause: string;
}
