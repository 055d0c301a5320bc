import type { ErrorChain, FunctionSummary } from '../analysis/analysis.js';
import { escapeInvisible } from '../edits/escape.js';
import type { Place } from '../files/place.js';
import type { Explanation, Inspection } from '../inspect/functions.js';
import type { Migration } from '../migration/migrate.js';
import type { DirectoryStatus, Status } from '../inspect/status.js';
import type { TransformName } from '../migration/transform-list.js';
import type { Undone } from '../migration/write/undo.js';
import { relative } from '../files/paths.js';
import type { SkippedFile } from '../project/project.js';
import type { AnalysisReport, FunctionRecord, Report, RunReport, SkipRecord, UndoReport } from './shapes.js';

export type ExplainReport = AnalysisReport<FunctionRecord & { chains: ErrorChain[] }>;

export interface StatusReport extends Report {
  directories: DirectoryStatus[];
  next: string | null;
}

export function runReport(migration: Migration): RunReport {
  const { cwd, leftAlone, notices } = migration;
  const skips = migration.skipped.map(({ transform, file, line, reason }) => ({
    transform: transform as TransformName,
    file,
    line,
    reason,
  }));
  const findings = migration.findings.map(({ rule, severity, file, line, message }) =>
    located(cwd, { rule, severity, file, line, message }),
  );
  return {
    version: 1,
    changes: migration.changes.map((change) => located(cwd, change)).sort(byPlace),
    skipped: [
      ...fileSkips(cwd, migration.skippedFiles),
      ...skips.map((skip) => located(cwd, skip)).sort(byPlace),
    ],
    findings,
    files: migration.files.map(({ path }) => relative(cwd, path)).sort(),
    leftAlone: leftAlone.map((file) => relative(cwd, file)),
    notices,
  };
}

export function analysisReport({
  cwd,
  functions,
  skippedFiles,
  notices,
}: Inspection<FunctionSummary>): AnalysisReport {
  const records = functions.map((summary) => functionRecord(cwd, summary));
  return { version: 1, functions: records, skipped: fileSkips(cwd, skippedFiles), notices };
}

export function explainReport({
  cwd,
  functions,
  skippedFiles,
  notices,
}: Inspection<Explanation>): ExplainReport {
  const records = functions.map((explanation) => ({
    ...functionRecord(cwd, explanation),
    chains: explanation.chains.map(({ error, channel, steps }) => ({
      error,
      channel,
      steps: steps.map(({ file, line, column, text }) => located(cwd, { file, line, column, text })),
    })),
  }));
  return { version: 1, functions: records, skipped: fileSkips(cwd, skippedFiles), notices };
}

export function statusReport({ cwd, directories, next, skippedFiles, notices }: Status): StatusReport {
  const nameOf = (directory: string): string => relative(cwd, directory) || '.';
  return {
    version: 1,
    directories: directories.map((row) => ({
      ...row,
      directory: nameOf(row.directory),
      waitsFor: row.waitsFor.map(nameOf),
    })),
    next: next === undefined ? null : nameOf(next),
    skipped: fileSkips(cwd, skippedFiles),
    notices,
  };
}

export function undoReport(cwd: string, { restored, removed, leftAlone }: Undone): UndoReport {
  const names = (files: string[]): string[] => files.map((file) => relative(cwd, file));
  return { version: 1, restored: names(restored), removed: names(removed), leftAlone: names(leftAlone) };
}

/** Also escapes what JSON allows but a terminal would act on. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).split('\n').map(escapeInvisible).join('\n')}\n`;
}

function functionRecord(cwd: string, summary: FunctionSummary): FunctionRecord {
  const { file, line, name, throws, rejects, passesThrough, complete } = summary;
  return located(cwd, { file, line, name, throws, rejects, passesThrough, complete });
}

function fileSkips(cwd: string, files: readonly SkippedFile[]): SkipRecord[] {
  return files.map(({ file, cause }) => located(cwd, { transform: null, file, line: 1, reason: cause }));
}

function located<Item extends Place>(cwd: string, item: Item): Item {
  return { ...item, file: relative(cwd, item.file) };
}

function byPlace(a: Place, b: Place): number {
  if (a.file === b.file) return a.line - b.line;
  return a.file < b.file ? -1 : 1;
}
