import { describe, expect, test } from 'vitest';
import { createAnalysis } from '../../src/analysis/index.js';
import { DEFAULT_OPTIONS } from '../../src/config/options.js';
import { findMissingTags, findStaleTags } from '../../transforms/add-throws/facts/comparison.js';
import { analysed } from '../support/inference.js';
import { snapshotOf, sourceOf } from '../support/project.js';

function differencesOf(code, options = {}, name = 'f') {
  const { analysis, source, snapshot } = analysed(`\n${code}`, { options });
  const report = analysis.reportsIn(source).find((each) => each.name === name);
  const context = { analysis, snapshot, options: { ...DEFAULT_OPTIONS, ...options } };
  const found = {
    missing: [],
    falsified: [],
    ...findMissingTags(report, context),
    stale: findStaleTags(report, context)?.stale ?? [],
  };
  return [
    ...found.missing.map(({ tag, type, description }) => `@${tag} {${type}} ${description}`.trim()),
    ...found.falsified.map(({ types }) => `false ${types}`),
    ...found.stale.map(({ type }) => `stale ${type}`),
  ];
}

describe('new tags', () => {
  // prettier-ignore
  test.each([
    ['name the call or quote the message', 'function f(n) { jam(); throw new Leak(`tank ${n} is open`); }', ['@throws {Leak} tank <n> is open', '@throws {Jam} From `jam`: jammed']],
    ['look through callbacks and rethrows', 'function f() { try { [1].map(() => jam()); } catch (e) { throw e; } }', ['@throws {Jam} From `jam`: jammed']],
    ['name the method, not what made its object', 'class A { read() { jam(); } } const open = () => ({ read: leak });\nfunction f() { open().read(); }', ['@throws {Leak} From `read`: leaking']],
    ['name what a wrapper runs', 'function f(o: { task: () => void }) { o.task(); }', ['@throws {unknown} Whatever `o.task` throws.']],
    ['say that an element runs', 'function f(hooks: (() => void)[]) { for (const hook of hooks) hook(); }', ['@throws {unknown} Whatever `hooks[…]` throws.']],
    ['keep a wrapper tag that names only the list', '/** @throws {unknown} Whatever `hooks` throws. */\nfunction f(hooks: (() => void)[]) { for (const hook of hooks) hook(); }', []],
    ['spell a symbol key as code does', 'const key = Symbol();\nfunction f(o: { [key]: () => void }) { o[key](); }', ['@throws {unknown} Whatever `o[key]` throws.']],
    ['know their own wrapper tag once it is escaped', '/** @throws {unknown} Whatever `o.a\\@b` throws. */\nfunction f(o: { "a@b": () => void }) { o["a@b"](); }', []],
    ['write never where it is proven', 'function f() { return 1; }', ['@throws {never}']],
    ['write nothing for an incomplete function', 'function f() { mystery(); }', []],
    ['withhold never from a variable that is given another function', 'let f = () => 1; export function swap() { f = jam; }', []],
    ['name a stored error', 'const kept = { error: new Jam() };\nfunction f() { throw kept.error; }', ['@throws {Jam} From `kept.error`.']],
    ['let a base class cover its subclasses', '/** @throws {Jam} */ function f() { paperJam(); }', []],
    ['replace a false never', '/** @throws {never} */ function f() { leak(); }', ['@throws {Leak} From `leak`: leaking', 'false never']],
    ['find a stale tag', '/** @throws {Jam} */ function f() {}', ['stale Jam']],
    ['keep a tag that unknown code may explain', '/** @throws {Jam} */ function f() { mystery(); }', ['@throws {unknown} Whatever `mystery` throws.']],
    ['say that a list is partial', 'function f() { jam(); mystery(); }', ['@throws {Jam} From `jam`: jammed', '@throws {unknown} Whatever `mystery` throws.']],
    ['say it once for a wrapper', 'function f(fn: () => void) { fn(); jam(); mystery(); }', ['@throws {Jam} From `jam`: jammed', '@throws {unknown} Whatever `fn` or `mystery` throws.']],
    ['keep the caveat while the call is there', '/**\n * @throws {Jam}\n * @throws {unknown} Whatever `mystery` throws.\n */ function f() { jam(); mystery(); }', []],
    ['drop the caveat of a complete function', '/**\n * @throws {Jam}\n * @throws {unknown} Whatever `mystery` throws.\n */ function f() { jam(); }', ['false unknown']],
    ['renew a caveat whose call is gone', '/**\n * @throws {Jam}\n * @throws {unknown} Whatever `riddle` throws.\n */ function f() { jam(); mystery(); }', ['@throws {unknown} Whatever `mystery` throws.', 'false unknown']],
    ['take an unknown of the author for the caveat', '/**\n * @throws {Jam}\n * @throws {*} Anything else.\n */ function f() { jam(); mystery(); }', []],
    ['quote every message', 'function f(n) { if (n) throw new Jam("Full."); throw new Jam("Empty."); }', ['@throws {Jam} Full; Empty']],
    ['count a throw whose message is unknown', 'function f(n) { if (n) throw new Jam("Full"); throw new Jam(n); }', ['@throws {Jam} Full; and 1 more']],
    ['name every call', 'function g() { jam(); } function f() { jam(); g(); }', ['@throws {Jam} From `jam` or `g`: jammed']],
    ['join a message and a call', 'function f(n) { jam(); throw new Jam("Full"); }', ['@throws {Jam} Full; or from `jam`: jammed']],
    ['carry up the message of a plain Error', 'function h() { throw new Error("No ink"); } function g() { h(); } function f() { g(); }', ['@throws {Error} From `g`: No ink']],
    ['carry up the message given to a helper', 'function need(ok, why: string) { if (!ok) throw new Error(why); } function f(n) { need(n, "No ink"); }', ['@throws {Error} From `need`: No ink']],
    ['carry up codes, beside the messages of the rest', 'function g(n) { if (n) throw Object.assign(new Error("No ink"), { code: "NO_INK" }); throw new Error("No paper"); } function f() { g(1 + Math.random()); }', ['@throws {Error} From `g`: No ink (NO_INK); No paper']],
    ['count the messages that are not known', 'function g(n) { throw new Error(n); } function h() { throw new Error("No ink"); } function f(n) { g(n); h(); }', ['@throws {Error} From `h` or `g`: No ink; and 1 more']],
    ['withhold never from a factory of throwers', 'const f = () => () => () => jam();', []],
    ['withhold never from a factory that returns one by name', 'function f() { return jamLater; }', []],
    ['give never to a factory of quiet functions', 'const f = () => () => 1;', ['@throws {never}']],
    ['withhold never inside arguments', 'mystery(() => {\nfunction f() { return 1; } });', []],
    ['keep a never that stands on a factory', '/** @throws {never} */ const f = () => () => jam();', []],
    ['read the plain words of TSDoc', '/** @throws never */ function f() { leak(); }', ['@throws {Leak} From `leak`: leaking', 'false never']],
    ['keep a stale tag off the overloads', 'function f(a: 1): void;\n/** @throws {Jam} */ function f(a) {}', []],
  ])('%s', (_, code, expected) => {
    expect(differencesOf(code)).toEqual(expected);
  });

  test.each(['Copyright Acme. All rights reserved.', 'MIT License', '@jest-environment node'])(
    'see no doc in the header %j',
    (header) => {
      const snapshot = snapshotOf({ 'a.ts': `/** ${header} */\nexport function f() {}` });
      const [found] = createAnalysis(snapshot, DEFAULT_OPTIONS).reportsIn(sourceOf(snapshot, 'a.ts'));
      expect(found.doc).toBeUndefined();
    },
  );

  test('withhold never from a method whose override throws', () => {
    expect(
      differencesOf(
        'class A { run() { return 1; } } class B extends A { run() { return jam(); } }',
        {},
        'A.run',
      ),
    ).toEqual([]);
  });

  test('withhold never from a field that is replaced, but not from a method that is only bound', () => {
    const code =
      'class A { on = () => 1; run() { return 1; } constructor(fn: () => void) { this.on = fn; this.run = this.run.bind(this); } }';
    expect(differencesOf(code, {}, 'A.on')).toEqual([]);
    expect(differencesOf(code, {}, 'A.run')).toEqual(['@throws {never}']);
  });

  test('fold a long list into the nearest common base', () => {
    const names = ['A', 'B', 'C', 'D', 'E', 'F'];
    const code = `${names.map((name) => `class ${name} extends Jam {}`).join(' ')}
      function g(n) { ${names.map((name) => `if (n) throw new ${name}();`).join(' ')} }
      function f(n) { g(n); leak(); }`;
    expect(differencesOf(code)).toEqual([
      '@throws {Jam} From `g`: If `n`',
      '@throws {Leak} From `leak`: leaking',
    ]);
    expect(differencesOf(code, {}, 'g')).toHaveLength(6);
  });

  test('fold built-in errors from calls before any other, in a full list', () => {
    const throwing = (names) => names.map((name) => `if (n) throw new ${name}();`).join(' ');
    const helper = `function g(n) { ${throwing(['EvalError', 'RangeError', 'SyntaxError', 'TypeError', 'URIError'])} }`;
    const code = `function f(n) { g(n); ${throwing(['Jam', 'PaperJam'])} }`;
    const builtIn = '@throws {Error} Built-in: EvalError, RangeError, SyntaxError, TypeError or URIError.';
    expect(differencesOf(`${helper} ${code}`, { tagDetail: 'full' })).toEqual([
      '@throws {Jam} If `n`.',
      '@throws {PaperJam} If `n`.',
      builtIn,
    ]);
    expect(differencesOf(`${helper}\n/** ${builtIn} */ ${code}`, { tagDetail: 'full' })).toEqual([
      '@throws {Jam} If `n`.',
      '@throws {PaperJam} If `n`.',
    ]);
  });

  // prettier-ignore
  test.each([
    [{ requireNever: false }, 'function f() { return 1; }', []],
    [{ uncheckedErrors: ['Jam'] }, 'function f() { paperJam(); }', []],
    [{ allowErrorBubbling: false }, 'function f() { jam(); throw new Leak(); }', ['@throws {Leak} Always']],
    [{ strictMode: true }, '/** @throws {Error} */ function f() { jam(); }', ['@throws {Jam} From `jam`: jammed']],
    [{ rejectionStyle: 'promise' }, 'function f() { jam(); return leakLater(); }', ['@throws {Jam} From `jam`: jammed', '@throws {Promise<Leak>} From `leakLater`: leaking']],
    [{ rejectionStyle: 'rejects' }, 'async function f() { jam(); }', ['@rejects {Jam} From `jam`: jammed']],
    [{}, '/** @rejects {Jam} */ async function f() { jam(); }', []],
  ])('follow %j', (options, code, expected) => {
    expect(differencesOf(code, options)).toEqual(expected);
  });
});
