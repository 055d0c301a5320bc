import { describe, expect, test } from 'vitest';
import { createAnalysis } from '../../src/analysis/analysis.js';
import { DEFAULT_OPTIONS } from '../../src/config/options.js';
import { analysed, infers } from '../support/inference.js';
import { snapshotOf, sourceOf } from '../support/project.js';

// prettier-ignore
describe('written tags, as callers see them', () => infers([
  ['add to an incomplete function', '\n/** @throws {Stall} */ function g() { mystery(); } function f() { g(); }', 'Stall, incomplete'],
  ['come in several spellings', '\n/**\n * @exception {Jam | Leak}\n * @throws {@link Stall} or {@link PaperJam}\n */ function g() {} function f() { g(); }', 'Jam, Leak, PaperJam, Stall'],
  ['reject where the function is async', '\n/** @throws {Stall} */ async function g() {} function f() { return g(); }', 'rejects Stall'],
  ['add nothing where the code accounts for them', '\n/** @throws {Error} */ function g() { jam(); } function f() { g(); }', 'Jam'],
  ['add nothing where they only repeat the analysis', '\n/** @throws {Jam} From `jam`. */ function g() {} function f() { g(); }', 'never'],
  ['rule out never where they have no type', '\n/** @throws if it rains */ function g() {} function f() { g(); }', 'incomplete'],
  ['are trusted where they say never over unknown calls', '\n/** @throws {never} */ function g() { mystery(); } function f() { g(); }', 'never'],
  ['are trusted for a promise that unknown code returns', '\n/** @throws {never} */ function g() { return mystery(); } async function f() { await g(); }', 'never'],
  ['do not vouch for a promise that is handed back', '\n/** @throws {never} */ function g(p) { return p; } declare const later: Promise<void>; async function f() { await g(later); }', 'incomplete'],
  ['do not vouch for a promise that was found somewhere', 'declare const box: any;\n/** @throws {never} */ function g() { return box.value; } async function f() { await g(); }', 'incomplete'],
  ['do not vouch for an iterable that is handed back', 'declare const rows: Iterable<number>;\n/** @throws {never} */ function g() { return rows; } function f() { for (const row of g()); }', 'incomplete'],
  ['do not vouch for an argument where the code needs no trust', 'import { handle } from "handles"; class Timer { clear() {} }\n/** @throws {never} */ function g(timer: Timer | number) { timer.clear(); } function f() { g(handle); }', 'incomplete'],
  ['are not, once an error is known', '\n/** @throws {never} */ function g() { mystery(); jam(); } function f() { g(); }', 'Jam, incomplete'],
  ['speak for one value of a field', 'class A {\n/** @throws {never} */ on = () => {};\nset(fn: () => void) { this.on = fn; } } declare const a: A; function f() { a.on(); }', 'incomplete'],
  ['are not read from a code sample', '\n/** Write `x @throws {Jam}` above it. */ function g() {} function f() { g(); }', 'never'],
]));

function planOf(code, options = {}, name = 'f') {
  const { analysis, source } = analysed(`\n${code}`, { options });
  const plan = analysis.tagPlansIn(source).find((each) => each.name === name);
  return [
    ...plan.missing.map(({ tag, type, description }) => `@${tag} {${type}} ${description}`.trim()),
    ...plan.falsified.map(({ types }) => `false ${types}`),
    ...plan.stale.map(({ type }) => `stale ${type}`),
  ];
}

