// Runs in a process of its own, since a formatter's config and plugins are code that may crash or hang.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { isFile } from '../../files/disk.js';
import { ancestors } from '../../files/paths.js';
import type { FormatterName } from '../../project/formatters.js';

export interface FormatJob {
  formatter: FormatterName;
  /** The folder of the formatter's package. */
  home: string;
  files: { path: string; before?: string; after: string }[];
}

/** Null for a file that the formatter ignores, or that was not formatted before. */
export type FormatReply = { text: string | null } | { problem: string };

/** Returns undefined for a file that the formatter ignores. */
type FormatText = (file: string, text: string) => Promise<string | undefined>;

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
  format(text: string, options: object): string | Promise<string>;
}

function prettierIn(home: string): FormatText {
  const prettier = createRequire(__filename)(home) as Prettier;
  return async (file, text) => {
    const lists = ancestors(path.dirname(file)).map((folder) => path.join(folder, '.prettierignore'));
    for (const ignorePath of lists.filter(isFile)) {
      if ((await prettier.getFileInfo(file, { ignorePath })).ignored) return undefined;
    }
    const options = await prettier.resolveConfig(file, { editorconfig: true });
    return prettier.format(text, { ...options, filepath: file });
  };
}

function biomeIn(home: string): FormatText {
  return async (file, input) => {
    const words = [path.join(home, 'bin/biome'), 'format', `--stdin-file-path=${file}`, '--colors=off'];
    const options = { cwd: path.dirname(file), input, encoding: 'utf8', maxBuffer: Infinity } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, words, options);
    // It gives back unchanged what it ignores.
    if (status === 0 || stdout === input) return stdout || undefined;
    throw new Error(stderr.trim() || `Biome exited with ${status}`);
  };
}

async function formatOne(format: FormatText, file: FormatJob['files'][number]): Promise<FormatReply> {
  try {
    if (file.before !== undefined && (await format(file.path, file.before)) !== file.before)
      return { text: null };
    return { text: (await format(file.path, file.after)) ?? null };
  } catch (error) {
    const name = error instanceof Error ? error.name : '';
    // Prettier has no parser for a Svelte file without its plugin.
    return name === 'UndefinedParserError'
      ? { text: null }
      : { problem: error instanceof Error ? error.message : String(error) };
  }
}

async function main(): Promise<void> {
  const { formatter, home, files } = (await json(process.stdin)) as FormatJob;
  const format = formatter === 'prettier' ? prettierIn(home) : biomeIn(home);
  const replies: FormatReply[] = [];
  for (const file of files) replies.push(await formatOne(format, file));
  // A plugin may have printed before, and may keep the process alive after.
  process.stdout.write(`\n${JSON.stringify(replies)}`, () => process.exit(0));
}

void main();
