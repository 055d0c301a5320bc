import { relative } from '../../files/paths.js';
import { runInShell } from '../../files/shell.js';
import type { Workspace } from '../workspace.js';
import type { FailedCommand } from './failed-command.js';

/** Well within what a command line may hold. */
const OPERANDS_LENGTH = process.platform === 'win32' ? 5000 : 100_000;

/** Gives the written files to each `afterWrite` command, and stops at the first that fails. */
export async function runAfterWrite(
  workspace: Workspace,
  files: readonly string[],
): Promise<FailedCommand | undefined> {
  const cwd = workspace.folderOf('afterWrite');
  const names = files.map((file) => relative(cwd, file).replace(/^-/, './-'));
  for (const command of workspace.options.afterWrite) {
    for (const operands of inBatches(names)) {
      const failed = await run(workspace, 'afterWrite', command, operands);
      if (failed) return failed;
    }
  }
  return undefined;
}

/** Runs the `verify` commands. If one fails, it runs once more after `undo`, to tell whose fault that is. */
export async function runVerify(workspace: Workspace, undo: () => void): Promise<FailedCommand | undefined> {
  for (const command of workspace.options.verify) {
    const failed = await run(workspace, 'verify', command);
    if (!failed) continue;
    undo();
    return { ...failed, failsWithoutChanges: (await run(workspace, 'verify', command)) !== undefined };
  }
  return undefined;
}

async function run(
  workspace: Workspace,
  option: FailedCommand['option'],
  command: string,
  operands?: string[],
): Promise<FailedCommand | undefined> {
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
