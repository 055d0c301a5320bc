import type { Change } from '../edits/change.js';

/** `skip` leaves a change for a later run. `edited` is applied in place of the change that it was made from. */
export type Decision = 'accept' | 'reject' | 'skip' | { edited: Change };

/** The changes that one stage proposes for one package. Any subset of them applies to the texts. */
export interface Offer {
  /** Never empty. In the order of transform, file and line, without opt-outs and stored rejections. */
  changes: readonly Change[];
  /** The text that a file's changes apply to: what is on disk, after the stages before this one. */
  textOf(file: string): string;
  /** The line on disk that corresponds to a line of `textOf(file)`. */
  lineOnDisk(file: string, line: number): number;
  /** Puts one change through the gate at once. Returns what is wrong with it: nothing, if it passes. */
  problemsWith(change: Change): Promise<string[]>;
}

export interface Reply {
  /** A change that is left out is skipped. */
  decisions: ReadonlyMap<Change, Decision>;
  /** Offer nothing more, and finish with what has been accepted. */
  quit?: boolean;
  /** Forget every decision and offer all stages again, from the first: how a review goes back over a stage. */
  restart?: boolean;
}

/** Decides which changes a run applies. An exception from it ends the run with nothing written. */
export interface Decider {
  /**
   * Narrows the run before its first stage. The counts are of the changes that each transform proposes for
   * the code as it is on disk. They cost a pass of their own, so leave this out where nobody chooses.
   */
  chooseTransforms?(counts: ReadonlyMap<string, number>): Promise<string[]>;
  /**
   * A first round, over all stages and packages, offers only the unsafe changes. The second offers all, those
   * included, so the decider must remember its answers. After a quit it is still called for those, and asks no more.
   */
  takesUnsafeFirst?: boolean;
  /** Called for each stage of each package. A change that was decided once in a run is not offered again. */
  decide(offer: Offer): Promise<Reply>;
}
