import { expect, test } from 'vitest';
import type { Snapshot } from '../../src/project/snapshot.js';
import { ROOT, snapshotOf, sourceOf } from '../support/project.js';

const errorsIn = (snapshot: Snapshot, file: string) =>
  snapshot.program.getSemanticDiagnostics(sourceOf(snapshot, file)).map(({ code }) => code);
const namesOf = (snapshot: Snapshot) =>
  snapshot.sources.map(({ fileName }) => fileName.slice(ROOT.length + 1));

test('a new snapshot shares unchanged trees, and the old one stays usable', () => {
  const before = snapshotOf({
    'a.ts': 'export const a = 1;',
    'b.ts': "import { a } from './a'; export const b: number = a;",
  });
  const unchanged = sourceOf(before, 'b.ts');
  const after = before.withTexts(new Map([[`${ROOT}/a.ts`, "export const a = 'one';"]]));
  expect(sourceOf(after, 'b.ts')).toBe(unchanged);
  expect(unchanged.statements[0].parent).toBe(unchanged);
  expect(errorsIn(after, 'b.ts')).toEqual([2322]);
  expect(errorsIn(before, 'b.ts')).toEqual([]);
});

test('an import that failed finds a file added later, in a new folder', () => {
  const before = snapshotOf({ 'a.ts': "export { b } from './new/b.js';" });
  expect(errorsIn(before, 'a.ts')).toEqual([2307]);
  const after = before.withTexts(new Map([[`${ROOT}/new/b.ts`, 'export const b = 1;']]));
  expect(errorsIn(after, 'a.ts')).toEqual([]);
  expect(namesOf(after)).toEqual(['a.ts', 'new/b.ts']);
  expect(namesOf(before)).toEqual(['a.ts']);
});

test('sources leave out declarations, dependencies and files that do not parse', () => {
  const snapshot = snapshotOf({
    'z.ts': "import 'dependency';",
    'octal.js': 'chmod(0755, "\\033");',
    'broken.ts': 'function (',
    'types.d.ts': 'declare const x: number;',
    'node_modules/dependency/index.ts': 'export {};',
  });
  expect(namesOf(snapshot)).toEqual(['octal.js', 'z.ts']);
});

test("Node's declarations can be brought in", () => {
  const files = {
    'a.ts': "import fs from 'node:fs'; export const n: number = fs.readFileSync('a', 'utf8');",
  };
  expect(errorsIn(snapshotOf(files, { types: ['node'] }), 'a.ts')).toEqual([2322]);
});
