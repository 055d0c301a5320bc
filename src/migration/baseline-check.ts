// Holds a run's findings against the baseline.

import { FINDING_RULES } from '../config/finding-rules.js';
import type { Finding } from '../diagnostics/finding.js';
import { groupBy } from '../maps.js';
import type { Baseline, BaselineCoverage } from '../store/baseline.js';
import { itemsOfFinding } from './known-findings.js';
import type { Migration } from './migrate.js';

/** Those of which the baseline lacks any part. */
export function newFindings(
  baseline: Baseline,
  findings: readonly Finding[],
  covers: BaselineCoverage = () => false,
): { findings: Finding[]; gone: number } {
  const items = findings.flatMap((finding) => itemsOfFinding(finding, baseline.folder));
  // ESLint hears of an unknown callee once for each statement.
  const byKey = groupBy(items, ({ key }) => key);
  const distinct = items.filter(
    (item) => item.finding.callee === undefined || byKey.get(item.key)![0] === item,
  );
  const { known, gone } = baseline.compare('findings', distinct, covers);
  const fresh = new Set(distinct.filter((item) => !known.has(item)).map(({ finding }) => finding));
  const freshCallees = new Set([...fresh].map(({ callee }) => callee));
  const isNew = (finding: Finding): boolean =>
    fresh.has(finding) || (finding.callee !== undefined && freshCallees.has(finding.callee));
  return { findings: findings.filter(isNew), gone };
}

/** The files of the run, and the rules of its transforms. Only a run without paths has seen every unknown call. */
export function coverageOf(
  { covers, transforms }: Migration,
  baseline: Baseline,
  isWhole: boolean,
): BaselineCoverage {
  return (file, key) => {
    const transform = FINDING_RULES[/^[\w-]+/.exec(key)![0]]?.transform;
    return (
      (file === baseline.folder ? isWhole : covers(file)) && transforms.some((name) => name === transform)
    );
  };
}
