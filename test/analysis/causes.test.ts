import { expect, test } from 'vitest';
import { analysed } from '../support/inference.js';

function causesOf(code, setting = {}) {
  const { analysis, source } = analysed(code, setting);
  const summary = analysis.functionsIn(source).find(({ name }) => name === 'f');
  return { causes: analysis.causesOf(summary), chains: analysis.explain(summary) };
}

const triggersOf = (code, setting?) =>
  causesOf(code, setting)
    .causes.map(({ trigger }) => trigger)
    .join(' ');

// prettier-ignore
test.each([
  ['a refusal', "function f(n) { if (n > 9) throw new Error('Too many'); }", 'input'],
  ['parsing', 'function f(text: string) { JSON.parse(text); }', 'input'],
  ['a copy through JSON', 'function f(rows: number[]) { JSON.parse(JSON.stringify(rows)); }', 'misuse'],
  ['the network', 'async function f(url: string) { await fetch(url); }', 'surroundings'],
  ['a bad status', "function f(reply: Response) { if (!reply.ok) throw new Error('No list'); }", 'surroundings'],
  ['a class named for an outage', 'class TimeoutError extends Error {} function f() { throw new TimeoutError(); }', 'surroundings'],
  ['an argument of the wrong type', "function f(n) { if (typeof n !== 'number') throw new TypeError('No number'); }", 'misuse'],
  ['a validator', "function validate(n) { if (typeof n !== 'number') throw new TypeError('No number'); } function f(n) { validate(n); }", 'input'],
  ['an invariant', "function invariant(ok, why: string) { if (!ok) throw new Error(why); } function f(n) { invariant(n, 'No rows'); }", 'misuse'],
  ['a switch that has every case', "function f(n: 1 | 2) { switch (n) { case 1: case 2: return; default: throw new Error('Odd'); } }", 'misuse'],
  ['a switch that has not', "function f(n: number) { switch (n) { case 1: return; default: throw new Error('Odd'); } }", 'input'],
  ['the order of calls', "class A { ready = false; run() { if (!this.ready) throw new Error('Too soon'); } } function f(a: A) { a.run(); }", 'misuse'],
  ['a closed connection', "class A { closed = false; run() { if (this.closed) throw new Error('The connection is closed'); } } function f(a: A) { a.run(); }", 'surroundings'],
  ['one class with two triggers', 'async function f(a: object, url: string) { JSON.stringify(a); await fetch(url); }', 'misuse surroundings'],
])('the trigger of %s', (_, code, expected) => {
  expect(triggersOf(code)).toBe(expected);
});

const dependency = (code: string) => ({
  file: 'main.js',
  files: {
    'node_modules/dep/package.json': '{ "name": "dep", "version": "1.0.0" }',
    'node_modules/dep/index.js': code,
  },
});

// prettier-ignore
test.each([
  ["throw new Error('Unexpected token ' + text)", 'input', 'Unexpected token <text>'],
  ["throw new Error('The depth option must be a number')", 'misuse', 'The depth option must be a number'],
  ['fail(`No route to ${text}: connection refused`)', 'surroundings', 'No route to <text>: connection refused'],
  ['JSON.parse(text)', 'input', 'the text is not valid JSON'],
])("a package's `%s` is %s", (statement, trigger, reason) => {
  const code = `function fail(why) { throw new Error(why); } exports.run = (text) => { if (text.length > 9) ${statement}; };`;
  const { causes } = causesOf("import { run } from 'dep'; function f(text) { run(`${text}`); }", dependency(code));
  expect(causes).toMatchObject([{ trigger, reasons: [reason] }]);
});

test('externals can give a reason, and list no misuse', () => {
  const options = { externals: { 'dep.run': ['TypeError:E_BAD: the text is odd'] } };
  const { causes } = causesOf("import { run } from 'dep'; function f() { run(); }", { options });
  expect(causes).toEqual([{ error: 'TypeError', trigger: 'input', reasons: ['the text is odd'] }]);
});

test('a chain has the trigger and the reason of its throw', () => {
  expect(causesOf('function f(n) { jam(n); }').chains).toMatchObject([
    { error: 'Jam', trigger: 'input', reason: 'jammed' },
  ]);
});

test('a reason comes up a chain that is longer than the stack', () => {
  const chain = Array.from(
    { length: 3000 },
    (_, n) => `function g${n}(): void { ${n ? `g${n - 1}()` : "throw new Jam('deep')"}; }`,
  );
  expect(causesOf(`${chain.join('\n')}\nfunction f() { g2999(); }`).causes).toMatchObject([
    { reasons: ['deep'] },
  ]);
});
