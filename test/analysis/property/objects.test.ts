import fc from 'fast-check';
import { ts } from 'ts-morph';
import { expect, it } from 'vitest';
import { createAnalysis } from '../../../src/analysis/index.js';
import { DEFAULT_OPTIONS } from '../../../src/config/options.js';
import { snapshotOf, sourceOf } from '../../support/project.js';
import { objectPrograms } from './object-programs.js';

const [SEED, PROGRAMS] = [Number(process.env.SEED ?? 1), Number(process.env.PROGRAMS ?? 300)];
/** One compilation holds this many, as making a checker costs more than a program does. */
const BATCH = 25;

const compile = (text: string, module: ts.ModuleKind) =>
  ts.transpile(text, { target: ts.ScriptTarget.ES2022, module });

/** With members of its own, a program cannot lend its doubts to the others in the batch. */
const numbered = (text: string, index: number) =>
  text.replace(/\b(?:count|run|steps|extra|hook|held)\b/g, `$&${index}`);

async function fails(code: string): Promise<boolean | undefined> {
  const program = {};
  try {
    new Function(
      'exports',
      `'use strict'; ${code.replace(/^export (?:async )?function (\w+)/gm, (whole, name) => `exports.${name} = ${whole.slice(7)}`).replace(/^export \{\};/m, '')}`,
    )(program);
    program.prepare();
  } catch {
    return undefined;
  }
  try {
    await program.probe();
    return false;
  } catch (error) {
    // Using what is missing is a fault of any expression, and outside the model.
    return /of undefined|is not a function|is not iterable|is undefined/.test(String(error))
      ? undefined
      : true;
  }
}

it(
  'calls no use of a generated object `never` if it throws',
  { timeout: 60_000 + PROGRAMS * 200 },
  async () => {
    const totals = { failing: 0, harmless: 0, proven: 0 };
    const falselyProven: string[] = [];
    for (let batch = 0; batch < PROGRAMS / BATCH; batch++) {
      const texts = fc.sample(objectPrograms, { seed: SEED * 100_000 + batch, numRuns: BATCH }).map(numbered);
      const compiled = texts.map((text) => compile(text, ts.ModuleKind.ESNext));
      // One batch in four is analysed without its types.
      const [extension, sources] = batch % 4 === 3 ? ['js', compiled] : ['ts', texts];
      const snapshot = snapshotOf(
        Object.fromEntries(sources.map((text, at) => [`${at}.${extension}`, text])),
        { lib: ['es2022'] },
      );
      const analysis = createAnalysis(snapshot, DEFAULT_OPTIONS);
      for (const [at, code] of compiled.entries()) {
        const file = sourceOf(snapshot, `${at}.${extension}`);
        const [report] = analysis.reportsIn(
          file,
          (node) => ts.isFunctionDeclaration(node) && node.name?.text === 'probe',
        );
        const isProven = report.complete && report.errors.length + report.passed.length === 0;
        const outcome = await fails(code);
        if (outcome === undefined) continue;
        totals[outcome ? 'failing' : 'harmless']++;
        if (isProven && outcome)
          falselyProven.push(`// ${extension}\n${sources[at].slice(sources[at].indexOf('const setUp'))}`);
        else if (isProven) totals.proven++;
      }
    }
    if (process.env.PROGRAMS)
      console.log(totals, falselyProven.length, falselyProven.slice(0, 10).join('\n\n'));
    expect(falselyProven.length, falselyProven[0]).toBe(0);
    // Programs that never fail, or an analysis that proves nothing, would pass too.
    expect(totals.failing / PROGRAMS).toBeGreaterThan(0.05);
    expect(totals.proven / totals.harmless).toBeGreaterThan(0.5);
  },
);
