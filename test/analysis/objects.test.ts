import { describe, expect, test } from 'vitest';
import { infers, verdicts } from '../support/inference.js';

/** Each row has the code twice: with `CODE` as a function that fails, `f` is not proven, and with one that cannot, it is. */
function dependsOnCode(rows, setting = {}) {
  test.each(rows)('%s', (_, code) => {
    const verdictWith = (name) =>
      verdicts(`function quiet(): any { return 1; } ${code.replaceAll('CODE', name)}`, setting).f;
    expect([verdictWith('(jam as () => any)') === 'never', verdictWith('quiet')]).toEqual([false, 'never']);
  });
}

const MONEY = 'class Money { valueOf(): number { return CODE(); } toString(): string { return CODE(); } }';

// prettier-ignore
describe('conversions', () => dependsOnCode([
  ...['~m', 'm << 1', 'm == 1', 'm++', 'm -= 1', '`${m ?? 1}`', '`${[[m]]}`', '({ [m]: 1 })', 'm in {}', 'Number(m)', 'Math.max(m)', 'parseInt(m)', 'isNaN(m)', "'a'.concat(m)", "'a'.includes(m)", 'new Date(m)', 'new Error(m)', '[m, m].sort()'].map((use) =>
    [use, `${MONEY} function f() { let m: any = new Money(); return ${use}; }`]),
  ['through a helper', `${MONEY} const show = (it: unknown) => \`\${it}\`; function f() { return show(new Money()); }`],
  ['deep in JSON', 'const data = { a: { get b(): number { return CODE(); } } }; function f(it: { a: { b: number } }) { return JSON.stringify(it); } f(data);'],
  ['a test of instances', 'class Even { static [Symbol.hasInstance]() { return CODE(); } } const Kind: any = Even; function f(it: object) { return it instanceof Kind; }'],
]));

// prettier-ignore
describe('code behind a member', () => dependsOnCode([
  ['a getter behind an interface that requires nothing', 'interface Options { size?: number } class Lazy { get size(): number { return CODE(); } } function f(it: Options) { return it.size; } f(new Lazy());'],
  ['a getter that a decorator defines', 'function lazy(target: any, key: string) { Object.defineProperty(target, key, { get: () => CODE() }); } class A { @lazy declare size: number; } function f(a: A) { return a.size; }'],
  ['a getter on a prototype', 'class A { declare size: number; } for (const key of ["size"]) Object.defineProperty(A.prototype, key, { get: () => CODE() }); function f(a: A) { return a.size; }'],
  ['a proxy as a prototype', 'const child = Object.create(new Proxy({}, { get: () => CODE() })); function f() { return void child.size; }'],
  ['a proxy in a parameter pattern', 'function size({ n }: { n: number }) { return n; } function f() { return size(new Proxy({ n: 1 }, { get: () => CODE() })); }'],
  ['a proxy in a global', '(globalThis as any).env = new Proxy({}, { has: () => CODE() }); function f() { return "a" in (globalThis as any).env; }'],
  ['a proxy that an event carries', 'class Bus { all: ((it: { n: number }) => void)[] = []; } const bus = new Bus(); function f(it: { n: number }) { return it.n; } bus.all.push(f); bus.all.forEach((each) => each(new Proxy({ n: 1 }, { get: () => CODE() })));'],
  ['a method under a key', 'class A { run() {} set(key: string) { (this as any)[key] = CODE; } } function f(a: A) { a.run(); }'],
  ['a static one', 'class A { static run() {} } Object.assign(A, { run: CODE }); function f() { A.run(); }'],
  ['a mixin of descriptors', 'class A { run() {} } class B { run() { CODE(); } stop() {} } for (const key of Object.getOwnPropertyNames(B.prototype)) Object.defineProperty(A.prototype, key, Object.getOwnPropertyDescriptor(B.prototype, key)!); function f(a: A) { a.run(); }'],
  ['a patched prototype of the platform', 'Array.prototype.includes = CODE; function f(list: string[]) { return list.includes("a"); }'],
  ['a patched console', 'Object.assign(console, { log: CODE }); function f() { console.log("a"); }'],
  ['an iterator on a list', 'class Rows extends Array<number> { *[Symbol.iterator](): any { CODE(); } } function f(rows: number[]) { for (const row of rows); } f(new Rows());'],
  ['a table that an alias fills', 'const table = new Set<() => void>(); const alias = table; alias.add(CODE); function f() { table.forEach((each) => each()); }'],
  ['a list in a list', 'const rows = [[() => {}]]; for (const row of rows) row.push(CODE); function f() { rows[0][1](); }'],
  ['a function that a loop assigns', 'let run = () => {}; for (run of [CODE]); function f() { run(); }'],
  ["a method's decorator, as its class is made", 'function mark(...given: any[]) { CODE(); } function f() { class A { @mark run() {} } }'],
], { compilerOptions: { experimentalDecorators: true } }));

