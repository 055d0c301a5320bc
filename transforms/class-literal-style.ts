import '../src/stock-runner/stop-babel.js';
import {
  collectLiteralMembers,
  type LiteralMember,
} from './class-literal-style/facts/members.js';
import type { Proposal } from '../src/edits/change.js';
import { indexLines } from '../src/edits/lines.js';
import type { Transform } from '../src/edits/transform.js';
import { forStockRunner } from '../src/stock-runner/entry.js';
import { findMember } from './class-literal-style/member.js';
import { describeChange } from './class-literal-style/messages.js';
import { toField } from './class-literal-style/to-field.js';
import { toGetter } from './class-literal-style/to-getter.js';

const transform = 'class-literal-style';

export const classLiteralStyle: Transform<LiteralMember[]> = {
  name: transform,
  collectFacts: collectLiteralMembers,
  propose(source, members, { classLiteralStyle: style }) {
    const lines = indexLines(source.text);
    const proposal: Proposal = { changes: [], skipped: [], findings: [] };
    for (const facts of members) {
      const place = { transform, file: source.path, line: lines.lineAt(facts.nameStart) } as const;
      if ('obstacle' in facts) {
        proposal.skipped.push({ ...place, reason: facts.obstacle });
        continue;
      }
      const member = findMember(source, facts);
      proposal.changes.push({
        ...place,
        ...describeChange(source, member),
        anchor: `${facts.anchor} ${style}`,
        edits: style === 'fields' ? toField(source, member) : toGetter(source, member),
      });
    }
    return proposal;
  },
};

export default forStockRunner(classLiteralStyle);
