import { isFolder, realPath } from './disk.js';
import { absolute } from './paths.js';
import { UserError } from '../user-error.js';

/** Spelled as the project spells its paths, so that relative paths come out right. */
export function workingDirectory(cwd = process.cwd()): string {
  if (!isFolder(cwd)) throw new UserError(`${cwd} is not a directory. Check the path.`);
  return realPath(absolute(cwd));
}
