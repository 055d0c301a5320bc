import { collectTagFacts, type TagFacts } from './facts/tags.js';
import { emptyProposal, type Change, type Proposal } from '../../src/edits/change.js';
import type { SourceText, Transform } from '../../src/edits/transform.js';
import { findMissingTags, findStaleTags } from './facts/comparison.js';
import { spacesTags } from './doc-comment.js';
import { editsToRevise } from './doc-edits.js';
import { explainTags } from './explanation.js';
import { additionsTo, removalsFrom, type DescribedRevision } from './revisions.js';

/** Runs before `addThrows`, because a tag that goes also leaves the sets of the function's callers. */
export const removeStaleThrows: Transform<TagFacts[]> = {
  name: 'add-throws',
  stage: 'stale-tags',
  collectFacts: (file, context, focus) => collectTagFacts(file, context, focus, findStaleTags),
  propose: (source, functions) => propose(source, functions, removalsFrom),
};

export const addThrows: Transform<TagFacts[]> = {
  name: 'add-throws',
  stage: 'tags',
  collectFacts: (file, context, focus) => collectTagFacts(file, context, focus, findMissingTags),
  propose: (source, functions) => propose(source, functions, additionsTo),
};

export const passes: Transform[] = [removeStaleThrows, addThrows];

function propose(
  source: SourceText,
  functions: TagFacts[],
  revise: (text: string, facts: TagFacts) => DescribedRevision | undefined,
): Proposal {
  const proposal = emptyProposal();
  const spaced = spacesTags(source.text);
  for (const facts of functions) {
    const revision = revise(source.text, facts);
    if (!revision) continue;

    const place = { transform: 'add-throws', file: source.path, line: facts.line } as const;
    const edits = editsToRevise(source, facts, revision, spaced);
    if ('reason' in edits) {
      proposal.skipped.push({ ...place, reason: edits.reason });
      continue;
    }
    const { safe, message, group, subject } = revision;
    const explain: Change['explain'] =
      facts.stale.length === 0 ? (locate) => explainTags(facts, locate) : undefined;
    const anchor = `${facts.anchor} ${subject}`;
    proposal.changes.push({ ...place, edits, safe, message, group, explain, anchor });
  }
  return proposal;
}
