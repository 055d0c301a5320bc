import { describe, expect, test } from 'vitest';
import { infers, verdicts } from '../support/inference.js';

// prettier-ignore
describe('call forms', () => infers([
  ['a closure that is not called', 'function f() { return () => jam(); }', 'never'],
  ['an immediately invoked function', 'function f() { (() => jam())(); }', 'Jam'],
  ['aliases and destructuring', 'const tools = { jam, leak }; const { leak: run } = tools; function f() { run(); }', 'Leak'],
  ['a namespace import', "import * as all from './faults'; function f() { all.leak(); }", 'Leak'],
  ['a dynamic import', "async function f() { (await import('./faults')).jam(); }", 'rejects Jam'],
  ['call, apply and bind', 'function f() { jam.call(null); leak.apply(null, []); paperJam.bind(null); }', 'Jam, Leak'],
  ['a bound argument', 'const run = (fn: () => void) => fn(); function f() { run.bind(null, leak)(); }', 'Leak'],
  ['a tagged template', 'function f() { jam`x`; }', 'Jam'],
  ['overloads', 'function g(a: 1): void; function g(a: 2): void; function g(a) { jam(a); } function f() { g(1); }', 'Jam'],
  ['a default argument that is used', 'function g(a = jam()) {} function f() { g(); }', 'Jam'],
  ['a default argument that is not', 'function g(a = jam()) {} function f() { g(1); }', 'never'],
  ['a table of functions', 'const table = { a: jam, b: leak }; function f(key: "a" | "b") { table[key](); }', 'Jam, Leak'],
  ['a table that is filled later', 'const table: Record<string, () => void> = {}; table.a = jam; function f(key: string) { table[key](); }', 'Jam'],
  ['a list that others can reach', 'export const hooks: (() => void)[] = []; function f() { hooks.forEach((hook) => hook()); }', 'incomplete'],
  ['a list that is handed out', 'const hooks: (() => void)[] = []; export function all() { return hooks; } function f() { hooks.forEach((hook) => hook()); }', 'incomplete'],
  ['a member written under a computed key', 'function f(key: string) { const o: Record<string, () => void> = { run() {} }; o[key] = jam; o.run(); }', 'Jam'],
  ['a member written by reflection', "function f() { const o = { run() {} }; Reflect.set(o, 'run', jam); o.run(); }", 'Jam'],
  ['a reordered tuple', 'function f() { const pair = [() => 1, jam]; pair.reverse(); pair[0](); }', 'Jam'],
  ['a reassigned function', 'function g() {} export function swap() { (g as any) = jam; } function f() { g(); }', 'Jam'],
  ['mutual recursion', 'function g(n) { if (n) f(n); leak(); } function f(n) { g(n); jam(); }', 'Jam, Leak'],
  ['bigint division', 'function f(a: bigint, b: 0n | 1n) { return a / b + a / 2n; }', 'RangeError'],
]));

// prettier-ignore
describe('classes', () => infers([
  ['an implicit super call', 'class A { constructor() { jam(); } } class B extends A {} function f() { new B(); }', 'Jam'],
  ['a field initialiser', 'class A { size = leak(); run = () => jam(); } function f() { new A(); }', 'Leak'],
  ['a getter', 'class A { get v() { return jam(); } set v(x) { leak(); } } function f(a: A) { return a.v; }', 'Jam'],
  ['a setter', 'class A { get v() { return jam(); } set v(x) { leak(); } } function f(a: A) { a.v = 1; }', 'Leak'],
  ['a getter in a pattern', 'class A { get v() { return jam(); } } function f({ v }: A) {}', 'Jam'],
  ['a getter behind a key', 'class A { w = 1; get v() { return jam(); } } function f(a: A, key: keyof A) { return a[key]; }', 'Jam'],
  ['a getter in a copy', 'const o = { get v() { return jam(); } }; function f() { return { ...o }; }', 'Jam'],
  ['toString in a template', 'class A { toString() { return `${jam()}`; } } function f(a: A) { return `${a}`; }', 'Jam'],
  ['using', 'class A { [Symbol.dispose]() { leak(); } } function f() { using a = new A(); }', 'Leak'],
  ['a decorated method', 'declare const wrap: any; class A { @wrap run() {} } function f() { new A().run(); }', 'incomplete'],
  ['a callback kept by the constructor', 'class Job { constructor(private fn: () => void) {} run() { this.fn(); } } new Job(leak); function f() { new Job(jam).run(); }', 'Jam'],
  ['a method that is replaced', 'class A { run() {} } export function patch(a: A) { a.run = jam; } function f() { new A().run(); }', 'Jam'],
  ['a write to a dictionary does not replace one', 'class A { run() {} } export function g(d: Record<string, any>, v: any) { d.run = v; } function f(a: A) { a.run(); }', 'never'],
]));

const PUMPS = `interface Pump { start(): void }
  abstract class Base implements Pump { start() { this.prime(); } abstract prime(): void }
  class Old extends Base { prime() { jam(); } }
  class Cracked extends Base { prime() { leak(); } }`;

