import { analyzeFunctions } from './inspect/functions.js';
import { runMigration } from './migration/migrate.js';
import type { MigrateRequest, ScopeRequest } from './migration/request.js';
import { undoLastRun } from './migration/write/undo.js';
import { workingDirectory } from './files/working-directory.js';
import { findProjectRoot } from './project/root.js';
import { analysisReport, runReport, undoReport } from './report/json.js';
import type { AnalysisReport, RunReport, UndoReport } from './report/shapes.js';

export type { Options } from './config/options.js';
export type { TransformName } from './migration/transform-list.js';
export { UserError } from './user-error.js';
export type { AnalysisReport, ScopeRequest as AnalyzeRequest, MigrateRequest, RunReport, UndoReport };

/** Previews a migration or, with `write`, applies it. The result is what `--format json` prints. */
export async function migrate(request: MigrateRequest = {}): Promise<RunReport> {
  return runReport(await runMigration(request));
}

/** What each function throws. */
export async function analyze(request: ScopeRequest = {}): Promise<AnalysisReport> {
  return analysisReport(await analyzeFunctions(request));
}

/** Restores the files of the last run that wrote. */
export async function undo(request: { cwd?: string } = {}): Promise<UndoReport> {
  const cwd = workingDirectory(request.cwd);
  return undoReport(cwd, await undoLastRun(findProjectRoot(cwd)));
}
