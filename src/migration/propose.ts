import type { ts } from 'ts-morph';
import type { Finding } from '../analysis/finding.js';
import type { Proposal } from '../edits/change.js';
import { applyOptOuts } from './opt-outs.js';
import type { FactContext, Transform } from '../edits/transform.js';
import { groupBy } from '../maps.js';
import { causeOf } from '../files/io-error.js';
import { forEachFile, type ProgressListener } from './progress.js';
import type { Stage } from './stages.js';
import { TRANSFORM_NAMES } from './transform-list.js';

/** What a stage proposes for these files, with the changes in the order of transform, file and line. */
export async function propose(
  stage: Stage,
  files: readonly ts.SourceFile[],
  context: FactContext,
  onProgress?: ProgressListener,
): Promise<Proposal> {
  const proposals: Proposal[] = [];
  await forEachFile(stage.title, files, onProgress, (file) => {
    for (const transform of stage.transforms) proposals.push(proposeFor(file, transform, context));
  });
  const changes = proposals.flatMap((proposal) => proposal.changes.toSorted((a, b) => a.line - b.line));
  onProgress?.({ title: stage.title, done: files.length, total: files.length, changes: changes.length });
  return {
    changes: TRANSFORM_NAMES.flatMap((name) => changes.filter(({ transform }) => transform === name)),
    skipped: proposals.flatMap((proposal) => proposal.skipped),
    findings: [
      ...proposals.flatMap((proposal) => proposal.findings),
      ...(stage.withFindings ? analysisFindings(files, context) : []),
    ],
  };
}

function proposeFor(file: ts.SourceFile, transform: Transform, context: FactContext): Proposal {
  const facts = transform.collectFacts(file, context);
  if (facts === undefined) return { changes: [], skipped: [], findings: [] };
  const source = { path: file.fileName, text: file.text };
  try {
    return applyOptOuts(source, transform.propose(source, facts, context.options));
  } catch (error) {
    // Babel refuses some code that TypeScript accepts, and one such file must not end the run.
    const reason = `The file could not be handled: ${causeOf(error)}`;
    const skip = { transform: transform.name, file: source.path, line: 1, reason };
    return { changes: [], skipped: [skip], findings: [] };
  }
}

function analysisFindings(files: readonly ts.SourceFile[], { analysis, snapshot }: FactContext): Finding[] {
  const findings = analysis.findingsIn(files);
  const kept = new Set(
    [...groupBy(findings, ({ file }) => file)].flatMap(([path, own]) => {
      const text = snapshot.program.getSourceFile(path)?.text ?? '';
      try {
        return applyOptOuts({ path, text }, { changes: [], skipped: [], findings: own }).findings;
      } catch (error) {
        if (error instanceof SyntaxError) return own;
        throw error;
      }
    }),
  );
  return findings.filter((finding) => kept.has(finding));
}
