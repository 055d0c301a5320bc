import { collectAwaitFacts } from './facts/awaits.js';
import { collectCatchOffers } from './facts/catch-offers.js';
import type { AwaitFacts, AwaitSite, CatchOffer } from './facts/types.js';
import { emptyProposal, type Change, type Proposal } from '../../src/edits/change.js';
import { listOf, toOneLine } from '../../src/edits/escape.js';

import type { SourceText, Transform } from '../../src/edits/transform.js';
import { editsToWrap } from './await-edits.js';
import { editsToReplaceCatch } from './catch-edits.js';
import { helperFileOf, needHelper } from './helper-edits.js';
import { findTryParts } from './try-parts.js';

const transform = 'wrap-awaits';

export const wrapAwaits: Transform<AwaitFacts> = {
  name: transform,
  stage: 'awaits',
  collectFacts: collectAwaitFacts,
  propose: proposeWrapping,
};

/** Runs on the result of `wrapAwaits`, so that an await is wrapped whether or not its `catch` may go. */
export const catchToIf: Transform<CatchOffer[]> = {
  name: transform,
  stage: 'catches',
  collectFacts: collectCatchOffers,
  propose(source, offers) {
    const changes = offers.map((offer): Change => ({
      transform,
      file: source.path,
      line: offer.line,
      anchor: offer.anchor,
      edits: editsToReplaceCatch(source, findTryParts(source, offer)),
      safe: false,
      message:
        'Turn the catch into a test of the error. It will see only the rejection, and no longer a fault such as a null dereference in the try block, nor a rejection with null.',
    }));
    return { changes, skipped: [], findings: [] };
  },
};

export const passes: Transform[] = [wrapAwaits, catchToIf];

function proposeWrapping(source: SourceText, { helper, sites, skipped, warnings }: AwaitFacts): Proposal {
  const file = source.path;
  const proposal = { ...emptyProposal(), skipped: skipped.map((skip) => ({ transform, file, ...skip })) };
  for (const warning of warnings)
    proposal.findings.push({ ...warning, file, rule: transform, severity: 'warn' });
  if (!helper || sites.length === 0) return proposal;

  const newFiles = helper.create && [helperFileOf(helper.create)];
  const need = needHelper(source, helper);
  for (const site of sites) {
    const used = site.statement ? [helper.awaitable] : [helper.awaitable, helper.unwrap];
    const names = used.filter(({ present }) => !present).map(({ imported, local }) => ({ imported, local }));
    proposal.changes.push({
      transform,
      file,
      line: site.line,
      anchor: site.anchor,
      edits: editsToWrap(source, site, helper),
      imports: names.length > 0 ? [{ ...need, names }] : undefined,
      newFiles,
      safe: true,
      message: messageOf(site),
      explain: () => explanationOf(site.errors()),
    });
  }
  return proposal;
}

function messageOf({ subject }: AwaitSite): string {
  const words = toOneLine(subject);
  const name = words.length > 50 ? 'this await' : `\`${words}\``;
  return `Make it explicit that ${name} may reject. The error is rethrown, as before.`;
}

function explanationOf(errors: string[]): string[] {
  const shown = errors.length > 4 ? [...errors.slice(0, 3), `${errors.length - 3} more`] : errors;

  return shown.length > 0 ? [`It can reject with ${listOf(shown, 'or')}.`] : [];
}
