import type { ts } from 'ts-morph';
import { MISUSE_CODES } from '../../../src/knowledge/builtins/table.js';
import type { EscapingError, Origin } from '../../../src/analysis/index.js';
import { listOf } from '../../../src/edits/escape.js';
import { describeConditions } from './conditions.js';

// The analysis knows "From …", "Whatever …" and "Built-in: …" as the tool's own words, by the patterns in doc-tags.ts.

const MAX_SOURCES = 3;
const MAX_CODES = 4;
const MAX_QUOTED = 180;
/** A function's own messages get more room, and are cut to fit it unless less than `MIN_MESSAGE` of each would stay. */
const MAX_OWN = 240;
const MIN_MESSAGE = 30;

export interface TracedError extends EscapingError {
  places: Origin[];
}

/** Speaks for every throw behind these errors, or else says only where they come from. */
export function describeErrors(errors: TracedError[], owner: ts.Node): string {
  const places = errors
    .flatMap((error) => error.places)
    .sort((a, b) => (a.site?.pos ?? 0) - (b.site?.pos ?? 0));
  const own = places.filter(({ direct, source }) => direct && !source);
  const others = places.filter((place) => !own.includes(place));
  const isOneClass = errors.every(({ errorClass }) => errorClass === errors[0]?.errorClass);
  const codes = isOneClass ? codesOf(errors) : undefined;
  const quoted = isOneClass ? quoteOwn(own.map(({ message }) => message)) : undefined;
  if (others.length === 0) {
    if (quoted) return codes ? `${quoted} (${codes})` : quoted;
    const conditions = isOneClass && !codes ? describeConditions(own, owner) : undefined;
    if (conditions || !own.some(({ message }) => message)) return conditions ?? codes ?? '';
  }
  const sources = sourcesOf(others);
  const uncoded = errors.filter(({ code }) => !code);
  const messages =
    isOneClass && saysNothing(errors[0]!)
      ? quote(uncoded.flatMap((error) => error.messages() ?? [undefined]))
      : undefined;
  const detail = messages
    ? [messages, codesOf(errors.filter(({ code }) => code))].filter(Boolean).join('; ')
    : codes;
  if (quoted && !messages)
    return `${quoted.replace(/\.$/, '')}; or from ${listOf(sources, 'or')}${codes ? ` (${codes})` : '.'}`;
  const from = `From ${listOf(own.length > 0 ? ['its own checks', ...sources] : sources, 'or')}`;
  return detail ? `${from}: ${detail}` : `${from}.`;
}

const saysNothing = ({ errorClass }: EscapingError): boolean =>
  errorClass.primitive || (errorClass.name === 'Error' && !errorClass.declaration);

export const inCode = (name: string): string => `\`${name.replaceAll('`', "'")}\``;

/** The first few by name, and `other code` for the rest. */
export function sourcesOf(places: Pick<Origin, 'source'>[]): string[] {
  const names = [...new Set(places.flatMap(({ source }) => source ?? []))];
  const isAll = names.length <= MAX_SOURCES && places.every(({ source }) => source);
  return isAll ? names.map(inCode) : [...names.slice(0, MAX_SOURCES - 1).map(inCode), 'other code'];
}

function quoteOwn(messages: (string | undefined)[]): string | undefined {
  const room = Math.floor(MAX_OWN / new Set(messages).size) - '; '.length;
  const cut = (message: string | undefined): string | undefined => message && shorten(message, room);
  return quote(messages, MAX_OWN) ?? (room >= MIN_MESSAGE ? quote(messages.map(cut), MAX_OWN) : undefined);
}

/** To its first sentence, or else its first words. Empty where not one word fits. */
function shorten(message: string, room: number): string {
  if (message.length <= room) return message;
  const start = message.slice(0, room);
  const words = start.replace(/[\s.,;:…]*\S*$/, '');
  return /^.{15,}?(?=\.[ …])/.exec(start)?.[0] ?? (words && `${words}…`);
}

/** Undefined unless every message is known, and there is room for all. */
function quote(messages: (string | undefined)[], room = MAX_QUOTED): string | undefined {
  const distinct = [...new Set(messages)];
  const text = distinct
    .map((message, at) => (at < distinct.length - 1 ? message?.replace(/\.$/, '') : message))
    .join('; ');
  return text && distinct.every(Boolean) && text.length <= room ? text : undefined;
}

function codesOf(errors: EscapingError[]): string | undefined {
  const isMisuse = (code: string): number => Number(MISUSE_CODES.has(code));
  const codes = [...new Set(errors.flatMap(({ code }) => code ?? []))]
    .sort()
    .sort((a, b) => isMisuse(a) - isMisuse(b));
  // It only repeats the name of the class.
  if (codes.length === 0 || codes.join() === 'ERR_ASSERTION') return undefined;
  const isAll = codes.length <= MAX_CODES && errors.every(({ code }) => code);
  return listOf(isAll ? codes : [...codes.slice(0, MAX_CODES), 'others'], 'or');
}
