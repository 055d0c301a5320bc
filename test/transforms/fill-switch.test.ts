import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { fillSwitch } from '../../transforms/fill-switch/transform.js';
import { testDocExamples } from '../support/doc-examples.js';
import { testFixtures } from '../support/fixtures.js';
import { migrate, type Setup } from '../support/transform.js';

testFixtures(fillSwitch);
testDocExamples(fillSwitch);

const STRICTEST = { noFallthroughCasesInSwitch: true, allowUnreachableCode: false, noImplicitReturns: true };
const over = (type: string, cases = '') =>
  `export function f<T extends 1 | 2>(x: ${type}) { switch (x) { ${cases} } }`;
const labelsIn = (text: string) => [...text.matchAll(/^ *case (.*):$/gm)].map(([, label]) => label);

describe('labels', () => {
  test.each([
    [over(`'b' | "it's" | 'a\\n'`), ["'b'", "'it\\'s'", "'a\\n'"]],
    [over('boolean | null | undefined'), ['true', 'false', 'null', 'undefined']],
    [over('10 | -1 | 2 | -3n'), ['10', '-1', '2', '-3n']],
    [over('keyof { b: 1; a: 1; 10: 1; 2: 1 }'), ["'a'", "'b'", '2', '10']],
    [over('T'), ['1', '2']],
    [over('string | undefined'), ['undefined']],
    [`enum E { Z, 'a-b', "it's", Same = Z }\n${over('E')}`, ['E.Z', "E['a-b']", "E['it\\'s']"]],
    [
      `const K = { A: 'a', B: 'b' } as const;\n${over("'a' | 'b' | 'c'", 'case K.A: break;')}`,
      ['K.B', "'c'"],
    ],
    [`enum E { A, B } const Copy = E;\n${over('E', 'case Copy.A: break;')}`, ['Copy.B']],
    [`const enum E { Only }\n${over('E')}`, ['E.Only']],
    [`enum E { A = 'a'.length, B = 'bb'.length }\n${over('E', 'case E.A: break;')}`, ['E.B']],
    [`namespace N { export enum E { A } }\n${over('N.E')}`, ['N.E.A']],
    [
      `const a = Symbol(); class C { static readonly b: unique symbol = Symbol(); }\n${over('typeof a | typeof C.b')}`,
      ['a', 'C.b'],
    ],
    [`export function f(x: { a?: 1 }) { switch (x.a) { case undefined: break; } }`, ['1']],
  ])('%s', (code, labels) => {
    expect(labelsIn(migrate(fillSwitch, code).text)).toEqual(labels);
  });

  test.each([
    [over(`'a' & { brand: 1 }`), 'branded'],
    [`enum E { A, B }\n${over('E', 'case 0: case E.B:')}`, 'same value'],
    [over('1 | 2', 'case x:'), 'not all constants'],
    ['export function f(x: number) { switch (true) { case x > 1: } }', 'not all constants'],
    ['enum E { A } export function f(x: E, E: string) { switch (x) {} }', 'no name in scope'],
    [`declare enum E { A }\n${over('E')}`, 'run time'],
    ['declare const x: E; switch (x) {} export enum E { A }', 'run time'],
  ])('skips %s', (code, reason) => {
    const { changes, skipped } = migrate(fillSwitch, code);
    expect(changes).toEqual([]);
    expect(skipped).toMatchObject([{ reason: expect.stringContaining(reason) }]);
  });

  test.each(['string', 'any', '`a${string}`', 'never'])('%s gets none', (type) => {
    expect(migrate(fillSwitch, over(type))).toMatchObject({ changes: [], skipped: [] });
  });
});

