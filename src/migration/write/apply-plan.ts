import type { Journal } from '../../store/journal.js';
import type { PlannedFile } from '../plan.js';
import type { Workspace } from '../workspace.js';
import { runAfterWrite, runVerify } from './commands.js';
import type { FailedCommand } from './failed-command.js';
import { dirtyAmong, possiblyDirtyAmong, refuseDirty } from './uncommitted.js';
import { undoRun, type Undone } from './undo.js';
import { writeFiles } from './write.js';

export interface Applied {
  /** The files that now hold the run's changes. */
  files: PlannedFile[];
  /** The files that changed on disk during the run, and so were not written or not restored. */
  leftAlone: string[];
  failedCommands: FailedCommand[];
}

/** Writes the files, then runs the project's commands on them. The caller holds the lock. */
export async function applyPlan(
  planned: readonly PlannedFile[],
  workspace: Workspace,
  journal: Journal,
  allowDirty = false,
): Promise<Applied> {
  const { root } = workspace.project;
  workspace.onProgress?.({ title: 'Writing' });
  const edited = planned.flatMap((file) => (file.before ? file.path : []));
  const dirty = allowDirty ? possiblyDirtyAmong(edited, journal) : dirtyAmong(edited, journal);
  if (!allowDirty) refuseDirty(dirty, workspace.cwd);
  const { run, files, leftAlone } = writeFiles({ root, journal, files: planned, dirty: new Set(dirty) });
  if (!run) return { files, leftAlone, failedCommands: [] };

  const paths = files.map(({ path }) => path);
  const afterWrite = await runAfterWrite(workspace, paths);
  if (workspace.options.afterWrite.length > 0) journal.takeInCurrentBytes(run, paths);

  const undone: Undone = { restored: [], removed: [], leftAlone: [] };
  const verify = await runVerify(workspace, () => undoRun(root, journal, run, undone));
  return {
    files: verify ? files.filter(({ path }) => undone.leftAlone.includes(path)) : files,
    leftAlone: [...leftAlone, ...undone.leftAlone],
    failedCommands: [afterWrite ?? [], verify ?? []].flat(),
  };
}
