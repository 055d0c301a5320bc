// `unused-ignore`: opt-out comments that cover nothing.

import type { ts } from 'ts-morph';
import { FINDING_RULES } from '../config/finding-rules.js';
import type { Finding } from '../diagnostics/finding.js';
import type { Skip } from '../edits/change.js';
import { groupBy } from '../maps.js';
import type { AuditedAnalysis } from './audited-analysis.js';
import { AUDIT_SUBJECT, readOptOuts, type OptOut } from './opt-out-comments.js';
import { OPTED_OUT } from './opt-outs.js';
import { TRANSFORM_NAMES } from './transform-list.js';

const rule = 'unused-ignore';
const DIRECTIVE = 'throws-migrate-ignore';

export const hasIgnoreComments = ({ text }: ts.SourceFile): boolean => text.includes(DIRECTIVE);

/**
 * Those that cover none of these findings, and no entry of the audit. One that names a transform may still cover a
 * change, which only the whole run can tell. A comment for a whole file also speaks of what may come.
 */
export function unusedIgnoresIn(
  file: ts.SourceFile,
  findings: readonly Finding[],
  analysis: AuditedAnalysis,
): Finding[] {
  const own = readOptOuts({ path: file.fileName, text: file.text }).filter(
    ({ directive }) => directive === DIRECTIVE,
  );
  const lines = file.text.split(/\r\n|[\n\r\u2028\u2029]/);
  return [...groupBy(own, ({ from }) => from).values()].flatMap((optOuts) => {
    const [{ from, to }] = optOuts as [OptOut];
    const subjects = optOuts.map(({ subject }) => subject);
    const isWithin = ({ line }: { line: number }): boolean => from <= line && line <= to;
    const isNamed = ({ rule: name }: Finding): boolean =>
      subjects.includes(name) || subjects.includes(FINDING_RULES[name]!.transform);
    // A transform's own findings are not at hand here.
    const mayCoverDefault =
      /fill-switch|redundant-default/.test(subjects.join()) &&
      /\bdefault\s*:/.test(lines.slice(from - 1, to).join());
    if (
      subjects.includes(rule) ||
      mayCoverDefault ||
      findings.some((each) => isWithin(each) && isNamed(each))
    )
      return [];
    const isForAudit = subjects.some(
      (subject) => subject === AUDIT_SUBJECT || FINDING_RULES[subject]?.meansCrash,
    );
    if (
      isForAudit &&
      analysis
        .entriesIn(file)
        .some(
          (entry) =>
            isWithin(entry) &&
            (entry.errors.length > 0 || (!entry.complete && subjects.includes(AUDIT_SUBJECT))),
        )
    )
      return [];
    const transforms = TRANSFORM_NAMES.filter((name) => subjects.includes(name));
    const message = `This ${DIRECTIVE} comment covers nothing. Remove it.`;
    const unlessChanged = transforms.length > 0 ? { transforms, lines: to - from } : undefined;
    return { rule, severity: 'warn', file: file.fileName, line: from, message, unlessChanged };
  });
}

/** Drops those that name a transform which did not run, or whose change they opted out of. */
export function settleUnusedIgnores(
  findings: readonly Finding[],
  skipped: readonly Skip[],
  ran: readonly string[],
): Finding[] {
  return findings.filter(({ unlessChanged, file, line }) => {
    if (!unlessChanged) return true;
    const isCovered = (skip: Skip): boolean =>
      skip.file === file &&
      line <= skip.line &&
      skip.line <= line + unlessChanged.lines &&
      skip.reason.startsWith(OPTED_OUT);
    return unlessChanged.transforms.every((name) => ran.includes(name)) && !skipped.some(isCovered);
  });
}