describe('imports', () => {
  const ENUMS =
    'export enum E { A }\nexport enum F { B = 1 }\nexport type Alias = E;\nexport const ready = 1;\n';
  const project = (head: string, type: string, others = {}, compilerOptions = {}) =>
    migrate(
      fillSwitch,
      { 'main.ts': `${head}\n${over(type)}`, 'e.ts': ENUMS, ...others },
      { compilerOptions },
    );

  test.each([
    ["import type { E } from './e';", 'E', "import { E } from './e';", 'E.A'],
    ["import type { Alias, E as G } from './e';", 'G', "import { type Alias, E as G } from './e';", 'G.A'],
    ["import { type E, type F } from './e';", 'E | F', "import { E, F } from './e';", 'E.A'],
    ["import type * as all from './e';", 'all.E', "import * as all from './e';", 'all.E.A'],
    ["import { type Alias } from './e';", 'Alias', "import { type Alias, E } from './e';", 'E.A'],
    ["import type { Alias } from './e';", 'Alias', "import { E } from './e';", 'E.A'],
    ["import type { Alias } from './e';\nconst E = 1;", 'Alias', "import { E as E2 } from './e';", 'E2.A'],
    ['', "import('./e').Alias", "import { E } from './e';", 'E.A'],
  ])('%j, switching on %s', (head, type, expected, label) => {
    const { text, changes } = project(head, type, {}, { verbatimModuleSyntax: true });
    expect(text).toContain(expected);
    expect(labelsIn(text)[0]).toBe(label);
    expect(changes).toMatchObject([{ safe: true }]);
  });

  test.each(["export type { E } from './e';", "export type * from './e';"])('goes round %s', (barrel) => {
    const { text } = project("import { E } from './index';", 'E', { 'index.ts': barrel });
    expect(text).toContain("import { E as E2 } from './e';");
  });

  test('two switches promote two names of one import, alone or together', () => {
    const main = `import type { E, F } from './e';\n${over('E')}\n${over('F').replace('f<', 'g<')}`;
    const heads = [2, 3, 0].map((line) => {
      const accept = (change: { line: number }) => !line || change.line === line;
      return migrate(fillSwitch, { 'main.ts': main, 'e.ts': ENUMS }, { accept }).text.split(' from')[0];
    });
    expect(heads).toEqual(['import { E, type F }', 'import { type E, F }', 'import { E, F }']);
  });

  test.each([
    ["import type { E } from './e';", 'console.log(1);', false],
    ["import { E } from './e';", 'console.log(1);', false],
    ["import { E } from './e';", "export { f } from './main';", false],
    ["import { E, ready } from './e';\nexport const copy = ready;", 'console.log(1);', true],
  ])('after %j, where the module has %j, the change is safe: %s', (head, code, safe) => {
    expect(project(head, 'E', { 'e.ts': ENUMS + code }).changes).toMatchObject([{ safe }]);
  });

  test('an ambient const enum cannot be read under isolatedModules', () => {
    const files = { 'ambient.d.ts': 'declare const enum Ambient { A }' };
    expect(project('', 'Ambient', files).changes).toHaveLength(1);
    expect(project('', 'Ambient', files, { isolatedModules: true }).changes).toEqual([]);
  });
});

describe('every existing case goes where it went', () => {
  const trace = (code: string, value: string) => {
    const log: string[] = [];
    try {
      new Function('log', 'x', `${ts.transpile(code)}; f(x);`)((step: string) => log.push(step), value);
    } catch (error) {
      log.push((error as Error).message);
    }
    return log;
  };

  describe.each([
    "case 'a': log('a')",
    "case 'a': log('a'); case 'b':",
    "case 'a': {\n log('a');\n }",
    "case 'a': if (log('a')) return;",
    "case 'a': lie();",
    "case 'b': log('b'); break; case 'a': switch (one()) { case 1: return; }",
    "case 'a': try { log('a'); return; } finally { log('end'); }",
    "case 'a': while (true) { if (log('a')) return; }",
    "case 'a': log('a'); default: log('default'); case 'b': log('b');",
    "case 'b': log('b'); break; case 'a': default: log('default');",
  ])('%j', (cases) => {
    const code = `declare function log(step: string): boolean;
      function lie(): never { return log('lie') as never; }
      function one() { return 2 as unknown as 1; }
      function f(x: 'a' | 'b' | 'c') { switch (x) { ${cases} } log('after'); }`;
    const run = (switchBody: 'todo' | 'throw') =>
      migrate(fillSwitch, code, {
        options: { switchBody, considerDefaultExhaustiveForUnions: false },
        compilerOptions: { noFallthroughCasesInSwitch: true },
      }).text;

    test('todo', () => {
      const text = run('todo');
      expect(text).toContain("case 'c'");
      for (const value of 'abcz') expect(trace(text, value)).toEqual(trace(code, value));
    });

    test('throw', () => {
      const text = run('throw');
      for (const value of 'az') expect(trace(text, value)).toEqual(trace(code, value));
      expect(trace(text, 'c')).toEqual(['Not implemented yet: "c" case']);
    });
  });

  test.each([
    'fail();',
    'while (true) {}',
    'switch (y) { case 1: return; }',
    'if (y) { return; } else { fail(); }',
  ])('no unreachable break follows %s', (body) => {
    const code = `declare function fail(): never; declare const y: 1;\n${over('1 | 2', `case 1: ${body}`)}`;
    expect(migrate(fillSwitch, code, { compilerOptions: STRICTEST }).text).toContain('case 2:');
  });
});

