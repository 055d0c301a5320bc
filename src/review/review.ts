import type { Change } from '../edits/change.js';
import type { Reply, Decider, Offer } from '../migration/decider.js';
import { Interrupted } from '../files/interruption.js';
import { forTerminal } from '../report/escape.js';
import { count, createColors } from '../report/style.js';
import type { Decisions } from '../store/decisions.js';
import { editChange } from './editor.js';
import { History } from './history.js';
import type { PageContext } from './page.js';
import { askAboutChanges, askForTransforms } from './prompt.js';
import { Queue } from './queue.js';
import { UnfinishedReview } from '../store/unfinished-review.js';

export interface ReviewSettings {
  /** The folder that holds `.throws-migrate`. */
  root: string;
  cwd: string;
  decisions: Decisions;
  /** Whether to start with the checklist of transforms. */
  chooseTransforms: boolean;
}

export interface Review extends Decider {
  /** Call it once the run has written, so that the next review starts afresh. */
  finish(): void;
}

const MAX_PROBLEMS_SHOWN = 3;

/** The decider that asks at the terminal. */
export function createReview({ root, cwd, decisions, chooseTransforms }: ReviewSettings): Review {
  const history = new History(decisions, new UnfinishedReview(root));
  const colors = createColors(process.stderr.isTTY && process.stderr.hasColors());
  // Stages that were wholly decided before the interruption show no screen to say so on.
  let resumed = 0;
  let hasQuit = false;

  async function decide(offer: Offer): Promise<Reply> {
    const queue = new Queue(offer, history);
    if (hasQuit) return { decisions: queue.decisions() };
    resumed += queue.resumed;
    const notice =
      resumed > 0 ? [`Resumed an interrupted review, with ${count(resumed, 'decision')} kept.`] : [];
    if (queue.current) resumed = 0;
    try {
      const reply = await reviewOffer(queue, notice, { offer, cwd, colors });
      hasQuit = !!reply.quit;
      return reply;
    } catch (error) {
      if (error instanceof Interrupted)
        console.error('No source file was written. Run the same command to resume.');
      throw error;
    } finally {
      history.save();
    }
  }

  return {
    decide,
    takesUnsafeFirst: true,
    chooseTransforms: chooseTransforms ? askForTransforms : undefined,
    finish: () => history.finish(),
  };
}

async function reviewOffer(queue: Queue, firstNotice: string[], context: PageContext): Promise<Reply> {
  const { dim, red } = context.colors;
  const attempts = new Map<Change, string | undefined>();
  let notice = firstNotice;
  while (queue.current) {
    const exit = await askAboutChanges(queue, notice, context);
    if (exit === 'restart') return { decisions: new Map(), restart: true };
    if (exit === 'quit') return { decisions: queue.decisions(), quit: true };
    const change = queue.current?.first;
    if (exit === 'decided' || !change) break;

    const { typed, problems } = await editChange(queue, change, attempts.get(change));
    attempts.set(change, typed);
    if (typed !== undefined && problems.length === 0) {
      queue.decide([change], { edited: typed });
      notice = [dim('Accepted your edit.')];
    } else {
      const heading = typed === undefined ? [] : ['Your edit was not accepted. Press e to correct it.'];
      notice = [...heading, ...problems.slice(0, MAX_PROBLEMS_SHOWN)].map((line) => red(forTerminal(line)));
    }
  }
  return { decisions: queue.decisions() };
}
