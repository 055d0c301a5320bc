import path from 'node:path';
import { UserError } from '../user-error.js';
import { realPathOf } from './atomic-file.js';

/** The last line of defence before a write: follows links, which may have changed since files were selected. */
export function assertInsideProject(root: string, file: string): void {
  const target = realPathOf(file);
  const relative = path.relative(realPathOf(root), target);
  const parts = relative.split(path.sep);
  if (parts[0] === '..' || parts.includes('node_modules') || path.isAbsolute(relative)) {
    throw new UserError(`Refusing to write ${target}, which is not a source file of the project in ${root}.`);
  }
}
