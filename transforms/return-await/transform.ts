import { collectReturnSites, type ReturnSite } from './facts/sites.js';
import { emptyProposal } from '../../src/edits/change.js';
import { indexLines } from '../../src/edits/lines.js';
import type { Transform } from '../../src/edits/transform.js';
import { addAwait, removeAwait } from './edits.js';
import { describeChange, reasonToSkip } from './messages.js';

const transform = 'return-await';

export const returnAwait: Transform<ReturnSite[]> = {
  name: transform,
  stage: 'code',
  collectFacts: collectReturnSites,
  propose(source, sites) {
    const lines = indexLines(source.text);
    const proposal = emptyProposal();
    for (const site of sites) {
      const place = { transform, file: source.path, line: lines.lineAt(site.start) } as const;
      const reason = reasonToSkip(site);
      if (reason) {
        proposal.skipped.push({ ...place, reason });
        continue;
      }
      const edits = site.action === 'add' ? addAwait(source, site) : removeAwait(source, site);
      proposal.changes.push({ ...place, ...describeChange(site, lines), anchor: site.anchor, edits });
    }
    return proposal;
  },
};

export const passes: Transform[] = [returnAwait];
