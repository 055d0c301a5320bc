// What becomes of the tags that the tool wrote, once the code has moved on or a refresh is asked for.

import { lineage, type FunctionReport } from '../../../src/analysis/index.js';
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
import { tagCovers } from './error-tags.js';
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

/** Of the errors that a tag covers, those for which no other tag is a closer fit. */
function describedBy(
  tag: DocTag,
  errors: readonly TracedError[],
  report: FunctionReport,
  context: FactContext,
): TracedError[] {
  const distance = ({ name, names, types }: DocTag, { errorClass, channel }: TracedError): number => {
    const rejects = name === 'rejects' || /^Promise</.test(types[0] ?? '');
    const steps = lineage(errorClass).findIndex((link) => names.includes(link.name));
    return 2 * (steps < 0 ? lineage(errorClass).length : steps) + Number(rejects !== (channel === 'rejects'));
  };
  const tags = report.doc?.tags ?? [];
  return errors.filter(
    (error) =>
      !tags.some(
        (other) => distance(other, error) < distance(tag, error) && tagCovers(other, error, report, context),
      ),
  );
}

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
  const described = describedBy(tag, errors, report, context);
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
