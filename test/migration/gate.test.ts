import { describe, expect, it } from 'vitest';
import {
  codeStage,
  commentStage,
  contentsOf,
  laterCodeStage,
  packageOf,
  read,
  runStages,
} from '../support/migration.js';
import { scratchFolder } from '../support/project.js';

describe('a change to code', () => {
  it('is dropped, with its diagnostic, while its neighbours go in', async () => {
    const root = packageOf({ 'a.ts': 'export const a: number = 1;\nexport const b: number = 2;\n' });
    const report = await runStages(root, [codeStage(['1', '"one"'], ['2', '3'])]);
    expect(report.statuses).toEqual({ 1: 'dropped', 2: 'applied' });
    expect(report.changes[0].problem).toMatch(/TS2322 to a\.ts: Type 'string'/);
    expect(read(root, 'a.ts')).toBe('export const a: number = 1;\nexport const b: number = 3;\n');
  });

  it('is dropped if it breaks the syntax', async () => {
    const root = packageOf({ 'a.js': 'export const a = [1];\nexport const b = 2;\n' }, { allowJs: true });
    const { statuses } = await runStages(root, [
      codeStage(['1]', '1'], ['2', '3']),
      laterCodeStage(['b =', 'c =']),
    ]);
    expect(statuses).toEqual({ '1]': 'dropped', 2: 'applied', 'b =': 'applied' });
  });

  it('is dropped if it overlaps an earlier one', async () => {
    const root = packageOf({ 'a.ts': 'export const a = 123;\n' });
    expect((await runStages(root, [codeStage(['12', '7'], ['23', '8'])])).statuses).toEqual({
      12: 'applied',
      23: 'dropped',
    });
  });

  it.each([
    [
      'through a re-export',
      { 'index.ts': 'export * from "./a";', 'b.ts': 'import { f } from "./index";\nf().toFixed();' },
    ],
    ['through an import type', { 'b.ts': 'export const n: ReturnType<typeof import("./a").f> = 5;' }],
    [
      'through a global',
      { 'g.d.ts': 'declare const g: typeof import("./a").f;', 'b.ts': 'export const n = g().toFixed();' },
    ],
  ])('is dropped if it breaks a file outside the paths %s', async (_, files) => {
    const root = packageOf({ 'a.ts': 'export function f() { return 1; }\nexport const c = 2;\n', ...files });
    const report = await runStages(root, [codeStage(['1', '"one"'], ['2', '3'])], { paths: ['a.ts'] });
    expect(report.statuses).toEqual({ 1: 'dropped', 2: 'applied' });
    expect(report.changes[0].problem).toContain('b.ts');
  });

  it('is dropped if it breaks a later package', async () => {
    const tsconfig = { compilerOptions: { strict: true, module: 'preserve', lib: ['es2022'], types: [] } };
    const root = scratchFolder({
      'package.json': { workspaces: ['lib', 'app'] },
      'lib/package.json': { name: 'lib', main: 'index.ts' },
      'lib/tsconfig.json': tsconfig,
      'lib/index.ts': 'export function f() { return 1; }\nexport const c = 2;\n',
      'app/package.json': { name: 'app', dependencies: { lib: '*' } },
      'app/tsconfig.json': tsconfig,
      'app/index.ts': 'import { f } from "lib";\nf().toFixed(4);\n',
    });
    const { statuses } = await runStages(root, [codeStage(['1', '"one"'], ['2', '3'], ['4', '5'])]);
    expect(statuses).toEqual({ 1: 'dropped', 2: 'applied', 4: 'applied' });
    expect(read(root, 'lib/index.ts')).toBe('export function f() { return 1; }\nexport const c = 3;\n');
  });

  it('is not blamed for a fault that another change causes on its line', async () => {
    const root = packageOf({ 'a.ts': 'const a = 1;\nexport const b: number[] = [a, 7];\n' });
    expect((await runStages(root, [codeStage(['1', '"one"'], ['7', '8'])])).statuses).toEqual({
      1: 'dropped',
      7: 'applied',
    });
  });

  it('is the later of two that fail only together', async () => {
    const root = packageOf({ 'a.ts': 'type A = 1 | 7;\ntype B = 1 | 8;\nexport const c: A | B = 1;\n' });
    const { statuses } = await runStages(root, [codeStage(['A = 1', 'A = 2'], ['B = 1', 'B = 2'])]);
    expect(statuses).toEqual({ 'A = 1': 'applied', 'B = 1': 'dropped' });
  });

  it('leaves later stages to describe the code without it', async () => {
    const root = packageOf({ 'a.ts': 'export const a: number = 1;\n' });
    const later = commentStage(['= 1;', '= 1; // kept'], ['= "one";', '= "one"; // changed']);
    await runStages(root, [codeStage(['1', '"one"']), later]);
    expect(read(root, 'a.ts')).toBe('export const a: number = 1; // kept\n');
  });

  it('takes the blame in its own stage', async () => {
    const root = packageOf({ 'a.ts': 'export const a: number = 1;\n' });
    const { statuses } = await runStages(root, [codeStage(['1', '2']), laterCodeStage(['2', 'null'])]);
    expect(statuses).toEqual({ 1: 'applied', 2: 'dropped' });
  });

  it('is dropped with the file that it needs, if that does not compile', async () => {
    const root = packageOf({ 'a.ts': 'export const a = 1;\n' });
    const before = contentsOf(root);
    const newFiles = [{ path: `${root}/helper.ts`, text: 'export const h: string = 0;\n' }];
    expect((await runStages(root, [codeStage(['1', '2', { newFiles }])])).statuses).toEqual({ 1: 'dropped' });
    expect(contentsOf(root)).toEqual(before);
  });

  it.each(['taken.ts', 'node_modules/helper.ts', '../outside.ts'])('may not create %s', async (name) => {
    const root = packageOf({ 'a.ts': 'export const a = 1;\n', 'taken.ts': 'export {};\n' });
    const newFiles = [{ path: `${root}/${name}`, text: 'export const h = 0;\n' }];
    const { changes } = await runStages(root, [codeStage(['1', '2', { newFiles }])]);
    expect(changes).toMatchObject([
      { status: 'dropped', problem: expect.stringContaining('cannot be created') },
    ]);
  });
});

