import type { ts } from 'ts-morph';
import type { Focus } from '../analysis/index.js';
import { joinUnknownCalls, type Finding } from '../diagnostics/finding.js';
import type { Options } from '../config/options.js';
import { emptyProposal, FILE_NOT_HANDLED, type Proposal } from '../edits/change.js';
import type { AuditedAnalysis } from './audited-analysis.js';
import type { Bug } from './bug.js';
import type { GuardedContext } from './fact-context.js';
import { withScopes } from './known-findings.js';
import { applyOptOuts } from './opt-outs.js';
import type { FactContext, Transform } from '../edits/transform.js';
import { causeOf } from '../files/io-error.js';
import { forEachFile, type ProgressListener } from './progress.js';
import type { Recall } from './reuse/recall.js';
import type { Stage } from './stages.js';
import { TRANSFORM_NAMES } from './transform-list.js';
import { hasIgnoreComments, unusedIgnoresIn } from './unused-ignores.js';

export interface StageProposal extends Proposal {
  bugs: Bug[];
}

/** What a stage proposes for these files, with the changes in the order of transform, file and line. */
export async function propose(
  stage: Stage,
  files: readonly ts.SourceFile[],
  context: GuardedContext,
  { recall, onProgress }: { recall?: Recall; onProgress?: ProgressListener },
): Promise<StageProposal> {
  const proposals: Proposal[] = [];
  const findings: Finding[][] = [];
  const bugs: Bug[] = [];
  await forEachFile(stage.title, files, onProgress, (file) => {
    for (const transform of stage.transforms) {
      context.contain(file.fileName, bugs, () =>
        proposals.push(proposeFor(file, transform, context, { recall })),
      );
    }
    if (stage.withFindings)
      context.contain(file.fileName, bugs, () => findings.push(analysisFindings(file, context, { recall })));
  });
  const changes = proposals.flatMap((proposal) => proposal.changes.toSorted((a, b) => a.line - b.line));
  onProgress?.({ title: stage.title, done: files.length, total: files.length, changes: changes.length });
  return {
    // Repairs go by the names of their rules.
    changes: [...new Set([...TRANSFORM_NAMES, ...changes.map(({ transform }) => transform)])].flatMap(
      (name) => changes.filter(({ transform }) => transform === name),
    ),
    skipped: proposals.flatMap((proposal) => proposal.skipped),
    findings: [...proposals.flatMap((proposal) => proposal.findings), ...joinUnknownCalls(findings.flat())],
    outOfScope: proposals.flatMap(({ outOfScope = [] }) => outOfScope),
    bugs,
  };
}

export interface Asking {
  recall?: Recall;
  /** Leaves to ESLint the comments that it applies itself. */
  underEslint?: boolean;
}

/** What one transform proposes for one file, less what its comments opt out of. */
export function proposeFor(
  file: ts.SourceFile,
  transform: Transform,
  context: FactContext,
  { recall, underEslint }: Asking = {},
): Proposal {
  const source = { path: file.fileName, text: file.text };
  const work = (focus?: Focus): Proposal => {
    const facts = transform.collectFacts(file, context, focus);
    if (facts === undefined) return emptyProposal();
    try {
      const proposal = applyOptOuts(source, transform.propose(source, facts, context.options), underEslint);
      return { ...proposal, findings: asConfigured(proposal.findings, context.options) };
    } catch (error) {
      if (!isParserRefusal(error)) throw error;
      const reason = `${FILE_NOT_HANDLED}: ${causeOf(error)}`;
      return {
        ...emptyProposal(),
        skipped: [{ transform: transform.name, file: source.path, line: 1, reason }],
      };
    }
  };
  return recall?.proposalFor(`${transform.name} ${transform.stage}`, file, work) ?? work();
}

/** Babel refuses some code that TypeScript accepts. */
export function isParserRefusal(error: unknown): boolean {
  return error instanceof SyntaxError && 'reasonCode' in error;
}

/** In the order of their lines. */
export function analysisFindings(
  file: ts.SourceFile,
  context: FactContext,
  { recall, underEslint }: Asking,
): Finding[] {
  const analysis = (): AuditedAnalysis => context.analysis as AuditedAnalysis;
  const work = (focus?: Focus): Finding[] => {
    const all = withScopes(analysis().findingsIn([file], focus), file);
    const findings = asConfigured(all, context.options);
    try {
      const source = { path: file.fileName, text: file.text };
      const kept = applyOptOuts(source, { ...emptyProposal(), findings }, underEslint).findings;
      const unused = hasIgnoreComments(file) ? unusedIgnoresIn(file, all, analysis()) : [];
      return [...kept, ...asConfigured(unused, context.options)];
    } catch (error) {
      if (isParserRefusal(error)) return findings;
      throw error;
    }
  };
  const inOrder = (focus?: Focus): Finding[] => work(focus).sort((a, b) => a.line - b.line);
  // Whether a comment is used depends on what it hides, which is not remembered.
  return (hasIgnoreComments(file) ? undefined : recall?.findingsFor(file, inOrder)) ?? inOrder();
}

function asConfigured(findings: readonly Finding[], options: Options): Finding[] {
  return findings.flatMap((finding) => {
    const severity = options.findings[finding.rule] ?? finding.severity;
    return severity === 'off' ? [] : { ...finding, severity };
  });
}
