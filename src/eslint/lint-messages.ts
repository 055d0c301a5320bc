// Turns what the transforms and the analysis say about one file into plain data for the rules.

import type { ts } from 'ts-morph';
import { passes as tagPasses } from '../../transforms/add-throws/transform.js';
import { passes as awaitPasses } from '../../transforms/wrap-awaits/transform.js';
import type { Finding } from '../diagnostics/finding.js';
import { applyChanges, editBetween } from '../edits/apply.js';
import type { Change, Edit, Proposal } from '../edits/change.js';
import type { Transform } from '../edits/transform.js';
import { isFile } from '../files/disk.js';
import { newFindings } from '../migration/baseline-check.js';
import type { Bug } from '../migration/bug.js';
import { tryChanges } from '../migration/gate/one-file.js';
import { analysisFindings, proposeFor } from '../migration/propose.js';
import { ALL_REPAIRS } from '../repairs/repairs.js';
import type { LintedSource } from './live-project.js';

export interface LintMessage {
  /** A transform's name or a finding's rule; `bug` where the work crashed. */
  subject: string;
  line: number;
  text: string;
  /** In offsets of the whole file. */
  fix?: Edit;
  suggestion?: Edit;
  /** What the suggestion does, where the message does not say. */
  suggestionText?: string;
  severity?: Finding['severity'];
}

export type Topic = keyof typeof TOPICS;

const TOPICS = {
  tags(source: LintedSource, tree: ts.SourceFile): LintMessage[] {
    const { changes } = proposalOf(tagPasses, source, tree);
    const fixable = passing(
      changes.filter(({ safe }) => safe),
      source,
    );
    return changes.map((change) => ({
      ...messageOf(change, source, fixable.includes(change) ? [change] : []),
      text: `Update the @throws tags: ${change.message}`,
    }));
  },

  awaits(source: LintedSource, tree: ts.SourceFile): LintMessage[] {
    const proposal = proposalOf(awaitPasses, source, tree);
    const refused = proposal.changes.filter(
      (change) => change.ifRefused && passing([change], source).length === 0,
    );
    const changes = proposal.changes.filter((change) => !refused.includes(change));
    const findings = [...proposal.findings, ...refused.flatMap(({ ifRefused }) => ifRefused?.findings ?? [])];
    const needsFile = ({ newFiles = [] }: Change): boolean => newFiles.some(({ path }) => !isFile(path));
    // They share an import or a helper, so ESLint would else apply only one in each pass.
    const fixable = passing(
      changes.filter((change) => change.safe && !needsFile(change)),
      source,
    );
    const messages = changes.map((change) => {
      const message = messageOf(change, source, fixable.includes(change) ? fixable : []);
      return needsFile(change) ? { ...message, text: `${message.text} ${CREATE_HELPER}` } : message;
    });
    return [...messages, ...findings.map(ofFinding)];
  },

  findings(source: LintedSource, tree: ts.SourceFile): LintMessage[] {
    const { context, recall, baseline } = source;
    const own = analysisFindings(tree, context, { recall, underEslint: true }).filter(
      ({ file, unlessChanged }) => file === tree.fileName && !unlessChanged,
    );
    const { findings } = newFindings(baseline, own);
    const lines = findings.filter(({ errors }) => errors).map(({ line }) => line);
    const lineOf = (offset: number): number => tree.getLineAndCharacterOfPosition(offset).line + 1;
    const hasFinding = ({ pos, end }: ts.Node): boolean =>
      lines.some((line) => lineOf(pos) <= line && line <= lineOf(end));
    const facts = lines.length > 0 ? ALL_REPAIRS.collectFacts(tree, context, hasFinding) : undefined;
    const repairs = facts
      ? ALL_REPAIRS.propose(source, facts, context.options).changes.filter(
          (change) => !source.isRejected(change),
        )
      : [];
    return findings.map((finding) => {
      const at = repairs.findIndex(
        ({ transform, line }) => transform === finding.rule && line === finding.line,
      );
      const [repair] = at < 0 ? [] : repairs.splice(at, 1);
      return {
        ...ofFinding(finding),
        suggestion: repair && editFor([repair], source),
        suggestionText: repair?.message,
      };
    });
  },
};

const CREATE_HELPER =
  'The helper does not exist yet: `npx throws-migrate --write --only wrap-awaits` creates it.';

export function messagesOn(topic: Topic, source: LintedSource): LintMessage[] {
  const { context, path } = source;
  const bugs: Bug[] = [];
  const messages = context.contain(path, bugs, () => {
    const tree = context.snapshot.sources.find(({ fileName }) => fileName === path);
    return tree ? TOPICS[topic](source, tree) : [];
  });
  return messages ?? bugs.map(({ message }) => ({ subject: 'bug', line: 1, text: message }));
}

function proposalOf(
  passes: readonly Transform[],
  source: LintedSource,
  tree: ts.SourceFile,
): Omit<Proposal, 'skipped'> {
  const proposals = passes.map((pass) =>
    proposeFor(tree, pass, source.context, { recall: source.recall, underEslint: true }),
  );
  return {
    changes: proposals.flatMap(({ changes }) => changes).filter((change) => !source.isRejected(change)),
    findings: proposals.flatMap(({ findings }) => findings),
  };
}

/** All of the changes if they pass the gate together, or else none. */
function passing(changes: Change[], { context, path, text }: LintedSource): Change[] {
  return changes.length > 0 && typeof tryChanges(context.snapshot, path, text, changes) === 'object'
    ? changes
    : [];
}

function messageOf(change: Change, source: LintedSource, fix: readonly Change[]): LintMessage {
  const { transform: subject, line, message: text, safe } = change;
  return {
    subject,
    line,
    text,
    fix: fix.length > 0 ? editFor(fix, source) : undefined,
    suggestion: safe ? undefined : editFor([change], source),
  };
}

function ofFinding({ rule, line, message, severity }: Finding): LintMessage {
  return { subject: rule, line, text: message, severity };
}

/** ESLint takes one range for each fix. */
function editFor(changes: readonly Change[], { text, whole }: LintedSource): Edit {
  return editBetween(whole(text), whole(applyChanges(text, changes)));
}
