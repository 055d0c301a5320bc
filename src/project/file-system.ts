import path from 'node:path';
import type { ts } from 'ts-morph';
import { ancestors } from '../files/paths.js';
import type { Refusal } from './syntax-trees.js';

/** What a compilation sees of the disk. */
export interface FileSystem extends ts.ModuleResolutionHost {
  directoryExists(folder: string): boolean;
  /** Undefined where there is no such file. */
  readSource(file: string): string | Refusal | undefined;
}

/** `base`, with these texts laid over it. */
export function overlay(base: FileSystem, texts: ReadonlyMap<string, string>): FileSystem {
  const folders = new Set([...texts.keys()].flatMap((file) => ancestors(path.dirname(file))));
  return {
    ...base,
    fileExists: (file) => texts.has(file) || base.fileExists(file),
    directoryExists: (folder) => folders.has(folder.replace(/(?<=.)\/$/, '')) || base.directoryExists(folder),
    readFile: (file) => texts.get(file) ?? base.readFile(file),
    readSource: (file) => texts.get(file) ?? base.readSource(file),
  };
}
