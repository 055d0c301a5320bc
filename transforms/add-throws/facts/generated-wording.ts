// Whether a description in the tool's own form is still true. One that says less than could be said is.

import { lineage, type FunctionReport } from '../../../src/analysis/index.js';
import type { FromWording } from '../../../src/syntax/doc-tags.js';
import { isOwnThrow, lettersOf, MAX_COUNT, namesIn, reasonsAt, type TagReason } from './descriptions.js';
import type { TracedError } from './traced-errors.js';

const COUNT = /; and (\d+|many) more\b.*/;
/** `(ENOENT or EEXIST)`, or in an earlier wording the names of classes. */
const NAMES = /^\(?((?:[\w.-]+)(?:(?:,| or) [\w.-]+)*)\)?\.?$/;
const RUN_TIME_PART = /…|\\?<[^<>]*>/;

/** `errors` are all that the tag covers, misuse too. */
export function isStillTrue(
  { own, sources, detail }: FromWording,
  errors: readonly TracedError[],
  report: FunctionReport,
): boolean {
  const places = errors.flatMap((error) => error.places);
  const hasSource = (origins: readonly { source?: string }[], name: string): boolean =>
    origins.some(({ source = '' }) => lettersOf(source) === lettersOf(name));
  // Unknown code may throw anything, so nothing that is said of it can be shown false.
  if (errors.length === 0) return namesIn(sources).some((name) => hasSource(report.unknowns(), name));
  const namesOwnThrows = sources.includes('its own checks');
  if (namesOwnThrows && !places.some(({ direct }) => direct)) return false;
  if (!namesIn(sources).every((name) => hasSource(places, name) || hasSource(report.unknowns(), name)))
    return false;
  if (own !== undefined && places.every(isOwnThrow)) return false;
  return quotesTruly(
    detail,
    reasonsAt(errors, (place) => namesOwnThrows || !isOwnThrow(place)),
    errors,
  );
}

export function quotesTruly(
  detail: string,
  reasons: readonly TagReason[],
  errors: readonly TracedError[],
): boolean {
  const names = new Set([
    'others',
    ...errors.flatMap(({ code = '', errorClass }) => [code, ...lineage(errorClass).map(({ name }) => name)]),
  ]);
  const areKnown = (text: string): boolean =>
    NAMES.exec(text)?.[1]!
      .split(/, | or /)
      .every((name) => names.has(name)) ?? false;
  const isTrue = (quoted: string): boolean => {
    const [, words = quoted, codes] = /^(.*) (\([^()]*\))$/.exec(quoted) ?? [];
    const says = (text: string): boolean =>
      reasons.some((reason) => isQuoteOf(text, reason.text, text === quoted && !!codes));
    return areKnown(quoted) || says(quoted) || (!!codes && areKnown(codes) && says(words));
  };
  return detail.replace(COUNT, '').split('; ').filter(Boolean).every(isTrue);
}

/** An earlier wording cut long messages, and whoever adds a sentence to a tag leaves it true. */
function isQuoteOf(quoted: string, reason: string, mayEndInCode: boolean): boolean {
  const letters = lettersOf(reason);
  if (letters === '') return false;
  const [sentence = '', more] = quoted.split(/(?<=[.!?]) /);
  if (more && !mayEndInCode && lettersOf(sentence) === letters) return true;
  const pieces = quoted.split(RUN_TIME_PART).map(lettersOf);
  const fixed = lettersOf(reason.split(RUN_TIME_PART).join(''));
  const pattern = new RegExp(`^${pieces.join('.*')}$`);
  return (
    pattern.test(letters) ||
    pattern.test(fixed) ||
    reason.split(/; |(?<=[.!?]) /).some((part) => pattern.test(lettersOf(part)))
  );
}

/** The count at the end of `written` is that of the reasons which it leaves out, among those that get a tag. */
export function countsTruly(written: string, reasons: readonly TagReason[]): boolean {
  const count = COUNT.exec(written)?.[1];
  if (count === undefined) return true;
  const said = lettersOf(written);
  const others = reasons.filter(
    ({ text, codes }) => !said.includes(lettersOf(text || codes.join()) || '\0'),
  ).length;
  return count === 'many' ? others > MAX_COUNT / 2 : others === Number(count);
}

/** A further sentence after the reasons may be an author's. */
export const mayHaveAuthorsWords = ({ detail }: FromWording): boolean =>
  /[.!?] +\p{Lu}.*[.!?]$/u.test(detail);
