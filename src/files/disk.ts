import fs from 'node:fs';
import path from 'node:path';
import { decode } from './encoding.js';
import { absolute } from './paths.js';

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // A loop of links, a file in place of a folder, or no permission: nothing is there to read.
    return undefined;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

/** The text of a file in any encoding, or undefined if it cannot be read. */
export function readText(file: string): string | undefined {
  try {
    return decode(fs.readFileSync(file))?.text;
  } catch {
    return undefined;
  }
}

/** The top-level keys of a JSON file, or undefined if it is missing or holds no object. */
export function readJsonObject(file: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(readText(file) ?? 'null');
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** Follows links. A file that does not exist yet gets the real path of its nearest folder that does. */
export function realPath(file: string): string {
  try {
    return absolute(fs.realpathSync.native(file));
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : absolute(realPath(folder), path.basename(file));
  }
}
