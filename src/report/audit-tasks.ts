// The audit as a list of things to do: each cause once, with the entries that it affects, worst first.

import { byUrgency, isFatal, type AuditEntry, type EntryError } from '../audit/entry.js';
import { listOf } from '../edits/escape.js';
import { groupBy } from '../maps.js';
import { census, nameOf } from './audit-words.js';

export interface AffectedEntry {
  entry: AuditEntry;
  error: EntryError;
}

export interface AuditTask {
  /** All have one outcome and trigger. Each entry is there once. */
  affected: [AffectedEntry, ...AffectedEntry[]];
  /** `SyntaxError: the text is not valid JSON`, `pg can fail: the connection is refused` */
  cause: string;
  /** `3 routes can crash` */
  effect: string;
}

const MAX_REASONS = 2;

export function tasksOf(entries: readonly AuditEntry[]): AuditTask[] {
  const open = entries.flatMap((entry) =>
    entry.errors.filter(({ outcome }) => outcome !== 'handled').map((error) => ({ entry, error })),
  );
  const tasks = [
    ...groupBy(open, ({ error }) => `${error.outcome} ${error.trigger} ${causeKeyOf(error)}`).values(),
  ].map(taskOf);
  const exposure = ({ affected }: AuditTask): number =>
    affected.filter(({ entry }) => entry.kind === 'route').length;
  return tasks.sort(
    (a, b) =>
      byUrgency(a.affected[0].error, b.affected[0].error) ||
      exposure(b) - exposure(a) ||
      b.affected.length - a.affected.length,
  );
}

/** A driver's many ways to fail are one cause. The project's own errors are told apart by where they are thrown. */
function causeKeyOf({ source, trigger, error, reasons, origin }: EntryError): string {
  if (source === undefined) return `${error} ${origin.file}:${origin.line}`;
  return trigger === 'surroundings' ? source : `${source} ${error} ${reasons[0]}`;
}

function taskOf(all: AffectedEntry[]): AuditTask {
  const affected = [...groupBy(all, ({ entry }) => entry).values()].map(
    ([first]) => first!,
  ) as AuditTask['affected'];
  const errors = all.map(({ error }) => error);
  const [first] = errors as [EntryError];
  const names = new Set(errors.map(nameOf));
  const reasons = [...new Set(errors.map(({ reasons: [nearest] }) => nearest ?? []).flat())];
  const subject =
    names.size > 1 && first.source
      ? `\`${first.source}\` can fail`
      : names.size > 1
        ? first.error
        : nameOf(first);
  const more = reasons.length > MAX_REASONS ? `; and ${reasons.length - MAX_REASONS} more` : '';
  const cause =
    reasons.length > 0 ? `${subject}: ${reasons.slice(0, MAX_REASONS).join('; ')}${more}` : subject;
  return { affected, cause, effect: `${census(affected.map(({ entry }) => entry))} ${effectOn(affected)}` };
}

function effectOn(affected: readonly AffectedEntry[]): string {
  const { error } = affected[0]!;
  const verb = (plural: string): string => (affected.length === 1 ? `${plural}s` : plural);
  if (isFatal(error)) return `can ${error.outcome}`;
  if (error.outcome === 'startup') return 'can fail to load';
  if (error.outcome === 'unknown') return `${verb('hand')} it to unknown code`;
  if (affected.every((each) => each.error.status === 500)) return `${verb('answer')} a bare 500`;
  const frameworks = [...new Set(affected.flatMap(({ entry }) => entry.framework ?? []))];
  return `${verb('leave')} it to ${listOf(frameworks, 'or') || 'the host'}`;
}

/** Each way in which the task's errors get out, in words without line numbers, with its remedy. */
export function adviceFor({ affected }: AuditTask): string[] {
  const general = ({ why, remedy }: EntryError): string =>
    [affected.length > 1 ? why.replace(/ on line \d+/g, '') : why, remedy ?? []].flat().join(' ');
  return [...groupBy(affected, ({ error }) => error.remedy ?? error.why).values()].map(([first]) =>
    general(first!.error),
  );
}
