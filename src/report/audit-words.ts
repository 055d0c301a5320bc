// What every format says about an audit.
import {
  byUrgency,
  isFatal,
  OUTCOMES,
  type AuditEntry,
  type EntryError,
  type EntryKind,
  type ErrorOutcome,
} from '../audit/entry.js';
import { listOf } from '../edits/escape.js';
import { groupBy } from '../maps.js';
import type { AuditReport } from './shapes.js';
import { count } from './style.js';

/** An entry's worst outcome or, where it has no known error, whether that is all there is to know. */
export type EntryStanding = ErrorOutcome | 'incomplete' | 'clear';

export const STANDINGS: readonly EntryStanding[] = [...OUTCOMES, 'incomplete', 'clear'];

export const STANDING_WORDS: Record<EntryStanding, { title: string; meaning: string }> = {
  crash: {
    title: 'Crash',
    meaning: 'Nothing handles the error: it ends a Node process, or is uncaught in a browser.',
  },
  hang: {
    title: 'Hang',
    meaning: 'A process-wide listener logs the error, and the request is never answered.',
  },
  framework: { title: 'Framework', meaning: "The framework's fallback answers, as with a bare 500." },
  startup: {
    title: 'Startup',
    meaning: 'The error is thrown while a module loads, or rejects what its top drops.',
  },
  unknown: { title: 'Unknown', meaning: 'The function is handed to code that cannot be seen.' },
  handled: { title: 'Handled', meaning: 'An error handler takes it, or it chooses its own status.' },
  incomplete: { title: 'Incomplete', meaning: 'No error is known, but not every call could be followed.' },
  clear: { title: 'Clear', meaning: 'Every call was followed, and no error was found.' },
};

export const TRIGGER_WORDS: Record<EntryError['trigger'], string> = {
  misuse: 'on every call',
  input: 'on bad input',
  surroundings: 'when the surroundings fail',
};

export const NOT_LOOKED_AT =
  'A library may have none: "throws-migrate analyze" lists what its functions throw. Tests are left out.';

const KIND_NOUNS: Record<EntryKind, string> = {
  route: 'route',
  action: 'server action',
  function: 'cloud function',
  job: 'job',
  listener: 'listener',
  hook: 'hook',
  timer: 'timer',
  callback: 'callback',
  emitter: 'emitter',
  promise: 'promise',
  module: 'module',
};

export function standingOf({ errors: [worst], complete }: AuditEntry): EntryStanding {
  return worst?.outcome ?? (complete ? 'clear' : 'incomplete');
}

/** By standing and trigger, and within those, routes before the other kinds. */
export function worstFirst(a: AuditEntry, b: AuditEntry): number {
  const kinds = Object.keys(KIND_NOUNS);
  return (
    STANDINGS.indexOf(standingOf(a)) - STANDINGS.indexOf(standingOf(b)) ||
    (a.errors[0] && b.errors[0] ? byUrgency(a.errors[0], b.errors[0]) : 0) ||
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

export const failsCheck = ({ errors }: AuditEntry): boolean =>
  errors.some((error) => isFatal(error) && !error.inBaseline);

export function verdictOn(entries: readonly AuditEntry[], hasBaseline = false): string {
  if (entries.length === 0) return 'No entries were found.';
  const failing = entries.filter(failsCheck);
  const effect = listOf(
    ['crash', 'hang'].filter((outcome) => failing.some((entry) => standingOf(entry) === outcome)),
    'or',
  );
  const beyond = hasBaseline ? ' beyond the baseline' : '';
  if (failing.length === 1 && entries.length === 1) return `The one entry can ${effect}${beyond}.`;
  const all = count(entries.length, 'entry', 'entries');
  return failing.length > 0
    ? `${failing.length.toLocaleString('en-US')} of ${all} can ${effect}${beyond}.`
    : `No crash${beyond} was found in ${all}.`;
}

export function caveatsOn(entries: readonly AuditEntry[]): string[] {
  const incomplete = entries.filter(({ complete }) => !complete).length;
  const unplaced = entries.filter(({ callerUnknown }) => callerUnknown).length;
  return [
    incomplete > 0
      ? `${count(incomplete, 'entry is', 'entries are')} incomplete, and may raise errors that are not listed.`
      : [],
    unplaced > 0
      ? `${count(unplaced, 'function is', 'functions are')} handed to code that cannot be seen; "externals" can describe it.`
      : [],
  ].flat();
}

export function baselineNote(
  { baseline }: Pick<AuditReport, 'baseline'>,
  noun = 'error',
): string | undefined {
  if (!baseline || baseline.known + baseline.gone === 0) return undefined;
  const gone =
    baseline.gone > 0
      ? ` ${count(baseline.gone, 'more is', 'more are')} gone: --update-baseline prunes the file.`
      : '';
  return `The baseline accepts ${count(baseline.known, noun)}.${gone}`;
}
