import type { Finding } from '../diagnostics/finding.js';
import type { Skip } from '../edits/change.js';
import type { SkippedFile } from '../project/project.js';
import type { Bug } from './bug.js';
import type { ChangeRecord } from './change-record.js';

export interface PlannedFile {
  path: string;
  /** Undefined for a new file. */
  before: { text: string; bytes: Buffer } | undefined;
  after: { text: string; bytes: Buffer };
  /** Another text as this file's bytes. */
  encode(text: string): Buffer;
  /** The new files that this one imports. */
  needs: string[];
  /** The project's formatter has shaped `after`. */
  isFormatted?: boolean;
}

/** Everything that a run decided, as plain data. Paths are absolute, and lines are those on disk before the run. */
export interface Plan {
  changes: ChangeRecord[];
  skipped: Skip[];
  findings: Finding[];
  /** The awaits that `awaitScope: unhandled` leaves for their place. Counted only where no earlier run is reused. */
  awaitsOutOfScope: number;
  skippedFiles: SkippedFile[];
  bugs: Bug[];
  files: PlannedFile[];
}
