import type { ExitStep } from './facts/exit-steps.js';
import type { ReturnSite } from './facts/sites.js';
import type { Outcome } from '../../src/analysis/index.js';
import type { Change } from '../../src/edits/change.js';
import { listOf } from '../../src/edits/escape.js';
import type { Lines } from '../../src/edits/lines.js';

export function reasonToSkip({ value, isCastAwait }: ReturnSite): string | undefined {
  if (isCastAwait) return 'The value is already awaited, and only a cast says that it is a promise.';
  return value === 'either' ? 'The type of the value does not say whether it is a promise.' : undefined;
}

export function describeChange(site: ReturnSite, lines: Lines): Pick<Change, 'safe' | 'message'> {
  const title = titleOf(site);
  if (site.inGenerator)
    return { safe: true, message: `${title} An async generator awaits what it returns anyway.` };
  if (site.exitSteps.length === 0) return { safe: true, message: `${title} Callers get the same result.` };
  const effects = site.exitSteps.map((step) => effectOn(step, site, lines.lineAt(step.start)));
  return { safe: false, message: [title, ...effects].join(' ') };
}

function titleOf({ action, value }: ReturnSite): string {
  if (action === 'add') return 'Await the returned promise.';
  return value === 'plain'
    ? 'Do not await a value that is not a promise.'
    : 'Return the promise without awaiting it.';
}

function effectOn({ kind }: ExitStep, { action, value, rejections }: ReturnSite, line: number): string {
  if (kind === 'catch') {
    const subject = `The catch on line ${line}`;
    if (value === 'plain') return `${subject} will miss a rejection if the type is wrong.`;
    return `${subject} will ${action === 'add' ? 'now' : 'no longer'} receive ${listErrors(rejections)}.`;
  }
  const event = {
    finally: `The finally on line ${line} will now run`,
    using: `The resource on line ${line} will now be disposed`,
    loop: `The loop on line ${line} will now close its iterator`,
  }[kind];
  if (value === 'plain') return `${event} one microtask sooner.`;
  return `${event} ${action === 'add' ? 'after' : 'before'} the promise settles.`;
}

function listErrors(rejections: Outcome | undefined): string {
  if (!rejections?.errors.length) return 'whatever the promise rejects with';
  const isOpen = !rejections.complete || rejections.passesThrough.length > 0;
  return listOf([...rejections.errors, ...(isOpen ? ['any other rejection'] : [])]);
}
