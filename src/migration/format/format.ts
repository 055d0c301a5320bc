import path from 'node:path';
import { readIfPresent, writeAtomically } from '../../files/atomic-file.js';
import { readText } from '../../files/disk.js';
import { decode } from '../../files/encoding.js';
import { installFolder } from '../../files/install.js';
import { relative } from '../../files/paths.js';
import { runInShell } from '../../files/shell.js';
import { groupBy, memoize } from '../../maps.js';
import { FORMATTERS, formattersFor, installedPackage, type FormatterName } from '../../project/formatters.js';
import { UserError } from '../../user-error.js';
import type { PlannedFile } from '../plan.js';
import type { Workspace } from '../workspace.js';
import type { FormatJob, FormatReply } from './format-process.js';

/** Far above what a formatter needs, so that one that hangs is given up on soon. */
const SECONDS = { toStart: 45, perFile: 2 };

/** A directive that covers one line, and that line. */
const GOVERNED_LINE = /@ts-(?:ignore|expect-error).*(?:\s*\/\/.*)*\s*(.*)/g;

/** Fails before any work is done, rather than after a review. */
export function assertFormatterInstalled({ options: { formatter }, cwd }: Workspace): void {
  if (formatter !== 'auto' && formatter !== 'none') homeOf(formatter, cwd);
}

/**
 * Formats each changed file that the project's formatter left unchanged before, and each new one. If the formatter
 * was found rather than named, its failure is only a notice.
 */
export async function formatFiles(
  planned: readonly PlannedFile[],
  workspace: Workspace,
  moment: 'preview' | 'before writing' | 'after writing',
): Promise<{ files: PlannedFile[]; notices: string[] }> {
  const { options, cwd } = workspace;
  const { formatter: setting } = options;
  const formatterIn = memoize((folder: string): FormatterName | undefined => {
    if (setting === 'auto') return moment === 'preview' ? undefined : formattersFor(folder)[0];
    return setting === 'none' ? undefined : setting;
  });
  const formatted = new Map<PlannedFile, PlannedFile>();
  const notices = new Set<string>();
  const fail = (message: string): void => {
    if (setting !== 'auto' && moment !== 'after writing')
      throw new UserError(`${message}\nNothing was written. Fix that, or pass --formatter none.`);
    notices.add(
      `${message} The changes were written without it; run it yourself, or set "formatter" to "none".`,
    );
  };

  for (const [formatter, files] of groupBy(planned, (file) => formatterIn(path.dirname(file.path)))) {
    if (!formatter) continue;
    workspace.onProgress?.({ title: `Formatting with ${formatter}` });
    const texts = files.map((file) => ({
      path: file.path,
      before: file.before?.text,
      after: file.after.text,
    }));
    const replies = await askFormatter(formatter, texts, cwd, options.commandTimeout);
    if (typeof replies === 'string') {
      fail(`The formatter, ${formatter}, ${replies}`);
      continue;
    }
    const problems = new Set<string>();
    for (const [index, reply] of replies.entries()) {
      const file = files[index]!;
      const name = relative(cwd, file.path);
      if ('problem' in reply) {
        if (!problems.has(reply.problem))
          fail(`The formatter, ${formatter}, failed on ${name}: ${firstLines(reply.problem)}`);
        problems.add(reply.problem);
      } else if (reply.text !== null && governedLines(reply.text) !== governedLines(file.after.text)) {
        notices.add(`Did not format ${name}: ${formatter} would move code away from its @ts- comment.`);
      } else if (reply.text !== null) {
        formatted.set(file, {
          ...file,
          isFormatted: true,
          after: { text: reply.text, bytes: file.encode(reply.text) },
        });
      }
    }
  }
  return { files: planned.map((file) => formatted.get(file) ?? file), notices: [...notices] };
}

/** Gives the formatter the last word on the files that it shaped, and that a command has changed since. */
export async function formatWritten(
  files: readonly PlannedFile[],
  workspace: Workspace,
): Promise<{ hasChanged: boolean; notices: string[] }> {
  const edited = files.flatMap((file): PlannedFile | [] => {
    const bytes = file.isFormatted ? readIfPresent(file.path) : undefined;
    const decoded =
      bytes && !bytes.equals(file.after.bytes) && decode(bytes, workspace.options.legacyEncoding);
    return decoded
      ? { ...file, before: undefined, after: { text: decoded.text, bytes }, encode: decoded.encode }
      : [];
  });
  const { files: formatted, notices } = await formatFiles(edited, workspace, 'after writing');
  const changed = formatted.filter(({ path: file, after }, index) => {
    const { bytes } = edited[index]!.after;
    return !after.bytes.equals(bytes) && readIfPresent(file)?.equals(bytes);
  });
  for (const { path: file, after } of changed) writeAtomically(file, after.bytes);
  return { hasChanged: changed.length > 0, notices };
}

/** Why a formatter cannot format this file, if it cannot. Completes "The formatter …". */
export async function tryFormatter(
  formatter: FormatterName,
  file: string,
  seconds: number,
): Promise<string | undefined> {
  const replies = await askFormatter(
    formatter,
    [{ path: file, after: readText(file) ?? '' }],
    path.dirname(file),
    seconds,
  );
  if (typeof replies === 'string') return replies;
  return replies[0] && 'problem' in replies[0] ? `failed: ${firstLines(replies[0].problem)}` : undefined;
}

/** A string says how the whole process failed. */
async function askFormatter(
  formatter: FormatterName,
  files: FormatJob['files'],
  cwd: string,
  mostSeconds: number,
): Promise<FormatReply[] | string> {
  const folder = path.dirname(files[0]!.path);
  const home = installedPackage(FORMATTERS[formatter].package, folder) ?? homeOf(formatter, cwd);
  const { failure, stdout, output } = await runInShell('', {
    cwd: home.slice(0, home.lastIndexOf('/node_modules/')) || '/',
    operands: [process.execPath, path.join(installFolder(), 'dist/src/migration/format/format-process.js')],
    input: JSON.stringify({ formatter, home, files } satisfies FormatJob),
    seconds: Math.min(mostSeconds, SECONDS.toStart + SECONDS.perFile * files.length),
  });
  const reply = stdout.slice(stdout.lastIndexOf('\n') + 1);
  if (failure === undefined && reply.startsWith('[{')) return JSON.parse(reply) as FormatReply[];
  return `${failure ?? 'ended without an answer'}. ${firstLines(output)}`.trim();
}

function homeOf(formatter: FormatterName, folder: string): string {
  const name = FORMATTERS[formatter].package;
  const home = installedPackage(name, folder);
  if (home) return home;
  throw new UserError(
    `"formatter" is "${formatter}", but ${name} is not installed. Install it, or pass --formatter none.`,
  );
}

function governedLines(text: string): string {
  return [...text.matchAll(GOVERNED_LINE)].map(([, line = '']) => line.replace(/\W/g, '')).join('\n');
}

function firstLines(text: string): string {
  return text.trim().split('\n').slice(0, 6).join(' ').replace(/\s+/g, ' ');
}
