import { getLibFiles, getLibFolderPath } from '@ts-morph/common';
import { ts } from 'ts-morph';

/** ts-morph holds the lib files in memory: this folder is not on disk. */
export const LIB_FOLDER = getLibFolderPath({});

const texts = new Map(getLibFiles().map(({ fileName, text }) => [`${LIB_FOLDER}/${fileName}`, text]));
const trees = new Map<string, ts.SourceFile>();

/** Each lib file is parsed once, and serves every program. */
export function libTree(file: string): ts.SourceFile | undefined {
  const text = texts.get(file);
  if (text === undefined) return undefined;
  const tree =
    trees.get(file) ??
    ts.createSourceFile(file, text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    });
  trees.set(file, tree);
  return tree;
}
