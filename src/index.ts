import { auditEntries } from './inspect/audit.js';
import { analyzeFunctions } from './inspect/functions.js';
import { runMigration } from './migration/migrate.js';
import type { MigrateRequest, ScopeRequest } from './migration/request.js';
import { undoLastRun } from './migration/write/undo.js';
import { workingDirectory } from './files/working-directory.js';
import { findProjectRoot } from './project/root.js';
import { auditReport } from './report/audit-json.js';
import { analysisReport, runReport, undoReport } from './report/json.js';
import type { AnalysisReport, AuditReport, RunReport, UndoReport } from './report/shapes.js';

export type { AuditEntry, EntryError } from './audit/entry.js';
export type { Options } from './config/options.js';
export type { TransformName } from './migration/transform-list.js';
export { UserError } from './user-error.js';
export type {
  AnalysisReport,
  ScopeRequest as AnalyzeRequest,
  AuditReport,
  ScopeRequest as AuditRequest,
  MigrateRequest,
  RunReport,
  UndoReport,
};

/** Previews a migration or, with `write`, applies it. The result is what `--format json` prints. */
export async function migrate(request: MigrateRequest = {}): Promise<RunReport> {
  return runReport(await runMigration(request));
}

/** What each function throws. */
export async function analyze(request: ScopeRequest = {}): Promise<AnalysisReport> {
  return analysisReport(await analyzeFunctions(request));
}

/** Which errors get out of each route, listener and timer, and what becomes of them. */
export async function audit(request: ScopeRequest = {}): Promise<AuditReport> {
  return auditReport(await auditEntries(request));
}

/** Restores the files of the last run that wrote. */
export async function undo(request: { cwd?: string } = {}): Promise<UndoReport> {
  const cwd = workingDirectory(request.cwd);
  return undoReport(cwd, await undoLastRun(findProjectRoot(cwd)));
}
