import { undoLastRun } from '../../migration/write/undo.js';
import { isFolder } from '../../files/disk.js';
import { absolute } from '../../files/paths.js';
import { findProjectRoot } from '../../project/root.js';
import { undoText } from '../../report/inspection-text.js';
import { undoReport } from '../../report/json.js';
import { UserError } from '../../user-error.js';
import { EXIT, type ParsedCommand, type Output } from '../parsed-command.js';
import { asLines, respond } from './respond.js';

export async function undo(parsed: ParsedCommand): Promise<Output> {
  const {
    cwd,
    paths: [directory = '.'],
  } = parsed;
  const folder = absolute(cwd, directory);
  if (!isFolder(folder)) {
    throw new UserError(
      `${directory} is not a directory. Undo takes back a whole run: name its project, or nothing.`,
    );
  }
  const report = undoReport(cwd, await undoLastRun(findProjectRoot(folder)));
  const { stdout } = respond(parsed, report, undoText);
  if (report.leftAlone.length === 0) return { stdout, stderr: '', exitCode: EXIT.success };
  const stderr = asLines([
    'Left alone, because they changed after the run, or are still imported:',
    ...report.leftAlone.map((file) => `  ${file}`),
    'Revert those edits and run undo again to restore them too.',
  ]);
  return { stdout, stderr, exitCode: EXIT.error };
}
