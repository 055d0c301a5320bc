import j from 'jscodeshift';
import { collectSwitches, type SwitchFacts } from './facts/switches.js';
import type { Options } from '../../src/config/options.js';
import { emptyProposal, type Proposal } from '../../src/edits/change.js';
import { indexLines, type Lines } from '../../src/edits/lines.js';
import { parseSource } from '../../src/edits/parse.js';
import { detectStyle } from '../../src/edits/style.js';
import type { SourceText, Transform } from '../../src/edits/transform.js';
import { printLabel } from './cases.js';
import { describeChange, describeOmission } from './messages.js';
import { insertCases } from './placement.js';
import { needValueImport } from './value-imports.js';

const transform = 'fill-switch';

export const fillSwitch: Transform<SwitchFacts[]> = {
  name: transform,
  stage: 'code',
  collectFacts: collectSwitches,
  propose(source, switches, options) {
    const lines = indexLines(source.text);
    const proposal = emptyProposal();
    for (const facts of switches) addSwitch(proposal, facts, source, lines, options);
    return proposal;
  },
};

function addSwitch(
  proposal: Proposal,
  facts: SwitchFacts,
  source: SourceText,
  lines: Lines,
  options: Options,
): void {
  const { node } = parseSource(source).findAt(facts.start, j.SwitchStatement);
  const place = { transform, file: source.path, line: lines.lineAt(node.discriminant.start!) };
  const { skipped } = proposal;
  for (const omission of facts.omitted) skipped.push({ ...place, reason: describeOmission(omission) });

  if (facts.redundantDefault !== undefined) {
    proposal.findings.push({
      rule: 'redundant-default',
      severity: 'error',
      file: source.path,
      line: lines.lineAt(facts.redundantDefault),
      message: 'Every member has a case, so this default only hides members that are added later. Remove it.',
    });
  }
  if (facts.dependentCode !== undefined) {
    const line = lines.lineAt(facts.dependentCode);
    skipped.push({
      ...place,
      reason: `Line ${line} handles the missing members, and might not compile if they threw.`,
    });
  } else if (facts.labels.length > 0 || facts.addsDefault) {
    const labels = facts.labels.map((label) => printLabel(label, detectStyle(source)));
    const references = facts.labels.filter((label) => 'path' in label);
    proposal.changes.push({
      ...place,
      ...describeChange(labels, facts, options),
      anchor: `${facts.anchor} ${options.switchBody}`,
      edits: insertCases(source, node, facts, options),
      imports: [...new Set(references.flatMap(({ needs }) => needs ?? []))].map((need) =>
        needValueImport(source, need),
      ),
    });
  }
}

export const passes: Transform[] = [fillSwitch];
