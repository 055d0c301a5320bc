import { FINDING_RULES } from '../config/finding-rules.js';
import type { Proposal, Skip } from '../edits/change.js';
import { readOptOuts, type OptOut } from './opt-out-comments.js';
import type { SourceText } from '../edits/transform.js';

export const OPTED_OUT = 'Opted out by';

/** Turns the changes that a comment opts out of into skips, and drops the findings that it covers. */
export function applyOptOuts(source: SourceText, proposal: Proposal, underEslint = false): Proposal {
  if (proposal.changes.length === 0 && proposal.findings.length === 0) return proposal;
  const optOuts = readOptOuts(source, underEslint);
  if (optOuts.length === 0) return proposal;

  const optOutAt = (subject: string, line: number): OptOut | undefined =>
    optOuts.find(
      (optOut) =>
        [subject, FINDING_RULES[subject]?.transform].includes(optOut.subject) &&
        optOut.from <= line &&
        line <= optOut.to,
    );

  const skipped = proposal.changes.flatMap(({ transform, file, line }): Skip[] => {
    const optOut = optOutAt(transform, line);
    return optOut ? [{ transform, file, line, reason: `${OPTED_OUT} the ${optOut.directive} comment.` }] : [];
  });
  return {
    ...proposal,
    changes: proposal.changes.filter((change) => !optOutAt(change.transform, change.line)),
    skipped: [...proposal.skipped, ...skipped].sort((a, b) => a.line - b.line),
    findings: proposal.findings.filter(
      ({ file, rule, line }) => file !== source.path || !optOutAt(rule, line),
    ),
  };
}
