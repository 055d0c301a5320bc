import type { Change } from '../edits/change.js';
import type { Answer, Decider, Offer } from '../migration/decider.js';
import { Interrupted } from '../migration/interrupted.js';
import { forTerminal } from '../report/escape.js';
import { count, createColors } from '../report/style.js';
import type { Decisions } from '../store/decisions.js';
import { editChange } from './editor.js';
import { History } from './history.js';
import type { PageContext } from './page.js';
import { askAboutChanges, askForTransforms } from './prompt.js';
import { Stage } from './queue.js';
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

  async function decide(offer: Offer): Promise<Answer> {
    const stage = new Stage(offer, history);
    resumed += stage.resumed;
    const notice =
      resumed > 0 ? [`Resumed an interrupted review, with ${count(resumed, 'decision')} kept.`] : [];
    if (stage.current) resumed = 0;
    try {
      return await reviewStage(stage, notice, { offer, cwd, colors });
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
    chooseTransforms: chooseTransforms ? askForTransforms : undefined,
    finish: () => history.finish(),
  };
}

async function reviewStage(stage: Stage, firstNotice: string[], context: PageContext): Promise<Answer> {
  const { dim, red } = context.colors;
  const drafts = new Map<Change, string | undefined>();
  let notice = firstNotice;
  while (stage.current) {
    const exit = await askAboutChanges(stage, notice, context);
    if (exit === 'restart') return { decisions: new Map(), restart: true };
    if (exit === 'quit') return { decisions: stage.decisions(), quit: true };
    const change = stage.current?.first;
    if (exit === 'decided' || !change) break;

    const { draft, problems } = await editChange(stage, change, drafts.get(change));
    drafts.set(change, draft);
    if (draft !== undefined && problems.length === 0) {
      stage.decide([change], { edited: draft });
      notice = [dim('Accepted your edit.')];
    } else {
      const heading = draft === undefined ? [] : ['Your edit was not accepted. Press e to correct it.'];
      notice = [...heading, ...problems.slice(0, MAX_PROBLEMS_SHOWN)].map((line) => red(forTerminal(line)));
    }
  }
  return { decisions: stage.decisions() };
}
