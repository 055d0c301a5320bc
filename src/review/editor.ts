import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { resolveEdits } from '../edits/apply.js';
import type { Change } from '../edits/change.js';
import { causeOf } from '../files/io-error.js';
import { amendChange, excerptOf } from '../edits/excerpt.js';
import type { Queue } from './queue.js';

/** With no problems, `typed` is ready to accept. With some, it is what the editor opens with next time. */
export interface EditResult {
  typed?: string;
  problems: string[];
}

/** Opens a change's lines in the user's editor, and checks what comes back. */
export async function editChange(
  queue: Queue,
  change: Change,
  typed: string | undefined,
): Promise<EditResult> {
  const text = queue.offer.textOf(change.file);
  const proposed = excerptOf(change, text).after;
  let saved: string;
  try {
    saved = await runEditor(typed ?? proposed, path.basename(change.file));
  } catch (error) {
    return { typed, problems: [causeOf(error)] };
  }

  const wanted = withLineEndsOf(proposed, saved);
  if (saved.trim() === '') return { problems: ['The file came back empty, which cancels the edit.'] };
  if (wanted === proposed) return { problems: ['Nothing was edited.'] };

  const amended = amendChange(change, text, wanted);
  const neighbour = queue.neighboursOf(change).find((other) => overlap(amended, other));
  if (!neighbour) return { typed: wanted, problems: await queue.offer.problemsWith(amended) };
  const line = queue.offer.lineOnDisk(neighbour.file, neighbour.line);
  return { typed: wanted, problems: [`It overlaps the ${neighbour.transform} change on line ${line}.`] };
}

function overlap(...changes: Change[]): boolean {
  try {
    resolveEdits(changes);
    return false;
  } catch {
    return true;
  }
}

/** Editors add a last line break or a BOM, and some convert line ends. */
function withLineEndsOf(original: string, saved: string): string {
  let text = saved.replace(/^\uFEFF/, '');
  const lineEnds = new Set(original.match(/\r?\n/g));
  const [only] = lineEnds;
  if (only && lineEnds.size === 1) text = text.replace(/\r?\n/g, only);
  const lastBreaks = /[\r\n]*$/;
  return text.replace(lastBreaks, lastBreaks.exec(original)?.[0] ?? '');
}

async function runEditor(text: string, fileName: string): Promise<string> {
  const isWindows = process.platform === 'win32';
  const editor = process.env.VISUAL || process.env.EDITOR || (isWindows ? 'notepad' : 'vi');
  const folder = mkdtempSync(path.join(os.tmpdir(), 'throws-migrate-'));
  const file = path.join(folder, fileName.replace(/[^\w.-]/g, '_'));
  // Ctrl-C in the editor is the editor's to handle.
  const ignore = (): void => {};
  process.on('SIGINT', ignore);
  try {
    writeFileSync(file, text);
    // As in git, the setting is a shell command, such as `code --wait`. Stdout may be a pipe for the report.
    const command = `${editor} ${isWindows ? `"${file}"` : '"$THROWS_MIGRATE_FILE"'}`;
    const env = { ...process.env, THROWS_MIGRATE_FILE: file };
    const [status] = await once(spawn(command, { shell: true, env, stdio: [0, 2, 2] }), 'exit');
    if (status === 127) throw new Error(`Cannot start \`${editor}\`. Set $EDITOR to your editor's command.`);
    if (status !== 0) throw new Error(`\`${editor}\` did not exit with 0, which cancels the edit.`);
    return readFileSync(file, 'utf8');
  } finally {
    process.off('SIGINT', ignore);
    rmSync(folder, { recursive: true, force: true });
  }
}
