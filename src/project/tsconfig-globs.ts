import path from 'node:path';
import { matchFiles } from '@ts-morph/common';
import { ts } from 'ts-morph';
import { entriesIn, isFile, isFolder, readText, realPath } from '../files/disk.js';
import { isJavaScript, isWithin, relative } from '../files/paths.js';

type ReadDirectory = ts.ParseConfigHost['readDirectory'];

const COMPONENTS = ['.vue', '.svelte'].map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

const DISK = {
  useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
  fileExists: isFile,
  readFile: readText,
};

/** Reads a tsconfig as if it allowed JavaScript, and as if each glob for `*.ts` matched that and components too. */
export function parseWithJavaScript(config: object, tsconfig: string): ts.ParsedCommandLine {
  const readDirectory: ReadDirectory = (folder, extensions, excludes, includes, depth) =>
    matchFiles(
      folder,
      extensions,
      excludes?.flatMap(widen) ?? [],
      includes.flatMap(widen),
      DISK.useCaseSensitiveFileNames,
      folder,
      depth,
      entriesIn,
      realPath,
      isFolder,
    );
  const host = { ...DISK, readDirectory };
  return ts.parseJsonConfigFileContent(
    config,
    host,
    path.dirname(tsconfig),
    { allowJs: true },
    tsconfig,
    [],
    COMPONENTS,
  );
}

function widen(glob: string): string[] {
  const stem = /^(.*\*[^/]*\.)tsx?$/.exec(glob)?.[1];
  if (stem === undefined || stem.endsWith('.d.')) return [glob];
  return [glob, ...['js', 'jsx', 'mjs', 'cjs', 'vue', 'svelte'].map((extension) => stem + extension)];
}

/** Reads a tsconfig as written, over a disk that holds only this file. */
export function wouldInclude(config: object, tsconfig: string, file: string): boolean {
  const onlyThisFile = (parent: string): { files: string[]; directories: string[] } => {
    const [name = '', ...below] = relative(parent, file).split('/');
    const entries = name === '..' ? [] : [name];
    return below.length > 0 ? { files: [], directories: entries } : { files: entries, directories: [] };
  };
  const readDirectory: ReadDirectory = (root, extensions, excludes, includes, depth) =>
    matchFiles(
      root,
      extensions,
      excludes ?? [],
      includes,
      true,
      root,
      depth,
      onlyThisFile,
      String,
      () => true,
    );
  const folder = path.dirname(tsconfig);
  const host = { ...DISK, readDirectory };
  const { fileNames, options, raw } = ts.parseJsonConfigFileContent(config, host, folder, {}, tsconfig);
  if (fileNames.includes(file)) return true;
  // A bare list of entry points takes in whatever they import, unless the project is composite.
  const followsImports = raw.files !== undefined && raw.include === undefined && !options.composite;
  return (
    followsImports && isWithin(options.rootDir ?? folder, file) && (!isJavaScript(file) || !!options.allowJs)
  );
}
