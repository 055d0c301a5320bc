import { ts } from 'ts-morph';
import { expect } from 'vitest';
import { createAnalysis } from '../../src/analysis/index.js';
import { DEFAULT_OPTIONS, type Options } from '../../src/config/options.js';
import { applyChanges } from '../../src/edits/apply.js';
import type { Change, Proposal } from '../../src/edits/change.js';
import { applyOptOuts } from '../../src/migration/opt-outs.js';
import type { Transform } from '../../src/edits/transform.js';
import type { Snapshot } from '../../src/project/snapshot.js';
import { ROOT, snapshotOf } from './project.js';

export type Texts = Record<string, string>;

/** One transform, or several that run in turn, each on the result of the one before. */
export type Stages = Transform | Transform[];

export interface Setup {
  options?: Partial<Options>;
  /** As in a tsconfig. */
  compilerOptions?: object;
  /** Which changes to make. The default is all. */
  accept?: 'all' | 'safe' | ((change: Change) => boolean);
}

export interface Result extends Proposal {
  files: Texts;
  /** The new text of the first file. */
  text: string;
  /** The compiler errors that the changes added. */
  newErrors(): string[];
}

/** Runs transforms on an in-memory project. A string is the text of `main.ts`. */
export function runTransform(stages: Stages, input: string | Texts, setup: Setup = {}): Result {
  const files = typeof input === 'string' ? { 'main.ts': input } : { ...input };
  const options = { ...DEFAULT_OPTIONS, ...setup.options };
  const { accept = 'all' } = setup;
  const accepts = typeof accept === 'function' ? accept : (change: Change) => accept === 'all' || change.safe;
  const all: Proposal = { changes: [], skipped: [], findings: [] };

  const before = snapshotOf(files, setup.compilerOptions);
  let snapshot = before;
  for (const transform of [stages].flat()) {
    const context = { snapshot, options, analysis: createAnalysis(snapshot, options) };
    const texts = new Map<string, string>();
    for (const file of snapshot.sources) {
      const facts = transform.collectFacts(file, context);
      if (facts === undefined) continue;
      const source = { path: file.fileName, text: file.text };
      const { changes, skipped, findings } = applyOptOuts(source, transform.propose(source, facts, options));
      all.changes.push(...changes);
      all.skipped.push(...skipped);
      all.findings.push(...findings);

      const accepted = changes.filter(accepts);
      if (accepted.length > 0) texts.set(source.path, applyChanges(source.text, accepted));
      for (const { path, text } of accepted.flatMap((change) => change.newFiles ?? [])) texts.set(path, text);
    }
    for (const [path, text] of texts) files[path.slice(ROOT.length + 1)] = text;
    if (texts.size > 0) snapshot = snapshot.withTexts(texts);
  }

  const newErrors = () => (snapshot === before ? [] : addedErrors(before, snapshot));
  return { ...all, files, text: Object.values(files)[0] ?? '', newErrors };
}

/** Like `runTransform`, and fails the test if the result has a new compiler error or a second run changes it. */
export function migrate(stages: Stages, input: string | Texts, setup: Setup = {}): Result {
  const result = runTransform(stages, input, setup);
  expect(result.newErrors(), `new compiler errors in\n${result.text}`).toEqual([]);
  if (result.changes.length > 0 && typeof setup.accept !== 'function') {
    expect(runTransform(stages, result.files, setup).files, 'the second run').toEqual(result.files);
  }
  return result;
}

function addedErrors(before: Snapshot, after: Snapshot): string[] {
  const errors = errorsIn(after);
  if (errors.length === 0) return [];
  const old = errorsIn(before);
  return errors.filter((error) => !old.includes(error) || old.splice(old.indexOf(error), 1).length === 0);
}

function errorsIn({ program, sources }: Snapshot): string[] {
  const roots = program.getRootFileNames().flatMap((name) => program.getSourceFile(name) ?? []);
  return [...new Set([...roots, ...sources])].flatMap((file) =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ code, messageText }) =>
        `${file.fileName} TS${code}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    ),
  );
}
