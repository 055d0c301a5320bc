// Runs each function in proofs/ on the real package, and compares what happens with what the analysis says.
// docs/catalog.md describes the groups that a proof exports.

import path from 'node:path';
import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import {
  CatalogAnalysis,
  compileProofs,
  failureOf,
  IS_OLDEST,
  namesIn,
  ROOT,
  type Proof,
} from './project.js';

const names = namesIn('proofs');
const snapshot = compileProofs();
const analysis = new CatalogAnalysis(snapshot);

test('every file of the catalog has its proofs', () => {
  expect(names).toEqual(namesIn('../../src/knowledge/catalog/packages'));
});

describe.for(names)('%s', async (name) => {
  const file = snapshot.program.getSourceFile(path.join(ROOT, 'proofs', name))!;
  const summaries = analysis.functionsIn(file);
  const { around = (run: Proof) => run(), newerOnly = [], ...groups } = await import(file.fileName);

  function each(group: string, check: (found: Awaited<ReturnType<typeof examine>>, key: string) => void) {
    for (const [key, proof] of Object.entries<Proof>(groups[group] ?? {}))
      test(`${group}.${key}`, async ({ skip }) => {
        const name = `${group}.${key}`;
        // An old version may lack the function, or take what a new one refuses.
        skip(
          IS_OLDEST &&
            (newerOnly.includes(name) || isMistyped(summaries.find((each) => each.name === name)!)),
        );
        const found = await examine(name, proof);
        skip(IS_OLDEST && group !== 'quiet' && group !== 'handles' && !found.failure);
        check(found, key);
      });
  }

  async function examine(fullName: string, proof: Proof) {
    const summary = summaries.find((found) => found.name === fullName)!;
    const failure: Awaited<ReturnType<typeof failureOf>> = await around(() => failureOf(proof));
    return { summary, failure, errors: [...summary.throws, ...summary.rejects] };
  }

  const problems = snapshot.program.getSemanticDiagnostics(file);

  /** It has a type error, or uses an import that has one. */
  function isMistyped({ line, endLine }: { line: number; endLine: number }): boolean {
    const code = file.text
      .split('\n')
      .slice(line - 1, endLine)
      .join('\n');
    return problems.some(({ start, length }) => {
      const at = file.getLineAndCharacterOfPosition(start!).line + 1;
      const isImport = start! < file.statements.findLast(ts.isImportDeclaration)!.end;
      return isImport
        ? code.split(/[^\w$]/).includes(file.text.substr(start!, length))
        : line <= at && at <= endLine;
    });
  }

  test.skipIf(IS_OLDEST)('is well typed', () => {
    expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))).toEqual([]);
  });

  each('fails', ({ summary, failure }) => {
    expect(failure).toBeDefined();
    const { channel, error } = failure!;
    // Some packages build their classes under a working name. Every class inherits the name `Error`.
    const isNamed = error.name !== 'Error' && summary[channel].includes(error.name);
    expect(summary[channel], error.message).toContain(isNamed ? error.name : error.constructor.name);
  });

  each('codes', ({ summary, failure }, code) => {
    expect(String(failure?.error.code), failure?.error.message).toBe(code);
    const chains = analysis.explain(summary).filter(({ error }) => error === failure!.error.constructor.name);
    expect(chains.map(({ steps }) => steps.at(-1)!.text).join()).toContain(code);
  });

  each('handles', ({ errors, failure }, className) => {
    expect(failure).toBeUndefined();
    expect(errors).not.toContain(className);
  });

  each('quiet', ({ summary, errors, failure }) => {
    expect(failure).toBeUndefined();
    expect({ errors, complete: summary.complete }).toEqual({ errors: [], complete: true });
  });

  each('unknown', ({ summary, failure }) => {
    expect(failure).toBeDefined();
    expect(summary.complete).toBe(false);
  });
});
