// Finds an installed package from a place in the project, as Node does.

import path from 'node:path';
import { ancestors } from '../files/paths.js';
import type { FileSystem } from './file-system.js';

export interface Installed {
  /** Its real name, which an npm alias hides. */
  name: string;
  version: string;
}

/** `@scope/name` of `@scope/name/sub.export`. */
export const packageNameIn = (name: string): string => /^(?:@[^/]+\/)?\.?[^/.#]*/.exec(name)![0];

/** The folder of the package that holds a file. */
export const packageFolderOf = (file: string): string | undefined =>
  /.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];

/** Where only its types are installed, they stand for it, since their major version follows its own. */
export function findInstalled(files: FileSystem, name: string, from: string): Installed | undefined {
  const folders = ancestors(from).filter((folder) => path.basename(folder) !== 'node_modules');
  for (const candidate of [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`]) {
    const manifests = folders.map((folder) =>
      path.posix.join(folder, 'node_modules', candidate, 'package.json'),
    );
    const manifest = manifests.find((file) => files.fileExists(file));
    if (manifest) return readInstalled(files.readFile(manifest), name, candidate === name);
  }
  return undefined;
}

function readInstalled(text: string | undefined, name: string, isItself: boolean): Installed | undefined {
  try {
    const manifest = JSON.parse(text ?? '') as Partial<Installed>;
    return { name: String((isItself && manifest.name) || name), version: String(manifest.version) };
  } catch {
    // A broken package is unknown, like any other that the catalog does not cover.
    return undefined;
  }
}

/** The name and folder of the installed package that holds a file. */
export function packageOf(file: string): { name: string; folder: string } | undefined {
  const [folder, name] = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file) ?? [];
  return folder && name ? { name, folder } : undefined;
}
