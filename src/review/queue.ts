import { keyOf, type Change } from '../edits/change.js';
import type { Decision, Offer } from '../migration/decider.js';
import { amendChange } from '../edits/excerpt.js';
import { groupBy } from '../maps.js';
import type { History, Verdict } from './history.js';

/** What is on screen: one change, or a group of them. */
export interface Item {
  first: Change;
  changes: Change[];
  /** Among the changes that this stage has for the transform, from 1. */
  position: number;
  total: number;
}

/** More safe changes of one transform than this come as a group. */
const MOST_SHOWN_SINGLY = 20;

/** The review of one offer: which change comes next, and what each key does to the queue. */
export class Queue {
  /** How many of its decisions come from an interrupted run. */
  readonly resumed: number;
  private readonly verdicts: Map<Change, Verdict>;
  /** The changes in the order that they are shown, each by itself or in its group. */
  private readonly batches: Change[][];
  /** The open groups, each with the length of the history when it was opened. */
  private readonly opened: { batch: Change[]; at: number }[] = [];

  constructor(
    readonly offer: Offer,
    private readonly history: History,
  ) {
    this.batches = inBatches(offer.changes);
    ({ verdicts: this.verdicts, resumed: this.resumed } = history.recall(offer, this.batches));
  }

  /** Undefined once everything is decided. */
  get current(): Item | undefined {
    const batch = this.currentBatch();
    const waiting = batch?.filter((change) => !this.verdicts.has(change)) ?? [];
    const [first] = waiting;
    if (!first) return undefined;
    const own = this.offer.changes.filter(({ transform }) => transform === first.transform);
    return {
      first,
      changes: this.opened.at(-1)?.batch === batch ? [first] : waiting,
      total: own.length,
      position: own.filter((change) => this.verdicts.has(change)).length + 1,
    };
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
    this.opened.push({ batch: this.currentBatch() ?? [], at: this.history.length });
  }

  /** Takes back the last key. `earlier-stage` means that the run has to start again to show it. */
  back(): 'done' | 'earlier-stage' | 'nothing' {
    if (this.opened.at(-1)?.at === this.history.length) {
      this.opened.pop();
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

  private currentBatch(): Change[] | undefined {
    return this.batches.find((batch) => batch.some((change) => !this.verdicts.has(change)));
  }

  private waiting(): Change[] {
    return this.offer.changes.filter((change) => !this.verdicts.has(change));
  }
}

/** What needs judgement comes first. Then each transform's safe changes, as groups where that saves the reader's time. */
function inBatches(changes: readonly Change[]): Change[][] {
  const singly = (some: readonly Change[]): Change[][] => some.map((change) => [change]);
  const safe = groupBy(
    changes.filter((change) => change.safe),
    ({ transform }) => transform,
  );
  return [
    ...singly(changes.filter((change) => !change.safe)),
    ...[...safe.values()].flatMap((own) => {
      const nevers = own.filter(({ group }) => group);
      const others = nevers.length > 1 ? own.filter(({ group }) => !group) : own;
      return [
        ...(nevers.length > 1 ? [nevers] : []),
        ...(others.length > MOST_SHOWN_SINGLY ? [others] : singly(others)),
      ];
    }),
  ];
}
