// The words of a tag: where its errors come from, and why they happen. The analysis knows "From …", "Whatever …" and
// "Built-in: …" as the tool's own words, by the patterns in doc-tags.ts.

import { byNearness, type Origin, type ReachedCause } from '../../../src/analysis/index.js';
import { listOf } from '../../../src/edits/escape.js';
import { groupBy } from '../../../src/maps.js';
import { isUnconditional } from '../../../src/syntax/throw-conditions.js';
import type { TracedError } from './traced-errors.js';

const MAX_SOURCES = 3;
const MAX_CODES = 3;
/** What fits on a line. One reason is quoted however long it is. A function's own get more, being its contract. */
const ROOM = 72;
const OWN_ROOM = 200;
/** An exact count of more than this would tell nothing, and change with every throw that is added far away. */
export const MAX_COUNT = 9;

/** One reason, with the codes of its errors. Throws that give none share an empty one. */
export interface TagReason {
  text: string;
  codes: string[];
  sources: (string | undefined)[];
}

export interface TagDescription {
  /** For the function's own throws. */
  own: string;
  /** `` `load`: No such invoice``, for what comes out of calls. */
  from: string;
}

export const isOwnThrow = ({ direct, source }: Origin): boolean => direct && !source;

/** `ownWords` are those of a written tag, which stay. */
export function describeErrors(errors: readonly TracedError[], ownWords?: string): TagDescription {
  const ownReasons = reasonsAt(errors, isOwnThrow);
  const reasons = reasonsFromCalls(errors);
  const own =
    ownWords ??
    (quote(ownReasons, reasons.length > 0 ? OWN_ROOM / 2 : OWN_ROOM, true) ||
      (errors.some(isAlwaysThrown) ? 'Always' : ''));
  const isOwnUnsaid = own === '' && ownReasons.length > 0;
  const places =
    own && reasons.length === 0
      ? []
      : errors.flatMap((error) => error.places).filter((place) => !isOwnThrow(place));
  // The first few that are named must be those of the reasons that are quoted.
  const sources = sourcesOf([
    ...reasons.flatMap((reason) => reason.sources.map((source) => ({ source }))),
    ...places,
  ]);
  const named = listOf(isOwnUnsaid ? ['its own checks', ...sources] : sources, 'or');
  const detail = quote(reasons, ROOM - own.length - named.length, false);
  return { own, from: named && (detail ? `${named}: ${detail}` : `${named}.`) };
}

const isAlwaysThrown = ({ places }: TracedError): boolean =>
  places.some((place) => isOwnThrow(place) && !!place.site && isUnconditional(place.site));

export function printDescription({ own, from }: TagDescription): string {
  if (own === '') return from && `From ${from}`;
  if (from !== '') return `${own}; or from ${from}`;
  return own.startsWith('If `') ? `${own}.` : own;
}

/** Without those that the function's own throws give too. */
export function reasonsFromCalls(errors: readonly TracedError[]): TagReason[] {
  const own = reasonsAt(errors, isOwnThrow).map(({ text }) => text);
  return reasonsAt(errors, (place) => !isOwnThrow(place)).filter(
    ({ text }) => text === '' || !own.includes(text),
  );
}

/** What a caller can meet comes first, a message before a condition that is out of its context, and then the nearest. */
export function reasonsAt(errors: readonly TracedError[], counts: (place: Origin) => boolean): TagReason[] {
  const all = errors.flatMap(({ code, places }) =>
    places
      .filter(counts)
      .flatMap(({ causes, source, site }) =>
        causes.map(({ cause, distance }) => ({ cause, distance, code, source, at: site?.pos ?? 0, rank: 0 })),
      ),
  );
  // Among very many, the nearest is some check on the way, and the failure of the work itself tells more.
  const areMany = new Set(all.map(({ cause }) => cause.reason)).size > MAX_COUNT;
  const rankOf = ({ cause: { trigger, isRare, isOwn, reason } }: ReachedCause): number =>
    8 * Number(trigger === 'misuse' || !!isRare) +
    4 * Number(!reason || reason.startsWith('If `')) +
    (areMany ? 2 * Number(trigger !== 'surroundings') + Number(!isOwn) : 0);
  for (const each of all) each.rank = rankOf(each);
  all.sort((a, b) => a.rank - b.rank || a.distance - b.distance || a.at - b.at || byNearness(a, b));
  // `ERR_ASSERTION` only repeats the name of its class.
  const codeOf = ({ code }: { code?: string }): string[] => (code && code !== 'ERR_ASSERTION' ? [code] : []);
  return [...groupBy(all, (each) => each.cause.reason ?? (each.code ? `\0${each.code}` : '')).values()].map(
    (group) => ({
      text: group[0]!.cause.reason ?? '',
      codes: [...new Set(group.flatMap(codeOf))].sort(),
      sources: group.map(({ source }) => source),
    }),
  );
}

/** As many whole reasons as there is room for, and a count of the others. */
function quote(reasons: readonly TagReason[], room: number, joinsConditions: boolean): string {
  const shown: string[] = [];
  for (const text of reasons.map(withCodes).filter(Boolean)) {
    if (shown.length > 0 && [...shown, text].join('; ').length > room) break;
    shown.push(text);
  }
  const others = reasons.length - shown.length;
  const areConditions = joinsConditions && shown.every((text) => /^If `[^`]*`$/.test(text));
  const text = areConditions ? shown.join(' or ').replaceAll(' or If ', ' or ') : shown.join('; ');
  return text && others > 0 ? `${text}; and ${others > MAX_COUNT ? 'many' : others} more` : text;
}

function withCodes({ text, codes }: TagReason): string {
  const unsaid = codes.filter((code) => !text.includes(code));
  const listed = listOf(unsaid.length > MAX_CODES ? [...unsaid.slice(0, MAX_CODES), 'others'] : unsaid, 'or');
  return text && listed ? `${text} (${listed})` : text || listed;
}

export const inCode = (name: string): string => `\`${name.replaceAll('`', "'")}\``;

/** The first few by name, and `other code` for the rest. */
export function sourcesOf(places: Pick<Origin, 'source'>[]): string[] {
  const names = [...new Set(places.flatMap(({ source }) => source ?? []))];
  const isAll = names.length <= MAX_SOURCES && places.every(({ source }) => source);
  return isAll ? names.map(inCode) : [...names.slice(0, MAX_SOURCES - 1).map(inCode), 'other code'];
}

export const namesIn = (description: string): string[] => description.match(/`[^`]*`/g) ?? [];

/** Escaping and line wrapping change the rest of a text on its way into the file. */
export const lettersOf = (text: string): string => text.replace(/&#\d+;|[^\p{L}\p{N}]/gu, '');
