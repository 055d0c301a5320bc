import type { Decider } from '../migration/decider.js';
import type { Machinery } from '../migration/migrate.js';
import { allowReadingAhead } from '../packages/read-ahead.js';
import { UserError } from '../user-error.js';
import { execute } from './execute.js';
import type { ParsedCommand, Output } from './parsed-command.js';
import { hasRaisedLimits, rerunWithRaisedLimits, threadLimits } from './limits.js';
import type { ProgressDisplay } from './progress-display.js';

/** Runs on the main thread, which alone can read the keyboard. */
export async function executeInteractively(parsed: ParsedCommand, display: ProgressDisplay): Promise<Output> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    const instead = parsed.repairs
      ? '--write --unsafe to apply every repair'
      : '--write to apply the safe changes';
    throw new UserError(`--interactive needs a terminal. Use ${instead} without one.`);
  }
  if (!hasRaisedLimits()) return { stdout: '', stderr: '', exitCode: await rerunWithRaisedLimits() };

  if (parsed.paths.length === 0) allowReadingAhead(threadLimits());
  const { createReview } = await import('../review/review.js');
  const review: Machinery['review'] = ({ cwd, project }, decisions) => {
    const chooseTransforms = parsed.only === undefined && !parsed.repairs;
    const reviewer = createReview({ root: project.root, cwd, decisions, chooseTransforms });
    return { ...sharingScreen(reviewer, display), finish: () => reviewer.finish() };
  };
  return execute(parsed, display.show, { review });
}

/** Takes the task list off the screen before each prompt. */
function sharingScreen(decider: Decider, display: ProgressDisplay): Decider {
  const choose = decider.chooseTransforms?.bind(decider);
  return {
    takesUnsafeFirst: decider.takesUnsafeFirst,
    chooseTransforms: choose && ((counts) => display.clear().then(() => choose(counts))),
    decide: (offer) => display.clear().then(() => decider.decide(offer)),
  };
}
