import { describe, expect, test } from 'vitest';
import { analysed, infers } from '../support/inference.js';

// prettier-ignore
describe('written tags, as callers see them', () => infers([
  ['add to an incomplete function', '\n/** @throws {Stall} */ function g() { mystery(); } function f() { g(); }', 'Stall, incomplete'],
  ['come in several spellings', '\n/**\n * @exception {Jam | Leak}\n * @throws {@link Stall} or {@link PaperJam}\n */ function g() {} function f() { g(); }', 'Jam, Leak, PaperJam, Stall'],
  ['may be spelled @throw', '\n/** @throw {Jam} */ function g() {} function f() { g(); }', 'Jam'],
  ['reject where the function is async', '\n/** @throws {Stall} */ async function g() {} function f() { return g(); }', 'rejects Stall'],
  ['add nothing where the code accounts for them', '\n/** @throws {Error} */ function g() { jam(); } function f() { g(); }', 'Jam'],
  ['add nothing where they only repeat the analysis', '\n/** @throws {Jam} From `jam`. */ function g() {} function f() { g(); }', 'never'],
  ['rule out never where they have no type', '\n/** @throws if it rains */ function g() {} function f() { g(); }', 'incomplete'],
  ['prove nothing where they are a bare never', '\n/** @throws {never} */ function g() { mystery(); } function f() { g(); }', 'incomplete'],
  ['are trusted where they say never over unknown calls', '\n/** @throws {never} It cannot. */ function g() { mystery(); } function f() { g(); }', 'never'],
  ['are trusted for a promise that unknown code returns', '\n/** @throws {never} It cannot. */ function g() { return mystery(); } async function f() { await g(); }', 'never'],
  ['do not vouch for a promise that is handed back', '\n/** @throws {never} It cannot. */ function g(p) { return p; } declare const later: Promise<void>; async function f() { await g(later); }', 'incomplete'],
  ['do not vouch for a promise that was found somewhere', 'declare const box: any;\n/** @throws {never} It cannot. */ function g() { return box.value; } async function f() { await g(); }', 'incomplete'],
  ['do not vouch for an iterable that is handed back', 'declare const rows: Iterable<number>;\n/** @throws {never} It cannot. */ function g() { return rows; } function f() { for (const row of g()); }', 'incomplete'],
  ['do not vouch for an argument where the code needs no trust', 'import { handle } from "handles"; class Timer { clear() {} }\n/** @throws {never} */ function g(timer: Timer | number) { timer.clear(); } function f() { g(handle); }', 'incomplete'],
  ['are not, once an error is known', '\n/** @throws {never} */ function g() { mystery(); jam(); } function f() { g(); }', 'Jam, incomplete'],
  ['speak for one value of a field', 'class A {\n/** @throws {never} */ on = () => {};\nset(fn: () => void) { this.on = fn; } } declare const a: A; function f() { a.on(); }', 'incomplete'],
  ['are not read from a code sample', '\n/** Write `x @throws {Jam}` above it. */ function g() {} function f() { g(); }', 'never'],
]));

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

test.each([
  'const [value, error] = await awaitable(jamLater()); if (error !== null) throw error;',
  'unwrap(await awaitable(jamLater()));',
])('explain passes over the helpers in `%s`', (body) => {
  const { analysis, source } = analysed(`
    async function awaitable<T>(value: T) { try { return [await value, null]; } catch (error) { return [undefined, error]; } }
    function unwrap(result: unknown[]) { if (result[1] !== null) throw result[1]; }
    async function f() { ${body} }`);
  const chains = analysis.explain(analysis.functionsIn(source).find(({ name }) => name === 'f'));
  expect(chains.find(({ error }) => error === 'Jam').steps.map(({ text }) => text)).toEqual([
    'calls `jamLater`',
    'calls `jam`',
    'throws Jam',
  ]);
});
