import type { Place } from '../files/place.js';
import type { ChangeRecord } from '../migration/change-record.js';
import type { RunReport } from './shapes.js';

/** What a CI system should point at. Exactly the errors fail `--check`. */
export interface Problem extends Place {
  rule: string;
  level: 'error' | 'warning';
  message: string;
}

export function isPending({ status }: ChangeRecord): boolean {
  return status === 'proposed' || status === 'held';
}

export function passesCheck({ changes, findings, bugs }: RunReport): boolean {
  return !bugs && !changes.some(isPending) && findings.every(({ severity }) => severity !== 'error');
}

/** Errors first, since CI systems show only so many. */
export function problemsIn({ changes, findings, skipped, bugs = [] }: RunReport): Problem[] {
  const problems = [
    ...bugs.map(({ file, message }): Problem => ({
      file,
      line: 1,
      rule: 'internal-error',
      level: 'error',
      message,
    })),
    ...changes.filter(isPending).map((change): Problem => {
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
    ...skipped
      .filter(({ transform }) => transform === null)
      .map((skip) => warning(skip, 'skipped-file', `Skipped: ${skip.reason}.`)),
  ];
  return problems.sort((a, b) => Number(b.level === 'error') - Number(a.level === 'error'));
}

function warning(place: Place, rule: string, message: string): Problem {
  return { ...place, rule, level: 'warning', message };
}
