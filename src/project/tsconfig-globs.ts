import path from 'node:path';
import picomatch from 'picomatch';
import { ts } from 'ts-morph';
import { isFile, readText } from '../files/disk.js';
import { absolute, isJavaScript, isWithin, relative } from '../files/paths.js';

const DISK = {
  useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
  fileExists: isFile,
  readFile: readText,
};

/** Reads a tsconfig as if it allowed JavaScript, and as if each glob for `*.ts` matched that too. */
export function parseWithJavaScript(config: object, tsconfig: string): ts.ParsedCommandLine {
  const readDirectory: ts.ParseConfigHost['readDirectory'] = (
    folder,
    extensions,
    excludes,
    includes,
    depth,
  ) => ts.sys.readDirectory(folder, extensions, excludes?.flatMap(widen), includes.flatMap(widen), depth);
  const folder = path.dirname(tsconfig);
  return ts.parseJsonConfigFileContent(
    config,
    { ...DISK, readDirectory },
    folder,
    { allowJs: true },
    tsconfig,
  );
}

function widen(glob: string): string[] {
  const stem = /^(.*\*[^/]*\.)tsx?$/.exec(glob)?.[1];
  if (stem === undefined || stem.endsWith('.d.')) return [glob];
  return [glob, ...['js', 'jsx', 'mjs', 'cjs'].map((extension) => stem + extension)];
}

/** Reads a tsconfig as written, over a disk that holds only this file. */
export function wouldInclude(config: object, tsconfig: string, file: string): boolean {
  const readDirectory: ts.ParseConfigHost['readDirectory'] = (
    folder,
    extensions,
    excludes = [],
    includes,
  ) => {
    const matches = (glob: string): boolean => {
      const { base, glob: rest } = picomatch.scan(glob);
      const parent = absolute(folder, base);
      return isWithin(parent, file) && (!rest || picomatch.isMatch(relative(parent, file), rest));
    };
    // A last part with no dot or wildcard names a folder.
    const isIncluded = includes.some(
      (glob) => matches(glob) || (/\/[^.*?/]+\/?$/.test(glob) && matches(`${glob}/**`)),
    );
    const isExcluded = excludes.some((glob) => matches(glob) || matches(`${glob}/**`));
    return extensions.includes(path.extname(file)) && isIncluded && !isExcluded ? [file] : [];
  };
  const folder = path.dirname(tsconfig);
  const { fileNames, options, raw } = ts.parseJsonConfigFileContent(
    config,
    { ...DISK, readDirectory },
    folder,
    {},
    tsconfig,
  );
  if (fileNames.includes(file)) return true;
  // A bare list of entry points takes in whatever they import, unless the project is composite.
  const followsImports = raw.files !== undefined && raw.include === undefined && !options.composite;
  return (
    followsImports && isWithin(options.rootDir ?? folder, file) && (!isJavaScript(file) || !!options.allowJs)
  );
}
