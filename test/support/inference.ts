import { expect, test } from 'vitest';
import { AuditedAnalysis } from '../../src/migration/audited-analysis.js';
import { DEFAULT_OPTIONS } from '../../src/config/options.js';
import { snapshotOf, sourceOf } from './project.js';

/** Three look-alike errors, a subclass, and functions that fail with each. */
export const FAULTS = `
export class Jam extends Error {}
export class Leak extends Error {}
export class Stall extends Error {}
export class PaperJam extends Jam {}
export function jam(n?: unknown) { if (n || Date.now()) throw new Jam('jammed'); return 1; }
export function leak(n?: unknown) { if (n || Date.now()) throw new Leak('leaking'); return 1; }
export function paperJam(n?: unknown) { if (n || Date.now()) throw new PaperJam(); return 1; }
export async function jamLater(n?: unknown) { return jam(n); }
export async function leakLater(n?: unknown) { return leak(n); }
export declare function mystery(...given: unknown[]): any;
`;
export const IMPORTS =
  "import { Jam, Leak, Stall, PaperJam, jam, leak, paperJam, jamLater, leakLater, mystery } from './faults';";

export function analysed(code, { file = 'main.ts', files = {}, options = {}, compilerOptions = {} } = {}) {
  const main = file.endsWith('.cjs') ? code : `${IMPORTS} ${code}`;
  const snapshot = snapshotOf({ 'faults.ts': FAULTS, ...files, [file]: main }, compilerOptions);
  return {
    snapshot,
    analysis: new AuditedAnalysis(snapshot, { ...DEFAULT_OPTIONS, ...options }),
    source: sourceOf(snapshot, file),
  };
}

/** `Jam`, `rejects Leak`, `passes fn` and `incomplete`, joined by commas; or `never`. */
export function verdictOf({ throws, rejects, passesThrough, complete }) {
  const parts = [
    ...throws,
    ...rejects.map((name) => `rejects ${name}`),
    ...passesThrough.map((name) => `passes ${name}`),
    ...(complete ? [] : ['incomplete']),
  ];
  return parts.join(', ') || 'never';
}

export function verdicts(code, setting = {}) {
  const { analysis, source } = analysed(code, setting);
  return Object.fromEntries(
    analysis.functionsIn(source).map((summary) => [summary.name, verdictOf(summary)]),
  );
}

/** One test for each row: a title, code that defines `f`, and the verdict on `f`. */
export function infers(rows, setting = {}) {
  test.each(rows)('%s', (_, code, expected) => {
    expect(verdicts(code, setting).f).toBe(expected);
  });
}