describe('errors that were there', () => {
  const broken = 'export const a: string = 1;\n';

  it('do not matter, wherever they move', async () => {
    const root = packageOf({ 'a.ts': `const x = 0;\n${broken}` });
    const { statuses } = await runStages(root, [
      codeStage(['0;', '0;\n\n\n'], ['export const a', 'export  const  a']),
    ]);
    expect(Object.values(statuses)).toEqual(['applied', 'applied']);
  });

  it('do not matter where the compiler no longer suggests a spelling', async () => {
    const unknown = Array.from({ length: 10 }, (_, index) => `missing${index};`).join('\n');
    const root = packageOf({ 'a.ts': `export const total = 1;\n${unknown}\ntotl;\n` });
    expect((await runStages(root, [codeStage(['missing0;', ''])])).statuses).toEqual({
      'missing0;': 'applied',
    });
  });

  it('do not excuse a second one with the same words', async () => {
    const root = packageOf({ 'a.ts': `export const b: string = "b";\n${broken}` });
    expect((await runStages(root, [codeStage(['"b"', '2'])])).statuses).toEqual({ '"b"': 'dropped' });
  });
});

describe('a change to comments', () => {
  it.each([
    ['a literal', 'export const a = 1;', '1', '/** x */ 2'],
    ['a keyword', 'export const a = 1;', 'const', '/** x */ let'],
    ['a semicolon', 'export const a = 1;', ';', ' /** x */'],
    ['a template', 'export const a = `x ${1} y`;', 'y', '/** x */ y'],
    ['JSX text', 'export const a = <p>text</p>;', 'text', '/** x */text'],
    ['what is returned', 'export function f() { return [1]; }', '[1]', '/**\n */ [1]'],
    ['the shebang', '#!/bin/node\nexport {};', '#!', '/** x */\n#!'],
    ['code, by ending early', 'export const a = 1;', 'export', '/** x */ y */ export'],
  ])('is dropped if it alters %s', async (_, text, find, replace) => {
    const root = packageOf({ 'a.tsx': text }, { jsx: 'preserve' });
    const { changes } = await runStages(root, [commentStage([find, replace])]);
    expect(changes).toMatchObject([
      { status: 'dropped', problem: 'It would change code, not only comments.' },
    ]);
  });

  it('passes between any two tokens', async () => {
    const root = packageOf({ 'a.ts': 'export const a = { f() { return /\\/*/.test(`${1}//`); }, };\n' });
    const { statuses } = await runStages(root, [
      commentStage(['f()', '\n/** x */\nf()'], [', }', ', /* y */ }']),
    ]);
    expect(Object.values(statuses)).toEqual(['applied', 'applied']);
  });

  it('is dropped if it parts a directive from its line', async () => {
    const root = packageOf({ 'a.ts': '// @ts-expect-error\nexport const a: string = 1;\n' });
    expect((await runStages(root, [commentStage(['export', '/**\n * x\n */\nexport'])])).statuses).toEqual({
      export: 'dropped',
    });
  });

  it('is dropped if it removes the last use of an import', async () => {
    const files = {
      'e.ts': 'export class E {}',
      'a.ts': 'import { E } from "./e";\n/** @throws {E} See {@link E}. */\nexport function f() {}',
    };
    const root = packageOf(files, { noUnusedLocals: true });
    const { changes } = await runStages(root, [commentStage(['@throws {E} See {@link E}.', ''])]);
    expect(changes).toMatchObject([{ status: 'dropped', problem: expect.stringContaining('TS6133') }]);
  });

  it('is dropped in JavaScript if it changes a type that others see', async () => {
    const files = { 'a.js': 'export function f(x) { return x; }', 'b.ts': 'import { f } from "./a";\nf(1);' };
    const root = packageOf(files, { allowJs: true });
    const { changes } = await runStages(root, [commentStage(['export', '/** @param {string} x */ export'])]);
    expect(changes).toMatchObject([
      { status: 'dropped', problem: expect.stringContaining('TS2345 to b.ts') },
    ]);
  });

  it('is dropped in JavaScript if it hides the comment that gives a type', async () => {
    const files = {
      'a.js': '/** @returns {any} */\nexport function f() { return 1; }',
      'b.ts': 'import { f } from "./a";\nf().any;',
    };
    const { changes } = await runStages(packageOf(files, { allowJs: true }), [
      commentStage(['export', '/** @throws {never} */\nexport']),
    ]);
    expect(changes).toMatchObject([{ status: 'dropped', problem: expect.stringContaining('b.ts') }]);
  });
});

