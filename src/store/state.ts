import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { causeOf } from '../files/io-error.js';

export const STATE_FOLDER = '.throws-migrate';

/** The folder for state that belongs to one checkout: the journal, the lock and an unfinished review. */
export function localStateOf(root: string): string {
  return path.join(root, STATE_FOLDER, 'local');
}

/** Creates that folder, with a `.gitignore` of its own so that the project's need not change. */
export function ensureLocalState(root: string): string {
  const folder = localStateOf(root);
  const ignoreFile = path.join(folder, '.gitignore');
  try {
    fs.mkdirSync(folder, { recursive: true });
    if (!fs.statSync(ignoreFile, { throwIfNoEntry: false })?.size) fs.writeFileSync(ignoreFile, '*\n');
  } catch (error) {
    throw new UserError(
      `Cannot write to ${folder}: ${causeOf(error)}. Undo needs this folder to be writable.`,
    );
  }
  return folder;
}
