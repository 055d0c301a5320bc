import { collectAwaitFacts } from './facts/awaits.js';
import { collectCatchOffers } from './facts/catch-offers.js';
import { collectErrorTypes, type ErrorTypeFacts } from './facts/error-types.js';
import type { AwaitFacts, AwaitSite, CatchOffer } from './facts/types.js';
import type { Change, Proposal } from '../../src/edits/change.js';
import { listOf, toOneLine } from '../../src/edits/escape.js';

import type { SourceText, Transform } from '../../src/edits/transform.js';
import { editsToWrap } from './await-edits.js';
import { editsToReplaceCatch } from './catch-edits.js';
import { proposeErrorTypes } from './error-type-edits.js';
import { helperNeedsIn } from './helper-edits.js';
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
  isWanted: ({ awaitScope }) => awaitScope !== 'unhandled',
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

/** Runs on the wraps as they end up, new or old, so that one rule both writes their types and keeps them true. */
export const typeErrors: Transform<ErrorTypeFacts> = {
  name: transform,
  stage: 'error-types',
  isWanted: ({ typedErrors }) => typedErrors,
  collectFacts: collectErrorTypes,
  propose: proposeErrorTypes,
};

export const passes: Transform[] = [wrapAwaits, catchToIf, typeErrors];

function proposeWrapping(source: SourceText, facts: AwaitFacts): Proposal {
  const { helper, sites, skipped, warnings, outOfScope } = facts;
  const file = source.path;
  const needsOf = helper && helperNeedsIn(source, helper);
  return {
    changes: sites.map((site) => ({
      transform,
      file,
      line: site.line,
      anchor: site.anchor,
      edits: editsToWrap(source, site, helper!),
      ...needsOf?.(site.statement ? ['awaitable'] : ['awaitable', 'unwrap']),
      safe: true,
      message: messageOf(site),
      explain: () => explanationOf(site.errors()),
    })),
    skipped: skipped.map((skip) => ({ transform, file, ...skip })),
    findings: warnings.map((warning) => ({ ...warning, file, rule: transform, severity: 'warn' })),
    outOfScope: outOfScope.map((line) => ({ file, line })),
  };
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
