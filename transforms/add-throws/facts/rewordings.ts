// What becomes of the tags that the tool wrote, once the code has moved on or a refresh is asked for.

import { type FunctionReport } from '../../../src/analysis/index.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { fromWordingOf, isBareNever, isDerivedTag, type DocTag } from '../../../src/syntax/doc-tags.js';
import {
  describeErrors,
  isOwnThrow,
  lettersOf,
  printDescription,
  reasonsAt,
  reasonsFromCalls,
} from './descriptions.js';
import { closestTags, tagCovers } from './coverage.js';
import { countsTruly, isStillTrue, mayHaveAuthorsWords, quotesTruly } from './generated-wording.js';
import { isSealed } from './never.js';
import type { NewTag } from './new-tag.js';
import { traceForTags, traceFully, type TracedError } from './traced-errors.js';

export interface Rewording {
  tag: DocTag;
  /** Without one the tag goes, and its errors are tagged afresh. */
  replacement?: NewTag;
  isFalse: boolean;
  /** None of the words that go can be an author's. */
  safe: boolean;
}

const coveredBy = (tag: DocTag, report: FunctionReport, context: FactContext): TracedError[] =>
  report.errors
    .filter((error) => tagCovers(tag, error, report, context) && error.isBorneOut())
    .map(traceFully);

export function rewordingOf(
  tag: DocTag,
  report: FunctionReport,
  context: FactContext,
): Rewording | undefined {
  const wording = tag.types.length === 1 ? fromWordingOf(tag) : undefined;
  if (!wording) return undefined;
  const errors = coveredBy(tag, report, context);
  // That the class itself is no longer thrown is for the stale tags to say.
  if (errors.length === 0 && (isSealed(report) || wording.own !== undefined) && tag.names[0] !== 'unknown')
    return undefined;
  const described = errors.filter((error) =>
    closestTags(report.doc!.tags, error, report, context).includes(tag),
  );
  const tagged = traceForTags(described, context.options);
  const counts = [tagged, described].some((each) => countsTruly(wording.detail, reasonsFromCalls(each)));
  const isFalse = !counts || !isStillTrue(wording, errors, report);
  const safe = !mayHaveAuthorsWords(wording);
  if (wording.own === undefined) return isFalse ? { tag, isFalse, safe } : undefined;

  const { from } = describeErrors(tagged, wording.own);
  const description = printDescription({ own: wording.own, from }).slice(wording.own.length);
  const replacement: NewTag = {
    tag: tag.name === 'rejects' ? 'rejects' : 'throws',
    type: tag.types[0]!,
    keptWords: wording.own,
    description,
  };
  return (isFalse || context.options.refresh) && !isSameTag(tag, replacement)
    ? { tag, replacement, isFalse, safe }
    : undefined;
}

/** Its words are the tool's: a form of its own, or a message that an earlier wording quoted with `…` in it. */
export function isGenerated(tag: DocTag, report: FunctionReport, context: FactContext): boolean {
  const wording = fromWordingOf(tag);
  if (wording && mayHaveAuthorsWords(wording)) return false;
  if (isDerivedTag(tag) || isBareNever(tag)) return true;
  const quoted = wording?.own ?? tag.description;
  if (tag.types.length !== 1 || (quoted !== '' && !quoted.includes('…'))) return false;
  const errors = coveredBy(tag, report, context);
  const own = reasonsAt(errors, isOwnThrow);
  const isOfThisClass = errors.every(({ errorClass }) => errorClass.name === tag.names[0]);
  return own.length > 0 && isOfThisClass && quotesTruly(quoted, own, errors);
}

export function isSameTag(written: DocTag, { type, keptWords = '', description }: NewTag): boolean {
  const name = type.replace(/^Promise<(.*)>$/, '$1');
  return (
    (written.names[0] === name || written.types[0] === type) &&
    lettersOf(written.description) === lettersOf(keptWords + description)
  );
}
