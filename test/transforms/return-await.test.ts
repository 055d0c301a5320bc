import { describe, expect, test } from 'vitest';
import type { Options } from '../../src/config/options.js';
import { returnAwait } from '../../transforms/return-await/transform.js';
import { testDocExamples } from '../support/doc-examples.js';
import { testFixtures } from '../support/fixtures.js';
import { migrate } from '../support/transform.js';

testFixtures(returnAwait);
testDocExamples(returnAwait);

const PRELUDE = `declare const p: Promise<number>, q: Promise<number> | undefined, c: boolean, loose: any;
declare function open(): Disposable & AsyncDisposable;\n`;

function run(code: string, mode: Options['returnAwait'] = 'in-try-catch') {
  const result = migrate(returnAwait, `${PRELUDE}${code}\nexport {};`, { options: { returnAwait: mode } });
  return { ...result, code: result.text.slice(PRELUDE.length, -'\nexport {};'.length) };
}
const inFunction = (body: string) => `async function f() { ${body} }`;

describe('modes', () => {
  const code = inFunction(
    'try { if (c) return p; return await p; } catch { if (c) return p; return await p; }',
  );
  test.each([
    ['in-try-catch', [true, true, false, false]],
    ['always', [true, true, true, true]],
    ['error-handling-correctness-only', [true, true, false, true]],
    ['never', [false, false, false, false]],
  ] as const)('%s', (mode, awaited) => {
    expect(run(code, mode).code.match(/return \w+/g)).toEqual(
      awaited.map((has) => (has ? 'return await' : 'return p')),
    );
  });
});

describe('error-handling contexts', () => {
  test.each([
    ['try { return p; } catch {}', 'The catch on line 3 will now receive'],
    ['try { return p; } finally {}', 'The finally on line 3 will now run after the promise settles.'],
    ['try {} catch { return p; } finally {}', 'The finally'],
    ['try { try {} finally { return p; } } catch {}', 'The catch'],
    ['using r = open(); { return p; }', 'will now be disposed after'],
    ['await using r = open(); return p;', 'disposed'],
    ['for (using r of [open()]) return p;', 'disposed'],
  ])('%s is one', (body, message) => {
    expect(run(inFunction(body)).changes).toMatchObject([
      { safe: false, message: expect.stringContaining(message) },
    ]);
  });

  test.each([
    'try {} catch { return p; }',
    'try {} finally { return p; }',
    'try { async () => p; } catch {}',
    'try { function sync() { try { return p; } catch {} } } catch {}',
    'if (c) return p; using r = open();',
    '{ using r = open(); } return p;',
  ])('%s is not', (body) => {
    expect(run(inFunction(body)).changes).toEqual([]);
  });

  test('the message names what the catch will receive', () => {
    const load = 'class NetError extends Error {} async function load() { throw new NetError(); }';
    expect(run(`${load}\n${inFunction('try { return load(); } catch {}')}`).changes).toMatchObject([
      { message: 'Await the returned promise. The catch on line 4 will now receive NetError.' },
    ]);
  });

  test('removing an await in one says what is lost', () => {
    expect(run(inFunction('try { return await p; } catch {}'), 'never').changes).toMatchObject([
      { safe: false, message: expect.stringContaining('will no longer receive') },
    ]);
  });

  test('an async generator awaits its result anyway, so the change is safe', () => {
    expect(run('async function* f() { try { return p; } catch {} }').changes).toMatchObject([{ safe: true }]);
  });

  test.each([
    ['for await (const row of loose as AsyncIterable<1>)', false],
    ['for (const row of loose as Generator<1>)', false],
    ['for (const row of [1])', true],
    ['for (const row of new Map().values())', true],
  ])('in %s, removing an await is safe: %s', (loop, safe) => {
    expect(run(inFunction(`${loop} return await p;`)).changes).toMatchObject([{ safe }]);
  });
});

describe('adding', () => {
  test.each([
    ['return q ?? p', 'return await (q ?? p)'],
    ['return (q ?? p)', 'return await (q ?? p)'],
    ['return(q || p)', 'return await (q || p)'],
    ['return[p][0]', 'return await [p][0]'],
    ['return loose as Promise<1>', 'return await (loose as Promise<1>)'],
    ['return p satisfies object', 'return await (p satisfies object)'],
    ['return <Promise<1>>loose', 'return await <Promise<1>>loose'],
    ['return q!', 'return await q!'],
    ['return f(), p', 'return await (f(), p)'],
    ['return c ? p : c ? 1 : q ?? p', 'return c ? await p : c ? 1 : await (q ?? p)'],
    ['return /* @__PURE__ */ p.then()', 'return await /* @__PURE__ */ p.then()'],
    ['return q ?? (async () => q ?? p)()', 'return await (q ?? (async () => await (q ?? p))())'],
    [
      'return q ?? (loose.f = async () => q ?? p)',
      'return await (q ?? (loose.f = async () => await (q ?? p)))',
    ],
  ])('%s', (before, after) => {
    expect(run(inFunction(before), 'always').code).toBe(inFunction(after));
  });

  test('awaits do not pile up on a cast', () => {
    const { changes, skipped } = run(inFunction('return (await loose) as Promise<1>'), 'always');
    expect(changes).toEqual([]);
    expect(skipped).toMatchObject([{ reason: expect.stringContaining('already awaited') }]);
  });
});

describe('removing', () => {
  test.each([
    ['async () => await p', 'async () => p'],
    ['async () => await(p)', 'async () => p'],
    ['async () => await (q ?? p)', 'async () => q ?? p'],
    ['async () => await (f(), p)', 'async () => (f(), p)'],
    ['async () => c ? await (q ?? p) : await 1', 'async () => c ? (q ?? p) : 1'],
    ['async () => await { a: 1 }', 'async () => ({ a: 1 })'],
    ['async () => await { p }.p', 'async () => ({ p }.p)'],
    ['async () => await ({ a: 1 })', 'async () => ({ a: 1 })'],
    ['async () => (await { a: 1 })', 'async () => ({ a: 1 })'],
    ['async () => await await { a: 1 }', 'async () => ({ a: 1 })'],
    ['async () => await (c ? await p : p)', 'async () => c ? p : p'],
    ['async () => { return await\n  p }', 'async () => { return p }'],
    ['async () => { return await /* why */ p }', 'async () => { return /* why */ p }'],
    ['async () => { return await // why\n  p }', 'async () => { return ( // why\n  p) }'],
    ['async <T extends Promise<1>>(x: T) => await x', 'async <T extends Promise<1>>(x: T) => x'],
  ])('%j', (before, after) => {
    const declare = (arrow: string) => `declare function f(): void; const g = ${arrow};`;
    expect(run(declare(before)).code).toBe(declare(after));
  });

  test.each(['any', 'unknown', 'T', 'T | undefined', 'T[keyof T]', 'object'])(
    'leaves the await of %s',
    (type) => {
      expect(run(`async function f<T>(x: ${type}) { return await x; }`, 'never').changes).toEqual([]);
    },
  );

  test('a value that is not a promise loses its await in every mode', () => {
    expect(run(inFunction('return await 1'), 'always').code).toBe(inFunction('return 1'));
  });
});

test('accepting one change leaves the anchor of its twin', () => {
  const code = PRELUDE + inFunction('if (c) return await p; return await p;');
  const [first, second] = migrate(returnAwait, code).changes;
  const { text } = migrate(returnAwait, code, { accept: (change) => change.anchor === first?.anchor });
  expect(migrate(returnAwait, text).changes.map((change) => change.anchor)).toEqual([second?.anchor]);
});
