// The types of the public API. They import nothing that needs the typings of Node or the compiler.
import type { AuditEntry } from '../audit/entry.js';
import type { ErrorCause } from '../diagnostics/error-cause.js';
import type { Finding } from '../diagnostics/finding.js';
import type { Place } from '../files/place.js';
import type { Bug } from '../migration/bug.js';
import type { ChangeRecord } from '../migration/change-record.js';
import type { TransformName } from '../migration/transform-list.js';
import type { FailedCommand } from '../migration/write/failed-command.js';

/** `transform` is null where a whole file could not be read. */
export interface SkipRecord extends Place {
  transform: TransformName | null;
  reason: string;
}

/** In every report, paths are relative to the working directory and lines count from 1. */
export interface Report {
  version: 1;
  skipped: SkipRecord[];
  /** Present where a fault of throws-migrate's own kept files from being checked. */
  bugs?: Bug[];
  /** What is worth knowing about the project as a whole, such as dependencies that are not installed. */
  notices: string[];
}

export interface RunReport extends Report {
  changes: ChangeRecord[];
  findings: Finding[];
  /** The files that were written or, in a preview, would be. */
  files: string[];
  /** The files that were not written because they changed on disk during the run. */
  leftAlone: string[];
  /** Present where an `afterWrite` or `verify` command failed. */
  failedCommands?: FailedCommand[];
}

export interface FunctionRecord extends Place {
  name: string;
  throws: string[];
  rejects: string[];
  /** The parameters whose errors come out too. */
  passesThrough: string[];
  /** Whether every call was resolved. */
  complete: boolean;
  causes: ErrorCause[];
}

export interface AnalysisReport<Entry = FunctionRecord> extends Report {
  functions: Entry[];
}

export interface AuditReport extends Report {
  /** Worst first. */
  entries: AuditEntry[];
  /** The entries that a comment opts out of. */
  ignored: AuditEntry[];
  /** Present where there is a baseline: how many errors it has, and how many of its own are gone. */
  baseline?: { known: number; gone: number };
}

export interface UndoReport {
  version: 1;
  restored: string[];
  removed: string[];
  /** Files that have changed since the run, and files created by it that something still imports. */
  leftAlone: string[];
  /** Present where the run was killed during `afterWrite`: copies of what the restored files held. */
  kept?: { file: string; copy: string }[];
}
