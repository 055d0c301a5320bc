import { UserError } from '../user-error.js';
import { realPath } from './disk.js';
import { isInNodeModules, isWithin, relative } from './paths.js';

/** The last line of defence before a write: follows links, which may have changed since files were selected. */
export function assertInsideProject(root: string, file: string): void {
  const target = realPath(file);
  if (!isWithin(realPath(root), target) || isInNodeModules(`/${relative(realPath(root), target)}/`)) {
    throw new UserError(`Refusing to write ${target}, which is not a source file of the project in ${root}.`);
  }
}
