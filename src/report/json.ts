import type { ErrorChain } from '../analysis/index.js';
import type { ChainStep } from '../diagnostics/chain-step.js';
import { escapeInvisible } from '../edits/escape.js';
import type { Place } from '../files/place.js';
import type { Inspection } from '../inspect/each-file.js';
import type { CausedSummary, Explanation } from '../inspect/functions.js';
import { groupBy } from '../maps.js';
import type { Bug } from '../migration/bug.js';
import type { Migration } from '../migration/migrate.js';
import type { DirectoryStatus, Status } from '../inspect/status.js';
import type { TransformName } from '../migration/transform-list.js';
import type { Undone } from '../migration/write/undo.js';
import { pathOnDisk, relative } from '../files/paths.js';
import type { SkippedFile } from '../project/project.js';
import type { AnalysisReport, FunctionRecord, Report, RunReport, UndoReport } from './shapes.js';

export type ExplainReport = AnalysisReport<FunctionRecord & { chains: ErrorChain[] }>;

export interface StatusReport extends Report {
  directories: DirectoryStatus[];
  next: string | null;
}

/** What every kind of run has to say besides its results. Paths are absolute. */
interface Remarkable {
  cwd: string;
  skippedFiles: readonly SkippedFile[];
  bugs: readonly Bug[];
  notices: string[];
}

export function remarksOf({ cwd, skippedFiles, bugs, notices }: Remarkable): Omit<Report, 'version'> {
  const firstBugs = [...groupBy(bugs, ({ file }) => file).values()].map(([first]) => located(cwd, first!));
  return {
    skipped: skippedFiles.map(({ file, cause }) =>
      located(cwd, { transform: null, file, line: 1, reason: cause }),
    ),
    ...(bugs.length > 0 && { bugs: firstBugs }),
    notices,
  };
}

export function runReport(migration: Migration): RunReport {
  const { cwd, leftAlone, failedCommands } = migration;
  const { skipped, ...remarks } = remarksOf(migration);
  const skips = migration.skipped.map(({ transform, file, line, reason }) =>
    located(cwd, { transform: transform as TransformName, file, line, reason }),
  );
  const findings = migration.findings.map(({ rule, severity, file, line, message }) =>
    located(cwd, { rule, severity, file, line, message }),
  );
  return {
    version: 1,
    changes: migration.changes.map((change) => located(cwd, change)).sort(byPlace),
    skipped: [...skipped, ...skips.sort(byPlace)],
    findings,
    files: migration.files.map(({ path }) => relative(cwd, path)).sort(),
    leftAlone: leftAlone.map((file) => relative(cwd, file)),
    ...(failedCommands.length > 0 && {
      failedCommands: failedCommands.map(({ notUndone, ...failed }) => ({
        ...failed,
        ...(notUndone && { notUndone: notUndone.map((file) => relative(cwd, file)) }),
      })),
    }),
    ...remarks,
  };
}

export function analysisReport(inspection: Inspection<CausedSummary>): AnalysisReport {
  const functions = inspection.items.map((summary) => functionRecord(inspection.cwd, summary));
  return { version: 1, functions, ...remarksOf(inspection) };
}

export function explainReport(inspection: Inspection<Explanation>): ExplainReport {
  const { cwd } = inspection;
  const functions = inspection.items.map((explanation) => ({
    ...functionRecord(cwd, explanation),
    chains: explanation.chains.map((chain) => ({
      ...chain,
      steps: stepRecords(cwd, chain.steps),
    })),
  }));
  return { version: 1, functions, ...remarksOf(inspection) };
}

export function statusReport(status: Status): StatusReport {
  const nameOf = (directory: string): string => relative(status.cwd, directory) || '.';
  return {
    version: 1,
    directories: status.directories.map((row) => ({
      ...row,
      directory: nameOf(row.directory),
      waitsFor: row.waitsFor.map(nameOf),
    })),
    next: status.next === undefined ? null : nameOf(status.next),
    ...remarksOf(status),
  };
}

export function undoReport(cwd: string, { restored, removed, leftAlone, kept }: Undone): UndoReport {
  const names = (files: string[]): string[] => files.map((file) => relative(cwd, file));
  const copies = kept.map(({ file, copy }) => ({ file: relative(cwd, file), copy: relative(cwd, copy) }));
  return {
    version: 1,
    restored: names(restored),
    removed: names(removed),
    leftAlone: names(leftAlone),
    ...(copies.length > 0 && { kept: copies }),
  };
}

/** Also escapes what JSON allows but a terminal would act on. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).split('\n').map(escapeInvisible).join('\n')}\n`;
}

function functionRecord(cwd: string, summary: CausedSummary): FunctionRecord {
  const { file, line, name, throws, rejects, passesThrough, complete, causes } = summary;
  return located(cwd, { file, line, name, throws, rejects, passesThrough, complete, causes });
}

export function stepRecords(cwd: string, steps: readonly ChainStep[]): ChainStep[] {
  return steps.map(({ file, line, column, text }) => located(cwd, { file, line, column, text }));
}

export function located<Item extends { file: string }>(cwd: string, item: Item): Item {
  return { ...item, file: relative(cwd, pathOnDisk(item.file)) };
}

export function byPlace(a: Place, b: Place): number {
  if (a.file === b.file) return a.line - b.line;
  return a.file < b.file ? -1 : 1;
}
