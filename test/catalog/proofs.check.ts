// Runs each function in proofs/ on the real package, and compares what happens with what the analysis says.
// docs/catalog.md describes the groups that a proof exports.

import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { createAnalysis } from '../../src/analysis/index.js';
import { DEFAULT_OPTIONS } from '../../src/config/options.js';
import { Compilation } from '../../src/project/compilation.js';
import { diskSources } from '../../src/project/disk-sources.js';

const root = import.meta.dirname;
const namesIn = (folder: string) =>
  fs.readdirSync(path.join(root, folder)).filter((name) => name.endsWith('.ts'));
const names = namesIn('proofs');

const config = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile).config;
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const snapshot = new Compilation({ root, rootNames: fileNames, options, files: diskSources() });
// The catalog must answer by itself.
const analysis = createAnalysis(snapshot, { ...DEFAULT_OPTIONS, readDependencies: false });

type Proof = () => unknown;

async function failureOf(proof: Proof) {
  let channel: 'throws' | 'rejects' = 'throws';
  try {
    const result = proof();
    channel = 'rejects';
    await result;
  } catch (error) {
    return { channel, error: error as Error & { code?: unknown } };
  }
}

test('every file of the catalog has its proofs', () => {
  expect(names).toEqual(namesIn('../../src/knowledge/catalog/packages'));
});

describe.for(names)('%s', async (name) => {
  const file = snapshot.program.getSourceFile(path.join(root, 'proofs', name))!;
  const summaries = analysis.functionsIn(file);
  const { around = (run: Proof) => run(), ...groups } = await import(file.fileName);

  function each(group: string, check: (found: Awaited<ReturnType<typeof examine>>, key: string) => void) {
    for (const [key, proof] of Object.entries<Proof>(groups[group] ?? {}))
      test(`${group}.${key}`, async () => check(await examine(`${group}.${key}`, proof), key));
  }

  async function examine(fullName: string, proof: Proof) {
    const summary = summaries.find((found) => found.name === fullName)!;
    const failure: Awaited<ReturnType<typeof failureOf>> = await around(() => failureOf(proof));
    return { summary, failure, errors: [...summary.throws, ...summary.rejects] };
  }

  test('is well typed', () => {
    const problems = snapshot.program.getSemanticDiagnostics(file);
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
