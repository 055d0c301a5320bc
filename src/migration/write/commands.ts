import { isInterrupted } from '../../files/interruption.js';
import { relative } from '../../files/paths.js';
import { runInShell } from '../../files/shell.js';
import { formatWritten } from '../format/format.js';
import type { PlannedFile } from '../plan.js';
import type { Workspace } from '../workspace.js';
import type { FailedCommand } from './failed-command.js';

/** Well within what a command line may hold. */
const OPERANDS_LENGTH = process.platform === 'win32' ? 5000 : 100_000;

export interface AfterWrite {
  failed?: FailedCommand;
  notices: string[];
}

/**
 * Gives the written files to each `afterWrite` command, as far as the first that fails, and then to the formatter. A
 * linter may fail on the layout that its own fixes left, so where the formatter mends any, the command has another try.
 */
export async function runAfterWrite(
  workspace: Workspace,
  files: readonly PlannedFile[],
): Promise<AfterWrite> {
  const cwd = workspace.folderOf('afterWrite');
  const names = files.map((file) => relative(cwd, file.path).replace(/^-/, './-'));
  const notices = new Set<string>();
  const retried = new Set<string>();
  let commands = workspace.options.afterWrite;
  for (;;) {
    const failed = await firstFailure(workspace, commands, names);
    const formatted = isInterrupted() ? undefined : await formatWritten(files, workspace);
    for (const notice of formatted?.notices ?? []) notices.add(notice);
    if (!failed || !formatted?.hasChanged || retried.has(failed.command))
      return { failed, notices: [...notices] };
    retried.add(failed.command);
    commands = commands.slice(commands.indexOf(failed.command));
  }
}

async function firstFailure(
  workspace: Workspace,
  commands: readonly string[],
  names: readonly string[],
): Promise<FailedCommand | undefined> {
  for (const command of commands) {
    // Every batch runs, so that all files get the fixes that the command can make.
    const failures: (FailedCommand | undefined)[] = [];
    for (const operands of inBatches(names))
      failures.push(await run(workspace, 'afterWrite', command, operands));
    if (failures.some(Boolean)) return failures.find(Boolean);
  }
  return undefined;
}

/**
 * Runs the `verify` commands. If one fails, `undo` takes the run back and gives the files that it could not. Where
 * there are none, the command runs once more, to tell whose fault its failure is.
 */
export async function runVerify(
  workspace: Workspace,
  undo: () => string[],
): Promise<FailedCommand | undefined> {
  for (const command of workspace.options.verify) {
    const failed = await run(workspace, 'verify', command);
    if (!failed) continue;
    const notUndone = undo();
    if (notUndone.length > 0) return { ...failed, notUndone };
    const failsWithoutChanges = (await run(workspace, 'verify', command)) !== undefined;
    return isInterrupted() ? failed : { ...failed, failsWithoutChanges };
  }
  return undefined;
}

async function run(
  workspace: Workspace,
  option: FailedCommand['option'],
  command: string,
  operands?: string[],
): Promise<FailedCommand | undefined> {
  if (isInterrupted()) return { option, command, cause: 'was interrupted', output: '' };
  workspace.onProgress?.({ title: `Running ${command}` });
  const request = { cwd: workspace.folderOf(option), operands, seconds: workspace.options.commandTimeout };
  const { failure, output } = await runInShell(command, request);
  return failure === undefined ? undefined : { option, command, cause: failure, output };
}

function inBatches(names: readonly string[]): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const name of names) {
    if (length > OPERANDS_LENGTH) {
      batches.push([]);
      length = 0;
    }
    batches.at(-1)?.push(name);
    length += name.length + 20;
  }
  return batches;
}
