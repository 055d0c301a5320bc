import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execFileSync } from 'node:child_process';
import { ts } from 'ts-morph';
import { onTestFinished } from 'vitest';
import { Compilation } from '../../src/project/compilation.js';
import { overlay, type FileSystem } from '../../src/project/file-system.js';
import { absolute, hasSourceExtension } from '../../src/files/paths.js';
import type { Snapshot } from '../../src/project/snapshot.js';

export const REPOSITORY = absolute(__dirname, '../..');

/** The folder of every in-memory project. */
export const ROOT = '/project';

const MODULES = absolute(fs.realpathSync(path.join(REPOSITORY, 'node_modules')));

const DEFAULTS = {
  strict: true,
  allowJs: true,
  target: 'esnext',
  module: 'preserve',
  lib: ['esnext', 'dom'],
  jsx: 'preserve',
  types: [],
  noEmit: true,
  skipLibCheck: true,
  ignoreDeprecations: '6.0',
};

const readInstalled = (file: string) => (file.startsWith(MODULES) ? ts.sys.readFile(file) : undefined);

/** Shows only this repository's dependencies, for `@types/node`. */
const installed: FileSystem = {
  fileExists: (file) => file.startsWith(MODULES) && ts.sys.fileExists(file),
  directoryExists: (folder) => folder.startsWith(MODULES) && ts.sys.directoryExists(folder),
  readFile: readInstalled,
  readSource: readInstalled,
};

/**
 * An in-memory project under `ROOT`. `compilerOptions` are spelled as in a tsconfig: `{ types: ['node'] }` brings
 * in Node's declarations. Files may include `package.json` and `node_modules/…`.
 */
export function snapshotOf(files: Record<string, string>, compilerOptions: object = {}): Snapshot {
  const json = { ...DEFAULTS, ...compilerOptions };
  const { options, errors } = ts.convertCompilerOptionsFromJson(json, ROOT);
  if (errors[0]) throw new Error(ts.flattenDiagnosticMessageText(errors[0].messageText, '\n'));
  if (options.types?.length) options.typeRoots ??= [`${MODULES}/@types`];
  const texts = new Map(Object.entries(files).map(([file, text]) => [`${ROOT}/${file}`, text]));
  const rootNames = [...texts.keys()].filter(
    (file) => hasSourceExtension(file) && !file.includes('/node_modules/'),
  );
  return new Compilation({ root: ROOT, rootNames, options, files: overlay(installed, texts) });
}

export function sourceOf(snapshot: Snapshot, file: string): ts.SourceFile {
  const tree = snapshot.program.getSourceFile(`${snapshot.root}/${file}`);
  if (!tree) throw new Error(`${file} is not in the program`);
  return tree;
}

/** Text, bytes, or an object to write as JSON. */
export type Files = Record<string, string | Uint8Array | object>;

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    fs.writeFileSync(file, isRaw ? content : JSON.stringify(content, null, 2));
  }
}

/** A folder on disk with these files, removed when the current test ends. */
export function scratchFolder(files: Files = {}): string {
  const folder = absolute(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'throws-migrate-'))));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Commits everything in the folder, making it a repository first if need be. */
export function commitAll(folder: string): void {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...words: string[]) =>
    execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...words], { cwd: folder });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--allow-empty', '--message', 'Add the files');
}

/** Installs some of this repository's own packages in a project, as links. */
export function linkPackages(root: string, ...names: string[]): string {
  for (const name of names) {
    const link = path.join(root, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(MODULES, name), link, 'junction');
  }
  return root;
}
