import type { Finding } from '../diagnostics/finding.js';
import type { Place } from '../files/place.js';

/** Replaces `[start, end)` of a file's text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  /** Orders insertions at one offset, lowest first, so that nested changes open and close in turn. */
  order?: number;
}

/** A file that a change needs, such as the await helper. It is written once, however many changes name it. */
export interface NewFile {
  path: string;
  text: string;
}

/** Names that a change needs from a module. The needs of all accepted changes to a file merge into one statement. */
export interface ImportNeed {
  specifier: string;
  names: { imported: string; local: string }[];
  /** The edits that bring in these names: the sorted union over the accepted changes with this specifier. */
  toEdits(names: ImportNeed['names']): Edit[];
}

/** One unit of review. Any subset of the changes proposed together applies cleanly and gives valid code. */
export interface Change extends Place {
  transform: string;
  edits: Edit[];
  safe: boolean;
  message: string;
  /**
   * Identifies the change within its file and transform, for stored decisions. It is built from names and
   * the code concerned, never from positions, so it survives edits elsewhere.
   */
  anchor: string;
  /** Further lines that say why, such as the call chain to a `throw`. `locate` spells a place as `file:line`. */
  explain?: (locate: (place: Place) => string) => string[];
  /** Changes that are reviewed together. */
  group?: 'never';
  imports?: ImportNeed[];
  newFiles?: NewFile[];
  /** What to report if the gate refuses the change, where the user's own code may rightly stand in its way. */
  ifRefused?: Partial<Pick<Proposal, 'skipped' | 'findings'>>;
}

/** A candidate that cannot be converted correctly. */
export interface Skip extends Place {
  transform: string;
  reason: string;
}

/** Starts the reason where a transform could not read the file at all. */
export const FILE_NOT_HANDLED = 'The file could not be handled';

export interface Proposal {
  changes: Change[];
  skipped: Skip[];
  findings: Finding[];
  /** The candidates that an option leaves alone, and that a wider setting would look at. */
  outOfScope?: Place[];
}

/** Identifies a change across stages, whatever has moved around it. */
export function keyOf(change: Change): string {
  return [change.transform, change.file, change.anchor].join('\0');
}

export const emptyProposal = (): Proposal => ({ changes: [], skipped: [], findings: [] });