// prettier-ignore
describe('objects that refuse a change', () => infers([
  ['frozen in a helper', 'const lock = (it: object) => Object.freeze(it); const size = { n: 1 }; lock(size); function f() { size.n = 2; }', 'TypeError'],
  ['a parameter that is frozen first', 'export function f(it: { n: number }) { Object.freeze(it); it.n = 2; }', 'TypeError'],
  ['frozen once it is built', 'function f() { const out: number[] = []; out.push(1); return Object.freeze(out); }', 'never'],
  ['or at the end of its constructor', 'class P { n: number; constructor() { this.n = 1; Object.freeze(this); } } function f() { return new P(); }', 'never'],
  ["a field after a base's constructor froze", 'class P { constructor() { Object.freeze(this); } } class Q extends P { n = 1; } function f() { return new Q(); }', 'TypeError'],
  ['a copy is not', 'const base = Object.freeze({ n: 1 }); function f() { const copy = { ...base }; copy.n = 2; return copy; }', 'never'],
  ['nor a look-alike', 'const [a, b] = [Object.freeze({ n: 1 }), 1]; const c = { n: 1 }; function f() { c.n = a.n + b; }', 'never'],
  ['a sealed object takes no new member', 'const it: { n: number; m?: number } = Object.seal({ n: 1 }); function f() { it.m = 1; }', 'TypeError'],
  ['but a change of an old one', 'const it = Object.seal({ n: 1 }); function f() { it.n = 2; }', 'never'],
  ["a function's name", 'function g() {} function f() { (g as any).name = "h"; }', 'TypeError'],
  ['the head of a loop', 'const it = Object.freeze({ n: 1 }) as { n: number }; function f() { for (it.n of [1]); }', 'TypeError'],
  ["a module's exports", "import * as all from './faults'; function f() { (all as any).jam = 1; }", 'TypeError'],
  ['a proxy that an async function returns', 'async function f() { return new Proxy({ n: 1 }, { get: () => jam(1) }); }', 'rejects Jam'],
  ['a typed array', 'function f(bytes: Float32Array) { Object.freeze(bytes); }', 'TypeError'],
  ['no prototype, no text', 'function f() { return `${Object.create(null)}`; }', 'TypeError'],
  ['a symbol in a template', 'const id: any = Symbol(); function f() { return `${id}`; }', 'TypeError'],
  ['but not as a key', 'const id: any = Symbol(); function f(it: any) { return String(id) + it[id]; }', 'never'],
  ['keys may be symbols', 'function f(it: object) { return Reflect.ownKeys(it).join(); }', 'TypeError'],
  ['a proxy that refuses', 'const it = new Proxy({ n: 1 }, { set: () => false }); function f() { it.n = 2; }', 'incomplete'],
  ['a proxy of a map', 'const it = new Proxy(new Map(), {}); function f() { it.has(1); }', 'incomplete'],
  ['a resolve that is kept', 'let done: (it: unknown) => void; export const end = () => [done].forEach((each) => each(jamLater(1))); function f() { return new Promise((resolve) => { done = resolve; }); }', 'rejects Jam'],
  ['or given to a timer', 'function f() { return new Promise((resolve) => setTimeout(resolve, 1)); }', 'never'],
]));

test('a function that may be replaced is not proven itself', () => {
  const code = 'class A { run = () => {}; patch(key: string) { (this as any)[key] = jam; } }';
  expect(verdicts(code)['A.run']).toBe('incomplete');
});

test('syntax that has no rule is unknown', () => {
  expect(verdicts('function f(a) { with (a) b; }', { file: 'main.cjs' }).f).toBe('incomplete');
});

const packageOf = (name, code) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', main: 'index.js' }),
  [`node_modules/${name}/index.js`]: code,
  [`node_modules/${name}/index.d.ts`]:
    'export function make<T>(it: T, other?: unknown): T; export const ready: { n: number };',
});
const files = {
  ...packageOf(
    'strict',
    'exports.make = (it) => new Proxy(it, { get() { throw new Error(); } }); exports.ready = exports.make({});',
  ),
  ...packageOf('ice', "exports.make = require('./inner.js');"),
  'node_modules/ice/inner.js': 'module.exports = (it) => Object.freeze(it);',
  ...packageOf('plain', 'exports.make = (it) => ({ ...it }); exports.ready = { n: 1 };'),
};

// prettier-ignore
describe("a package's objects", () => infers([
  ['may be proxies, whatever is declared', "import { make } from 'strict'; const env = make({ n: 1 }); function f() { return env.n; }", 'incomplete'],
  ['also those that it exports', "import { ready } from 'strict'; function f() { return ready.n; }", 'incomplete'],
  ['or frozen', "import { make } from 'ice'; const next = make({ list: [1] }); function f() { next.list.push(2); }", 'incomplete'],
  ['as may what it is given', "import { make } from 'ice'; const base = { inner: { n: 1 } }; make(base); function f() { base.inner.n = 2; }", 'incomplete'],
  ['which can still be read', "import { make } from 'ice'; const next = make({ n: 1 }); function f() { return next.n; }", 'never'],
  ['are plain if its code shows neither', "import { make, ready } from 'plain'; const it = make({ n: 1 }); function f() { it.n = ready.n; }", 'never'],
  ['are unknown if it is not installed', "import { ready } from 'gone'; function f() { return void ready.n; }", 'incomplete'],
  ["unlike those of the build's own modules", "import { ready } from '#config'; function f() { return void ready.n; }", 'never'],
  ['it may merge its arguments', "import { make } from 'plain'; const it = { run() {} }; make(it, { run: jam }); function f() { it.run(); }", 'incomplete'],
], { files }));
