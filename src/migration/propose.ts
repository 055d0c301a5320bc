import type { ts } from 'ts-morph';
import { joinUnknownCalls, type Finding } from '../analysis/finding.js';
import type { Options } from '../config/options.js';
import type { Proposal } from '../edits/change.js';
import type { Bug } from './bug.js';
import type { GuardedContext } from './fact-context.js';
import { applyOptOuts } from './opt-outs.js';
import type { FactContext, Transform } from '../edits/transform.js';
import { causeOf } from '../files/io-error.js';
import { forEachFile, type ProgressListener } from './progress.js';
import type { Stage } from './stages.js';
import { TRANSFORM_NAMES } from './transform-list.js';

export interface StageProposal extends Proposal {
  bugs: Bug[];
}

/** What a stage proposes for these files, with the changes in the order of transform, file and line. */
export async function propose(
  stage: Stage,
  files: readonly ts.SourceFile[],
  context: GuardedContext,
  onProgress?: ProgressListener,
): Promise<StageProposal> {
  const proposals: Proposal[] = [];
  const findings: Finding[][] = [];
  const bugs: Bug[] = [];
  await forEachFile(stage.title, files, onProgress, (file) => {
    for (const transform of stage.transforms) {
      const work = (): Proposal => proposeFor(file, transform, context);
      const topic = `${transform.name} ${transform.stage}`;
      context.contain(file.fileName, bugs, () =>
        proposals.push(context.reuse(topic, file.fileName, work, isEmpty)),
      );
    }
    if (!stage.withFindings) return;
    const work = (): Finding[] => analysisFindings(file, context);
    context.contain(file.fileName, bugs, () => findings.push(context.reuse('findings', file.fileName, work)));
  });
  const changes = proposals.flatMap((proposal) => proposal.changes.toSorted((a, b) => a.line - b.line));
  onProgress?.({ title: stage.title, done: files.length, total: files.length, changes: changes.length });
  return {
    changes: TRANSFORM_NAMES.flatMap((name) => changes.filter(({ transform }) => transform === name)),
    skipped: proposals.flatMap((proposal) => proposal.skipped),
    findings: [...proposals.flatMap((proposal) => proposal.findings), ...joinUnknownCalls(findings.flat())],
    bugs,
  };
}

/** What a transform writes follows the habits of the whole project, but whether it has work does not. */
function isEmpty({ changes, skipped, findings }: Proposal): boolean {
  return changes.length + skipped.length + findings.length === 0;
}

/** What one transform proposes for one file, less what its comments opt out of. */
export function proposeFor(
  file: ts.SourceFile,
  transform: Transform,
  context: FactContext,
  underEslint = false,
): Proposal {
  const facts = transform.collectFacts(file, context);
  if (facts === undefined) return { changes: [], skipped: [], findings: [] };
  const source = { path: file.fileName, text: file.text };
  try {
    const proposal = applyOptOuts(source, transform.propose(source, facts, context.options), underEslint);
    return { ...proposal, findings: asConfigured(proposal.findings, context.options) };
  } catch (error) {
    if (!isParserRefusal(error)) throw error;
    const reason = `The file could not be handled: ${causeOf(error)}`;
    const skip = { transform: transform.name, file: source.path, line: 1, reason };
    return { changes: [], skipped: [skip], findings: [] };
  }
}

/** Babel refuses some code that TypeScript accepts. */
function isParserRefusal(error: unknown): boolean {
  return error instanceof SyntaxError && 'reasonCode' in error;
}

export function analysisFindings(file: ts.SourceFile, context: FactContext, underEslint = false): Finding[] {
  const findings = asConfigured(context.analysis.findingsIn([file]), context.options);
  try {
    return applyOptOuts(
      { path: file.fileName, text: file.text },
      { changes: [], skipped: [], findings },
      underEslint,
    ).findings;
  } catch (error) {
    if (isParserRefusal(error)) return findings;
    throw error;
  }
}

function asConfigured(findings: readonly Finding[], options: Options): Finding[] {
  return findings.flatMap((finding) => {
    const severity = options.findings[finding.rule] ?? finding.severity;
    return severity === 'off' ? [] : { ...finding, severity };
  });
}
