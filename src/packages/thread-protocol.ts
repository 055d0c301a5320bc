// What the analysis and the reader's thread say to each other.

import type { MessagePort } from 'node:worker_threads';
import type { Inputs } from './files.js';
import type { Question, ShippedReport } from './question.js';

export interface ThreadSetup {
  port: MessagePort;
  /** Counts the replies, so that the analysis can sleep until the next. */
  replies: Int32Array;
}

export interface ReadRequest {
  question: Question;
  /** Who reads this entry. The first to start on it keeps it, so that no entry is loaded twice. */
  owner: Int32Array;
  /** The analysis is waiting for it. */
  isUrgent: boolean;
}

export interface ReadReply {
  question: Question;
  report?: ShippedReport;
  /** Left out while they are those of the last reply about the entry. */
  inputs?: Inputs;
  /** The reader crashed on it. The analysis then tries for itself, and reports the bug. */
  hasFailed?: true;
}

export const [NOBODY, ANALYSIS, THREAD] = [0, 1, 2];

export function claim(owner: Int32Array, claimant: number): boolean {
  const before = Atomics.compareExchange(owner, 0, NOBODY, claimant);
  return before === NOBODY || before === claimant;
}

export const questionKey = ({ entry, accessPath, isTentative = false }: Question): string =>
  JSON.stringify([entry, accessPath, isTentative]);
