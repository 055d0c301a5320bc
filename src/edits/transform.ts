import type { ts } from 'ts-morph';
import type { Analysis, Focus } from '../analysis/index.js';
import type { Options } from '../config/options.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Proposal } from './change.js';

export interface FactContext {
  snapshot: Snapshot;
  /** Works on demand: it costs nothing until it is asked. */
  analysis: Analysis;
  options: Options;
}

export interface SourceText {
  path: string;
  text: string;
}

/** When in a run a transform has its turn. Each stage sees the text that those before it left. */
export type StageName = 'code' | 'awaits' | 'catches' | 'error-types' | 'stale-tags' | 'tags';

/** A transform in two halves: one that sees the checker and never edits, one that edits and never sees the checker. */
export interface Transform<Facts = unknown> {
  name: string;
  stage: StageName;
  /** False where it would find no work under these options, so that its stage need not build a checker. */
  isWanted?(options: Options): boolean;
  /**
   * Returns undefined where the file gives no work, so that it is not parsed again. Code outside `focus` is known to
   * give none, and need not be looked at.
   */
  collectFacts(file: ts.SourceFile, context: FactContext, focus?: Focus): Facts | undefined;
  propose(source: SourceText, facts: Facts, options: Options): Proposal;
}