describe('a check of the edited parts alone', () => {
  it.each([
    [
      'a method',
      'export class A {\n  m(): number { return 1; }\n  n(): number { return 2; }\n}',
      ['return 2', 'return "2"'],
    ],
    [
      'a constructor that leaves a field unset',
      'export class A {\n  a: number;\n  constructor() { this.a = 1; }\n}',
      ['this.a = 1', 'void 1'],
    ],
    [
      'an import that hides a global',
      '// top\nexport const a = 1;\nexport const f = (): Date => new Date();',
      ['// top', "import { Date } from './b';"],
    ],
    [
      'a directive that is no longer needed',
      'export function f(): number {\n  // @ts-expect-error\n  return "1";\n}',
      ['"1"', '1'],
    ],
  ])('finds the fault in %s', async (_, text, [find, replace]) => {
    const at = text.indexOf(find);
    const extra = find === '// top' ? { edits: [{ start: at, end: at, text: replace }] } : {};
    const root = packageOf({ 'a.ts': text, 'b.ts': 'export const Date = 1;' });
    expect((await runStages(root, [codeStage([find, replace, extra])])).statuses).toEqual({
      [find]: 'dropped',
    });
  });
});

describe('the cost', () => {
  async function filesChecked(source: string, stage: ReturnType<typeof codeStage>, name = 'a.ts') {
    const root = packageOf(
      {
        [name]: source,
        'b.ts': 'import "./c";\nimport { f } from "./a";\nf();',
        'c.ts': 'export {};',
      },
      { checkJs: true },
    );
    let checked = 0;
    await runStages(root, [stage], {
      onProgress: ({ title }) => void (checked += Number(title.startsWith('Type-checking'))),
    });
    return checked;
  }

  it('is no file for tags in TypeScript', async () => {
    expect(
      await filesChecked('export function f() {}', commentStage(['function', '/** x */ function'])),
    ).toBe(0);
  });

  it('is one file for a body with a declared type', async () => {
    expect(await filesChecked('export function f(): number { return 1; }', codeStage(['1', '2']))).toBe(1);
  });

  it('is no file for a tag in checked JavaScript', async () => {
    const stage = commentStage([' */', '\n * @throws {Nowhere}\n */']);
    expect(await filesChecked('/** @returns {1} */\nexport function f() { return 1; }', stage, 'a.js')).toBe(
      0,
    );
  });

  it('takes in the dependents only where an inferred type changes', async () => {
    expect(await filesChecked('export function f() { return 1; }', codeStage(['1', '2']))).toBe(1);
    expect(await filesChecked('export function f() { return 1; }', codeStage(['1', 'true']))).toBe(2);
    expect(
      await filesChecked('export class f { m() { this.a = 1; } }', codeStage(['1', 'true']), 'a.js'),
    ).toBe(2);
  });
});