describe('throwing cases', () => {
  const setup: Setup = { options: { switchBody: 'throw', considerDefaultExhaustiveForUnions: false } };
  const withShape = (body: string) =>
    `type Shape = { kind: 'dot' } | { kind: 'line'; size: number };\nexport function f(s: Shape) { ${body} }`;

  test.each([
    "switch (s.kind) { case 'dot': return 0; default: return s.size; }",
    "switch (s.kind) { case 'dot': return 0; } return s.size;",
    "switch (s.kind) { case 'dot': break; } if (s.kind === 'line') return 1;",
    "const { kind } = s; switch (kind) { case 'dot': return 0; } return s.size;",
    "const kind = s.kind; switch (kind) { case 'dot': return 0; default: return kind.length; }",
  ])('are skipped in %s', (body) => {
    const { changes, skipped } = migrate(fillSwitch, withShape(body), setup);
    expect(changes).toEqual([]);
    expect(skipped).toMatchObject([{ reason: expect.stringContaining('Line 2 handles') }]);
  });

  test('leave no unreachable code where that is an error', () => {
    const code = withShape("switch (s.kind) { case 'dot': return 0; } return 1;");
    expect(migrate(fillSwitch, code, setup).changes).toMatchObject([{ safe: false }]);
    expect(migrate(fillSwitch, code, { ...setup, compilerOptions: STRICTEST }).changes).toEqual([]);
  });

  test('may go above a default that only passes the value on', () => {
    const code = withShape("switch (s.kind) { case 'dot': return ''; default: return String(s); }");
    expect(migrate(fillSwitch, code, { ...setup, compilerOptions: STRICTEST }).changes).toHaveLength(1);
  });

  test('reach past a local Error', () => {
    expect(migrate(fillSwitch, `const Error = 1;\n${over('1')}`, setup).text).toContain(
      'new globalThis.Error(',
    );
  });
});

describe('options', () => {
  test('a default, or a comment for one, covers the rest', () => {
    expect(migrate(fillSwitch, over('1 | 2', 'default:')).changes).toEqual([]);
    expect(migrate(fillSwitch, over('1 | 2', 'case 1: /* No default */')).changes).toEqual([]);
    const options = { defaultCaseCommentPattern: '^skip' };
    expect(migrate(fillSwitch, over('1 | 2', 'case 1:\n// skip the rest\n'), { options }).changes).toEqual(
      [],
    );
    expect(migrate(fillSwitch, over('1 | 2', 'case 1:\n// no default\n'), { options }).changes).toHaveLength(
      1,
    );
  });

  test.each([
    ['1 | 2', 1],
    ['1 | 2 | 3', 0],
    ['1 | 2 | string', 0],
  ])('a default after 1 and 2 is redundant for %s: %i', (type, count) => {
    const code = over(type, 'case 1: case 2: default:');
    const { findings } = migrate(fillSwitch, code, {
      options: { allowDefaultCaseForExhaustiveSwitch: false },
    });
    expect(findings.map((finding) => finding.rule)).toEqual(Array(count).fill('redundant-default'));
    expect(migrate(fillSwitch, code).findings).toEqual([]);
  });
});
