import { collectSwitches, type SwitchFacts } from './facts/switches.js';
import type { Options } from '../../src/config/options.js';
import type { Proposal } from '../../src/edits/change.js';
import { indexLines, type Lines } from '../../src/edits/lines.js';
import { located, parseSource } from '../../src/edits/parse.js';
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
    const proposals = switches.map((facts) => proposeFor(facts, source, lines, options));
    return {
      changes: proposals.flatMap(({ changes }) => changes),
      skipped: proposals.flatMap(({ skipped }) => skipped),
      findings: proposals.flatMap(({ findings }) => findings),
    };
  },
};

function proposeFor(facts: SwitchFacts, source: SourceText, lines: Lines, options: Options): Proposal {
  const node = parseSource(source).pathAt(facts.start, 'SwitchStatement')?.node;
  if (!node) throw new Error(`No switch at offset ${facts.start}.`);
  const place = {
    transform,
    file: source.path,
    line: lines.lineAt(located(node.discriminant).start),
  } as const;
  const skipped = facts.omitted.map((omission) => ({ ...place, reason: describeOmission(omission) }));
  const proposal: Proposal = { changes: [], skipped, findings: [] };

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
    const { quote } = detectStyle(source);
    const labels = facts.labels.map((label) => printLabel(label, quote));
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
  return proposal;
}

export const passes: Transform[] = [fillSwitch];
