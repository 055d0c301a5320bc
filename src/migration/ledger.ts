import { keyOf, type Change } from '../edits/change.js';
import type { Decider, Decision, Offer } from './decider.js';

/** `held` is a change that nobody has accepted or rejected. */
export type Standing =
  | { status: 'accepted'; change: Change }
  | { status: 'held' | 'rejected' }
  | { status: 'dropped'; problem: string };

/** The decider asked for the run to start over. */
export class Restart extends Error {}

/** Remembers what was decided and what was dropped, so that stages can be replayed without asking again. */
export class Ledger {
  private readonly decided = new Map<string, { decision: Decision; text: string }>();
  private readonly dropped = new Map<string, string>();
  private hasQuit = false;

  constructor(
    private readonly decider: Decider,
    private readonly isRejected: (change: Change) => boolean,
    /** By stage. An earlier round may have asked about some. */
    readonly filesAsked = new Set<string>(),
  ) {}

  /** After a quit, only the files that were already asked about need their changes worked out again. */
  caresAbout(stageTitle: string, file: string): boolean {
    return !this.hasQuit || this.filesAsked.has(`${stageTitle}\0${file}`);
  }

  drop(change: Change, problem: string): void {
    this.dropped.set(keyOf(change), problem);
  }

  /** Puts the changes that are still open to the decider. */
  async ask(stageTitle: string, offer: Offer): Promise<void> {
    const open = offer.changes.filter((change) => !this.standingOf(change, offer.textOf(change.file)));
    if (open.length === 0 || (this.hasQuit && !this.decider.takesUnsafeFirst)) return;
    const { decisions, quit = false, restart } = await this.decider.decide({ ...offer, changes: open });
    if (restart) throw new Restart();
    this.hasQuit ||= quit;
    for (const change of open) {
      const decision = decisions.get(change) ?? 'skip';
      this.decided.set(keyOf(change), { decision, text: offer.textOf(change.file) });
      if (decisions.has(change) || quit) this.filesAsked.add(`${stageTitle}\0${change.file}`);
    }
  }

  /** `text` is what the change applies to. Returns undefined for a change that is still open. */
  standingOf(change: Change, text: string): Standing | undefined {
    const key = keyOf(change);
    const problem = this.dropped.get(key);
    if (problem !== undefined) return { status: 'dropped', problem };
    const known = this.decided.get(key);
    if (!known) return this.isRejected(change) ? { status: 'rejected' } : undefined;
    if (known.decision === 'accept') return { status: 'accepted', change };
    if (known.decision === 'reject') return { status: 'rejected' };
    if (known.decision === 'skip') return { status: 'held' };
    // The offsets of a hand-made edit hold only for the text that it was made on, and it may alter behaviour.
    return known.text === text
      ? { status: 'accepted', change: { ...known.decision.edited, safe: false } }
      : undefined;
  }
}
