import { Interrupted, isInterrupted } from '../../files/interruption.js';
import type { Journal } from '../../store/journal.js';
import type { PlannedFile } from '../plan.js';
import type { Workspace } from '../workspace.js';
import { runAfterWrite, runVerify, type AfterWrite } from './commands.js';
import type { FailedCommand } from './failed-command.js';
import { dirtyAmong, possiblyDirtyAmong, refuseDirty } from './uncommitted.js';
import { nothingUndone, undoRun } from './undo.js';
import { writeFiles } from './write.js';

export interface Applied {
  /** The files that now hold the run's changes. */
  files: PlannedFile[];
  /** The files that changed on disk during the run, and so were not written or not restored. */
  leftAlone: string[];
  failedCommands: FailedCommand[];
  notices: string[];
}

/** Writes the files, then runs the project's commands on them. The caller holds the lock. */
export async function applyPlan(
  planned: readonly PlannedFile[],
  workspace: Workspace,
  journal: Journal,
  allowDirty = false,
): Promise<Applied> {
  const { root } = workspace.project;
  const { onProgress } = workspace;
  onProgress?.({ title: 'Writing' });
  const edited = planned.flatMap((file) => (file.before ? file.path : []));
  const dirty = allowDirty ? possiblyDirtyAmong(edited, journal) : dirtyAmong(edited, journal);
  if (!allowDirty) refuseDirty(dirty, workspace.cwd);
  const { run, files, leftAlone } = await writeFiles({
    root,
    journal,
    files: planned,
    dirty: new Set(dirty),
    onProgress,
  });
  if (!run) return { files, leftAlone, failedCommands: [], notices: [] };
  const stopIfInterrupted = (during: string): void => {
    if (!isInterrupted()) return;
    const written = files.length === 1 ? '1 file was' : `${files.length} files were`;
    throw new Interrupted(
      `Interrupted ${during}. ${written} written: "throws-migrate undo" takes the run back.`,
    );
  };

  let afterWrite: AfterWrite = { notices: [] };
  if (workspace.options.afterWrite.length > 0) {
    journal.unsettle(run);
    afterWrite = await runAfterWrite(workspace, files);
    journal.settle(
      run,
      files.map(({ path }) => path),
    );
    stopIfInterrupted('during afterWrite');
  }

  const undone = nothingUndone();
  const verify = await runVerify(workspace, () => {
    stopIfInterrupted('during verify');
    undoRun(root, journal, run, undone);
    return undone.leftAlone;
  });
  if (!verify) stopIfInterrupted('as the run ended');
  return {
    files: verify ? files.filter(({ path }) => undone.leftAlone.includes(path)) : files,
    leftAlone: [...leftAlone, ...undone.leftAlone],
    failedCommands: [afterWrite.failed ?? [], verify ?? []].flat(),
    notices: afterWrite.notices,
  };
}