// prettier-ignore
describe('dispatch', () => infers([
  ['an interface', `${PUMPS} function f(pump: Pump) { pump.start(); }`, 'Jam, Leak'],
  ['a known instance', `${PUMPS} function f() { new Old().start(); }`, 'Jam'],
  ['super', `${PUMPS} class New extends Old { prime() { super.prime(); } } function f() { new New().prime(); }`, 'Jam'],
  ['a class without implements', `${PUMPS} class Loose { start() { paperJam(); } } function f(pump: Pump) { pump.start(); }`, 'Jam, Leak, PaperJam'],
  ['an object literal', `${PUMPS} export const spare: Pump = { start() { throw new Stall(); } }; function f(pump: Pump) { pump.start(); }`, 'Jam, Leak, Stall'],
  ['a namesake of another shape', `${PUMPS} class Race { start(lap: number, car: string) { paperJam(); } } function f(pump: Pump) { pump.start(); }`, 'Jam, Leak'],
  ['symbols of one name', 'namespace A { export const key = Symbol(); } namespace B { export const key = Symbol(); } class Base { [A.key]() { jam(); } } class Sub extends Base { [B.key]() { leak(); } } declare const base: Base; function f() { base[A.key](); }', 'Jam'],
  ['no implementation', 'interface Pump { start(): void } declare const pump: Pump; function f() { pump.start(); }', 'incomplete'],
]));

// prettier-ignore
describe('iteration', () => infers([
  ['a generator', 'function* f() { yield jam(); }', 'rejects Jam'],
  ['one that is only created', 'function* g() { yield jam(); } function f() { g(); }', 'never'],
  ['spread', 'function* g() { yield jam(); } function f() { return [...g()]; }', 'Jam'],
  ['next', 'function* g() { yield jam(); } function f() { g().next(); }', 'Jam'],
  ['delegation and Array.from', 'function* g() { yield jam(); } function* h() { yield* g(); } function f() { Array.from(h()); }', 'Jam'],
  ['an iterable class', 'class A { *[Symbol.iterator]() { yield leak(); } } function f(a: A) { for (const x of a); }', 'Leak'],
  ['for await', 'async function* g() { yield jam(); } async function f() { for await (const x of g()); }', 'rejects Jam'],
  ['an array', 'function f(pairs: [number, number][]) { for (const [a, b] of pairs); }', 'never'],
]));

test('follows CommonJS exports and prototypes', () => {
  const files = {
    'single.cjs': "module.exports = function () { throw new TypeError('x'); };",
    'many.cjs': `function Tank() {}
      Tank.prototype = { drain: function () { throw new RangeError('x'); } };
      function check() { throw new URIError('x'); }
      module.exports = { Tank, check };`,
  };
  const code = `const single = require('./single.cjs');
    const { Tank, check } = require('./many.cjs');
    exports.a = function () { single(); };
    exports.b = () => check();
    exports.c = function () { new Tank().drain(); };
    exports.d = function (thing) { thing.drain(); };`;
  expect(verdicts(code, { file: 'main.cjs', files })).toEqual({
    a: 'TypeError',
    b: 'URIError',
    c: 'RangeError',
    d: 'incomplete',
  });
});

test('finishes a very deep chain and a very long cycle', () => {
  const chain = Array.from({ length: 10_000 }, (_, n) => `function c${n}() { return c${n + 1}(); }`);
  const cycle = Array.from(
    { length: 2_000 },
    (_, n) => `function r${n}() { r${(n + 1) % 2_000}(); ${n === 700 ? 'leak();' : ''} }`,
  );
  const all = verdicts([...chain, 'function c10000() { return jam(); }', ...cycle].join('\n'));
  expect([all.c0, all.r0, all.r701]).toEqual(['Jam', 'Leak', 'Leak']);
});

test('finishes on a value that is given many parts of itself, and proves nothing false about it', () => {
  const parts = Array.from({ length: 120 }, (_, n) => `if (value.has${n}) value = value.part${n};`);
  const all = verdicts(`
    function unwrap(value: any) { ${parts.join('\n')} return value; }
    function f(input: any) { unwrap(input).run(); leak(); }
    function g() { unwrap({ has119: true, part119: { run: jam } }).run(); }
  `);
  expect(all.f).toMatch(/Leak, incomplete$/);
  expect(all.g).toContain('incomplete');
});

test('a typed helper stays exact however many questions its callers ask', () => {
  const callers = Array.from(
    { length: 100 },
    (_, n) =>
      `function f${n}() { same<{ run${n}(): void }>({ run${n}: ${n % 2 ? 'jam' : 'leak'} }).run${n}(); }`,
  );
  const all = verdicts(['function same<T>(value: T) { return value; }', ...callers].join('\n'));
  expect(callers.map((_, n) => all[`f${n}`])).toEqual(callers.map((_, n) => (n % 2 ? 'Jam' : 'Leak')));
});
