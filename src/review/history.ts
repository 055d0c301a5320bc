import { keyOf, type Change } from '../edits/change.js';
import type { Offer } from '../migration/decider.js';
import type { Decisions } from '../store/decisions.js';
import type { PendingVerdict, UnfinishedReview } from '../store/unfinished-review.js';

export type Verdict = PendingVerdict | 'reject';

/** What one key decided, and so what going back takes back. */
interface Keystroke {
  changes: Change[];
  /** Set by "accept all safe", which also covers the transform's changes in later stages and packages. */
  acceptsAllOf?: string;
}

/** The decisions of a whole review, across its stages and restarts. */
export class History {
  private readonly steps: Keystroke[] = [];
  private readonly keysInSteps = new Set<string>();
  private readonly offeredFiles = new Set<string>();

  constructor(
    private readonly decisions: Decisions,
    private readonly unfinished: UnfinishedReview,
  ) {}

  get length(): number {
    return this.steps.length;
  }

  /** What is already decided about an offer, and how much of that comes from an interrupted run. */
  recall(offer: Offer, batches: readonly Change[][]): { verdicts: Map<Change, Verdict>; resumed: number } {
    const verdicts = new Map<Change, Verdict>();
    const resumed = new Set<Change>();
    for (const change of offer.changes) {
      this.offeredFiles.add(change.file);
      const pending = this.unfinished.verdictOn(change, offer.textOf(change.file));
      if (pending && !this.keysInSteps.has(keyOf(change))) resumed.add(change);
      if (pending) verdicts.set(change, pending);
      else if (this.extendAcceptAll(offer, change)) verdicts.set(change, 'accept');
    }

    for (const batch of batches) {
      const changes = batch.filter((change) => resumed.has(change));
      if (changes.length > 0) this.push({ changes });
    }
    return { verdicts, resumed: resumed.size };
  }

  record(offer: Offer, step: Keystroke, verdict: Verdict): void {
    this.push(step);
    for (const change of step.changes) {
      if (verdict === 'reject') this.decisions.reject(change);
      else this.unfinished.remember(change, offer.textOf(change.file), verdict);
    }
  }

  /** Forgets the last step, and returns the changes that it had decided. */
  takeBack(): Change[] | undefined {
    const step = this.steps.pop();
    for (const change of step?.changes ?? []) {
      this.keysInSteps.delete(keyOf(change));
      this.decisions.withdrawRejection(change);
      this.unfinished.forget(change);
    }
    return step?.changes;
  }

  save(): void {
    this.decisions.save();
    this.unfinished.save();
  }

  /** After the run has written, nothing is left to resume. */
  finish(): void {
    this.unfinished.forgetFiles(this.offeredFiles);
    this.save();
  }

  private push(step: Keystroke): void {
    this.steps.push(step);
    for (const change of step.changes) this.keysInSteps.add(keyOf(change));
  }

  private extendAcceptAll(offer: Offer, change: Change): boolean {
    const step = change.safe && this.steps.find(({ acceptsAllOf }) => acceptsAllOf === change.transform);
    if (!step) return false;
    step.changes.push(change);
    this.keysInSteps.add(keyOf(change));
    this.unfinished.remember(change, offer.textOf(change.file), 'accept');
    return true;
  }
}
