// What every format says about an audit.
import {
  OUTCOMES,
  type AuditEntry,
  type EntryError,
  type EntryKind,
  type ErrorOutcome,
} from '../audit/entry.js';
import { listOf } from '../edits/escape.js';
import { groupBy } from '../maps.js';
import { count } from './style.js';

/** An entry's worst outcome or, where it has no known error, whether that is all there is to know. */
export type EntryStanding = ErrorOutcome | 'unknown' | 'clear';

export const STANDINGS: readonly EntryStanding[] = [...OUTCOMES, 'unknown', 'clear'];

export const STANDING_WORDS: Record<EntryStanding, { title: string; meaning: string }> = {
  crash: {
    title: 'Crash',
    meaning: 'Nothing handles the error: it ends a Node process, or is uncaught in a browser.',
  },
  framework: { title: 'Framework', meaning: "The framework's fallback answers, as with a bare 500." },
  startup: { title: 'Startup', meaning: 'The error is thrown while a module loads.' },
  handled: { title: 'Handled', meaning: 'An error handler takes it, or it chooses its own status.' },
  unknown: { title: 'Unknown', meaning: 'No error is known, but not every call could be followed.' },
  clear: { title: 'Clear', meaning: 'Every call was followed, and no error was found.' },
};

export const NOT_LOOKED_AT =
  'A library may have none: "throws-migrate analyze" lists what its functions throw. Tests are left out.';

const KIND_NOUNS: Record<EntryKind, string> = {
  route: 'route',
  action: 'server action',
  function: 'cloud function',
  listener: 'listener',
  timer: 'timer',
  callback: 'callback',
  promise: 'promise',
  module: 'module',
};

export function standingOf({ errors: [worst], complete }: AuditEntry): EntryStanding {
  return worst?.outcome ?? (complete ? 'clear' : 'unknown');
}

/** By standing, and within one, routes before the other kinds. */
export function worstFirst(a: AuditEntry, b: AuditEntry): number {
  const kinds = Object.keys(KIND_NOUNS);
  return (
    STANDINGS.indexOf(standingOf(a)) - STANDINGS.indexOf(standingOf(b)) ||
    kinds.indexOf(a.kind) - kinds.indexOf(b.kind)
  );
}

/** `Express 4 route` */
export function kindOf({ kind, framework }: AuditEntry): string {
  return [framework ?? [], KIND_NOUNS[kind]].flat().join(' ');
}

/** `Error (ENOENT)` */
export function nameOf({ error, code }: EntryError): string {
  return code ? `${error} (${code})` : error;
}

export function adviceOn({ why, remedy }: EntryError): string {
  return remedy ? `${why} ${remedy}` : why;
}

/** `12 routes and 1 timer` */
export function census(entries: readonly AuditEntry[]): string {
  const kinds = groupBy(entries, ({ kind }) => kind as string);
  return listOf(
    Object.entries(KIND_NOUNS).flatMap(([kind, noun]) =>
      kinds.has(kind) ? count(kinds.get(kind)!.length, noun) : [],
    ),
  );
}

export function verdictOn(entries: readonly AuditEntry[]): string {
  if (entries.length === 0) return 'No entries were found.';
  const crashing = entries.filter((entry) => standingOf(entry) === 'crash').length;
  if (crashing === 1 && entries.length === 1) return 'The one entry can crash.';
  const all = count(entries.length, 'entry', 'entries');
  return crashing > 0
    ? `${crashing.toLocaleString('en-US')} of ${all} can crash.`
    : `No crash was found in ${all}.`;
}

export function caveatOn(entries: readonly AuditEntry[]): string | undefined {
  const incomplete = entries.filter(({ complete }) => !complete).length;
  if (incomplete === 0) return undefined;
  return `${count(incomplete, 'entry is', 'entries are')} incomplete, and may raise errors that are not listed.`;
}
