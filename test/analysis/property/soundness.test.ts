import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { ts } from 'ts-morph';
import { expect, it, onTestFinished } from 'vitest';
import { createAnalysis } from '../../../src/analysis/index.js';
import { DEFAULT_OPTIONS } from '../../../src/config/options.js';
import { snapshotOf, sourceOf } from '../../support/project.js';
import { programs } from './programs.js';

const SETTINGS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) };
const RUNS_PER_FUNCTION = 30;

function compile(text: string, module: ts.ModuleKind): string {
  return ts.transpile(text, { target: ts.ScriptTarget.ES2022, module });
}

/** Everything that escapes a function in many runs, as `throws Left` or `rejects string`. */
async function escapesOf(program, name: string): Promise<Set<string>> {
  const escapes = new Set<string>();
  for (let run = 1; run <= RUNS_PER_FUNCTION; run++) {
    program.reset(run * 7919);
    let channel = 'throws';
    try {
      const result = program[name]();
      channel = 'rejects';
      await (name.startsWith('generator') ? [...result] : result);
    } catch (error) {
      escapes.add(`${channel} ${error instanceof Error ? error.constructor.name : typeof error}`);
    }
    // Promises that the run dropped must not use up the fuel of the next.
    await setImmediate();
  }
  return escapes;
}

/** The programs drop promises on purpose. */
function ignoreUnhandledRejections() {
  const listeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', () => {});
  onTestFinished(() => {
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  });
}

it.for(['main.ts', 'main.js'])('infers every error that escapes a generated %s', async (file) => {
  ignoreUnhandledRejections();
  const totals = { functions: 0, complete: 0, escaped: 0, inferred: 0 };

  const property = fc.asyncProperty(programs, async (text) => {
    const program = {};
    new Function('exports', compile(text, ts.ModuleKind.CommonJS))(program);
    const source = file.endsWith('.ts') ? text : compile(text, ts.ModuleKind.ESNext);
    const snapshot = snapshotOf({ [file]: source }, { lib: ['es2022'] });
    const summaries = createAnalysis(snapshot, DEFAULT_OPTIONS).functionsIn(sourceOf(snapshot, file));

    for (const name of Object.keys(program).filter((name) => name !== 'reset')) {
      const { throws, rejects, complete } = summaries.find((summary) => summary.name === name)!;
      totals.functions++;
      if (!complete) continue;
      const inferred = [
        ...throws.map((error) => `throws ${error}`),
        ...rejects.map((error) => `rejects ${error}`),
      ];
      const escaped = [...(await escapesOf(program, name))];
      expect(
        escaped.filter((escape) => !inferred.includes(escape)),
        `missed in ${name}`,
      ).toEqual([]);
      totals.complete++;
      totals.escaped += escaped.length;
      totals.inferred += inferred.length;
    }
  });
  await fc.assert(property, SETTINGS);

  // Giving up, or listing every class, would also miss nothing.
  expect(totals.complete / totals.functions).toBeGreaterThan(0.9);
  expect(totals.escaped / totals.inferred).toBeGreaterThan(0.6);
});
