import { keyOf, type Change } from '../edits/change.js';
import type { Decision, Offer } from '../migration/decider.js';
import { amendChange } from '../edits/excerpt.js';
import type { History, Verdict } from './history.js';

/** What is on screen: one change, or a group of them. */
export interface Item {
  first: Change;
  changes: Change[];
  /** Among the changes that this stage has for the transform, from 1. */
  position: number;
  total: number;
}

/** The review of one offer: which change comes next, and what each key does to the queue. */
export class Queue {
  /** How many of its decisions come from an interrupted run. */
  readonly resumed: number;
  private readonly verdicts: Map<Change, Verdict>;
  /** The length of the history when the group was opened. */
  private openedAt: number | undefined;

  constructor(
    readonly offer: Offer,
    private readonly history: History,
  ) {
    ({ verdicts: this.verdicts, resumed: this.resumed } = history.recall(offer));
  }

  /** Undefined once everything is decided. */
  get current(): Item | undefined {
    const waiting = this.waiting();
    const grouped = waiting.filter(({ group }) => group);
    // The group comes first, so that "the rest of this file" leaves nothing of the file for later.
    const isOpen = this.openedAt !== undefined;
    const queue = isOpen ? [...grouped, ...waiting] : waiting;
    const changes = !isOpen && grouped.length > 1 ? grouped : queue.slice(0, 1);
    const [first] = changes;
    if (!first) return undefined;
    const count = (all: readonly Change[]): number =>
      all.filter(({ transform }) => transform === first.transform).length;
    const total = count(this.offer.changes);
    return { first, changes, total, position: total - count(waiting) + 1 };
  }

  decide(changes: Change[], verdict: Verdict): void {
    this.history.record(this.offer, { changes }, verdict);
    for (const change of changes) this.verdicts.set(change, verdict);
  }

  /** The item, and the changes of its transform that wait in its file. */
  restOfFile(item: Item): Change[] {
    if (item.changes.length > 1) return item.changes;
    return this.restOfTransform(item).filter(({ file }) => file === item.first.file);
  }

  restOfTransform({ first }: Item): Change[] {
    return this.waiting().filter(({ transform }) => transform === first.transform);
  }

  acceptAllSafe(item: Item): Change[] {
    const changes = this.restOfTransform(item).filter(({ safe }) => safe);
    this.history.record(this.offer, { changes, acceptsAllOf: item.first.transform }, 'accept');
    for (const change of changes) this.verdicts.set(change, 'accept');
    return changes;
  }

  openGroup(): void {
    this.openedAt = this.history.length;
  }

  /** Takes back the last key. `earlier-stage` means that the run has to start again to show it. */
  back(): 'done' | 'earlier-stage' | 'nothing' {
    if (this.openedAt === this.history.length) {
      this.openedAt = undefined;
      return 'done';
    }
    const undone = this.history.takeBack();
    if (!undone) return 'nothing';
    const keys = new Set(undone.map(keyOf));
    const here = this.offer.changes.filter((change) => keys.has(keyOf(change)));
    for (const change of here) this.verdicts.delete(change);
    return here.length === keys.size ? 'done' : 'earlier-stage';
  }

  /** The other changes to a change's file that are accepted or may yet be, as they would be applied. */
  neighboursOf(change: Change): Change[] {
    return this.offer.changes.flatMap((other) => {
      if (other === change || other.file !== change.file) return [];
      const decision = this.toDecision(other, this.verdicts.get(other) ?? 'accept');
      if (typeof decision !== 'string') return [decision.edited];
      return decision === 'accept' ? [other] : [];
    });
  }

  decisions(): Map<Change, Decision> {
    return new Map([...this.verdicts].map(([change, verdict]) => [change, this.toDecision(change, verdict)]));
  }

  save(): void {
    this.history.save();
  }

  private toDecision(change: Change, verdict: Verdict): Decision {
    if (typeof verdict === 'string') return verdict;
    return { edited: amendChange(change, this.offer.textOf(change.file), verdict.edited) };
  }

  private waiting(): Change[] {
    return this.offer.changes.filter((change) => !this.verdicts.has(change));
  }
}
