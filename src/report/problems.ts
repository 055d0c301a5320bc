import type { Place } from '../files/place.js';
import type { ChangeRecord } from '../migration/change-record.js';
import { adviceOn, nameOf } from './audit-words.js';
import type { AuditReport, Report, RunReport } from './shapes.js';

/** What a CI system should point at. Exactly the errors fail `--check`. */
export interface Problem extends Place {
  rule: string;
  level: (typeof LEVELS)[number];
  message: string;
  /** The way from here to the cause. */
  steps?: readonly (Place & { text: string })[];
}

const LEVELS = ['error', 'warning', 'note'] as const;
const LEVEL_OF_OUTCOME = {
  crash: 'error',
  hang: 'error',
  framework: 'warning',
  startup: 'note',
  unknown: 'note',
} as const;

export function isPending({ status }: ChangeRecord): boolean {
  return status === 'proposed' || status === 'held';
}

/** The unsafe ones first, since they need judgement. */
export function pendingIn({ changes }: RunReport): ChangeRecord[] {
  return changes.filter(isPending).sort((a, b) => Number(a.safe) - Number(b.safe));
}

export function passesCheck({ changes, findings, bugs }: RunReport): boolean {
  return !bugs && !changes.some(isPending) && findings.every(({ severity }) => severity !== 'error');
}

export function problemsIn(report: RunReport): Problem[] {
  const { changes, findings } = report;
  return withUncheckedFiles(report, [
    ...pendingIn(report).map((change): Problem => {
      const message = change.safe ? change.message : `${change.message} (unsafe)`;
      return { ...change, rule: change.transform, level: 'error', message };
    }),
    ...findings.map((finding): Problem => ({
      ...finding,
      level: finding.severity === 'error' ? 'error' : 'warning',
    })),
    ...changes
      .filter(({ status }) => status === 'dropped')
      .map((change) => warning(change, 'dropped-change', `${change.message} ${change.problem}`)),
  ]);
}

/** One for each error that the project does not handle. */
export function problemsOfAudit(report: AuditReport): Problem[] {
  const problems = report.entries.flatMap(({ name, file, line, errors }) =>
    errors.flatMap((error): Problem[] => {
      const {
        outcome,
        origin,
        chain,
        reasons: [reason],
        inBaseline,
      } = error;
      if (outcome === 'handled' || inBaseline) return [];
      const message = `${nameOf(error)} from ${origin.file}:${origin.line} gets out of ${name}${reason ? ` (${reason})` : ''}. ${adviceOn(error)}`;
      return [
        { file, line, rule: `audit-${outcome}`, level: LEVEL_OF_OUTCOME[outcome], message, steps: chain },
      ];
    }),
  );
  return withUncheckedFiles(report, problems);
}

/** Errors come first, since CI systems show only so many. */
function withUncheckedFiles({ skipped, bugs = [] }: Report, problems: readonly Problem[]): Problem[] {
  return [
    ...bugs.map(({ file, message }): Problem => ({
      file,
      line: 1,
      rule: 'internal-error',
      level: 'error',
      message,
    })),
    ...problems,
    ...skipped
      .filter(({ transform }) => transform === null)
      .map((skip) => warning(skip, 'skipped-file', `Skipped: ${skip.reason}.`)),
  ].sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}

function warning(place: Place, rule: string, message: string): Problem {
  return { ...place, rule, level: 'warning', message };
}
