import { collectLiteralMembers, type LiteralMember } from './facts/members.js';
import { emptyProposal } from '../../src/edits/change.js';
import { indexLines } from '../../src/edits/lines.js';
import type { Transform } from '../../src/edits/transform.js';
import { findMember } from './member.js';
import { describeChange } from './messages.js';
import { toField } from './to-field.js';
import { toGetter } from './to-getter.js';

const transform = 'class-literal-style';

export const classLiteralStyle: Transform<LiteralMember[]> = {
  name: transform,
  stage: 'code',
  collectFacts: collectLiteralMembers,
  propose(source, members, { classLiteralStyle: style }) {
    const lines = indexLines(source.text);
    const proposal = emptyProposal();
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

export const passes: Transform[] = [classLiteralStyle];