describe('tag plans', () => {
  // prettier-ignore
  test.each([
    ['name the call or quote the message', 'function f(n) { jam(); throw new Leak(`tank ${n} is open`); }', ['@throws {Jam} From `jam`.', '@throws {Leak} tank … is open']],
    ['look through callbacks and rethrows', 'function f() { try { [1].map(() => jam()); } catch (e) { throw e; } }', ['@throws {Jam} From `jam`.']],
    ['name the method, not what made its object', 'class A { read() { jam(); } } const open = () => ({ read: leak });\nfunction f() { open().read(); }', ['@throws {Leak} From `read`.']],
    ['name what a wrapper runs', 'function f(o: { task: () => void }) { o.task(); }', ['@throws {unknown} Whatever `o.task` throws.']],
    ['spell a symbol key as code does', 'const key = Symbol();\nfunction f(o: { [key]: () => void }) { o[key](); }', ['@throws {unknown} Whatever `o[key]` throws.']],
    ['know their own wrapper tag once it is escaped', '/** @throws {unknown} Whatever `o.a\\@b` throws. */\nfunction f(o: { "a@b": () => void }) { o["a@b"](); }', []],
    ['write never where it is proven', 'function f() {}', ['@throws {never}']],
    ['write nothing for an incomplete function', 'function f() { mystery(); }', []],
    ['withhold never from a variable that is given another function', 'let f = () => {}; export function swap() { f = jam; }', []],
    ['name a stored error', 'const kept = { error: new Jam() };\nfunction f() { throw kept.error; }', ['@throws {Jam} From `kept.error`.']],
    ['let a base class cover its subclasses', '/** @throws {Jam} */ function f() { paperJam(); }', []],
    ['replace a false never', '/** @throws {never} */ function f() { leak(); }', ['@throws {Leak} From `leak`.', 'false never']],
    ['find a stale tag', '/** @throws {Jam} */ function f() {}', ['stale Jam']],
    ['keep a tag that unknown code may explain', '/** @throws {Jam} */ function f() { mystery(); }', []],
    ['keep a stale tag off the overloads', 'function f(a: 1): void;\n/** @throws {Jam} */ function f(a) {}', []],
  ])('%s', (_, code, expected) => {
    expect(planOf(code)).toEqual(expected);
  });

  test.each(['Copyright Acme. All rights reserved.', 'MIT License', '@jest-environment node'])(
    'see no doc in the header %j',
    (header) => {
      const snapshot = snapshotOf({ 'a.ts': `/** ${header} */\nexport function f() {}` });
      const [plan] = createAnalysis(snapshot, DEFAULT_OPTIONS).tagPlansIn(sourceOf(snapshot, 'a.ts'));
      expect(plan.doc).toBeUndefined();
    },
  );

  test('withhold never from a method whose override throws', () => {
    expect(planOf('class A { run() {} } class B extends A { run() { jam(); } }', {}, 'A.run')).toEqual([]);
  });

  test('withhold never from a field that is replaced, but not from a method that is only bound', () => {
    const code =
      'class A { on = () => {}; run() {} constructor(fn: () => void) { this.on = fn; this.run = this.run.bind(this); } }';
    expect(planOf(code, {}, 'A.on')).toEqual([]);
    expect(planOf(code, {}, 'A.run')).toEqual(['@throws {never}']);
  });

  test('fold a long list into the nearest common base', () => {
    const names = ['A', 'B', 'C', 'D', 'E', 'F'];
    const code = `${names.map((name) => `class ${name} extends Jam {}`).join(' ')}
      function g(n) { ${names.map((name) => `if (n) throw new ${name}();`).join(' ')} }
      function f() { g(1); leak(); }`;
    expect(planOf(code)).toEqual(['@throws {Jam} From `g`.', '@throws {Leak} From `leak`.']);
    expect(planOf(code, {}, 'g')).toHaveLength(6);
  });

  test('fold platform errors into Error only where that is listed anyway', () => {
    const throwing = (names) =>
      `function f(n) { ${names.map((name) => `if (n) throw new ${name}();`).join(' ')} }`;
    const many = ['Jam', 'Leak', 'EvalError', 'RangeError', 'SyntaxError', 'TypeError', 'URIError'];
    expect(planOf(throwing(many))).toHaveLength(7);
    expect(planOf(throwing([...many, 'Error']))).toEqual([
      '@throws {Error}',
      '@throws {Jam}',
      '@throws {Leak}',
    ]);
  });

  // prettier-ignore
  test.each([
    [{ requireNever: false }, 'function f() {}', []],
    [{ uncheckedErrors: ['Jam'] }, 'function f() { paperJam(); }', []],
    [{ allowErrorBubbling: false }, 'function f() { jam(); throw new Leak(); }', ['@throws {Leak}']],
    [{ strictMode: true }, '/** @throws {Error} */ function f() { jam(); }', ['@throws {Jam} From `jam`.']],
    [{ rejectionStyle: 'promise' }, 'function f() { jam(); return leakLater(); }', ['@throws {Jam} From `jam`.', '@throws {Promise<Leak>} From `leakLater`.']],
    [{ rejectionStyle: 'rejects' }, 'async function f() { jam(); }', ['@rejects {Jam} From `jam`.']],
    [{}, '/** @rejects {Jam} */ async function f() { jam(); }', []],
  ])('follow %j', (options, code, expected) => {
    expect(planOf(code, options)).toEqual(expected);
  });
});

test('explain goes through a wrapper down to the throw', () => {
  const { analysis, source } = analysed(
    'function run(fn: () => void) {\nfn(); }\nfunction f() {\nrun(() =>\njam()); }',
  );
  const [chain] = analysis.explain(analysis.functionsIn(source).find(({ name }) => name === 'f'));
  expect(chain.steps.map(({ file, line, text }) => `${file.split('/').pop()}:${line} ${text}`)).toEqual([
    'main.ts:4 calls `run`',
    'main.ts:2 calls `fn`',
    'main.ts:5 calls `jam`',
    'faults.ts:6 throws Jam',
  ]);
});
