import path from 'node:path';
import picomatch from 'picomatch';
import { UserError } from '../user-error.js';
import { realPath, statOf } from '../files/disk.js';
import { absolute, isWithin, relative } from '../files/paths.js';

/** One path or glob that a run was asked to cover. */
export interface PathPattern {
  /** As the user wrote it. */
  name: string;
  /** The file or folder, or the part of a glob before its first wildcard. */
  base: string;
  /** `base` before links are followed. */
  typed: string;
  isFile: boolean;
  covers(file: string): boolean;
}

/** A path from the command line. What exists is taken literally, as `app/[id]` must be. */
export function patternOfPath(name: string, cwd: string): PathPattern {
  const typed = absolute(cwd, name);
  const base = realPath(typed);
  const stats = statOf(base);
  if (stats)
    return { name, base, typed, isFile: !stats.isDirectory(), covers: (file) => isWithin(base, file) };
  if (picomatch.scan(withSlashes(name)).isGlob) return patternOfGlob(name, cwd);
  throw new UserError(`There is no file or folder at ${name}. Paths are relative to ${cwd}.`);
}

/** A glob covers what it matches and everything below that. Without a slash, `*.test.ts` matches at any depth. */
export function patternOfGlob(name: string, folder: string): PathPattern {
  const written = withSlashes(name).replace(/(?<=.)\/+$/, '');
  const literal = absolute(folder, written);
  const { base: prefix, glob } = picomatch.scan(/^\*[^/]*$/.test(written) ? `**/${written}` : written);
  const base = realPath(absolute(folder, prefix));
  const matches = glob ? picomatch([glob, `${glob}/**`], { dot: true }) : () => true;
  const covers = (file: string): boolean =>
    isWithin(literal, file) || (isWithin(base, file) && matches(relative(base, file)));
  return { name, base, typed: base, isFile: false, covers };
}

/** A config written on Windows is read elsewhere too. There, only a backslash before a bracket or the like escapes. */
function withSlashes(name: string): string {
  return name.replaceAll(path.sep, '/').replace(/\\(?=[\w*.])/g, '/');
}
