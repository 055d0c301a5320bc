import { describe } from 'vitest';
import { infers } from '../support/inference.js';

// prettier-ignore
describe('promises', () => infers([
  ['throws apart from rejections', 'function f() { jam(); return leakLater(); }', 'Jam, rejects Leak'],
  ['try misses a promise that it does not await', 'async function f() { try { return jamLater(); } catch {} }', 'rejects Jam'],
  ['catch() misses a synchronous throw', 'function g() { leak(); return jamLater(); } function f() { return g().catch(() => 0); }', 'Leak'],
  ['a promise that is awaited outside the try', 'async function f() { let p; try { p = jamLater(); } catch {} await p; }', 'rejects Jam'],
  ['a dropped promise', 'async function f() { jamLater(); }', 'never'],
  ['then with two handlers', 'function f() { return jamLater().then(leak, () => 0); }', 'rejects Leak'],
  ['a handler that returns a promise', 'function f() { return jamLater().catch(leakLater); }', 'rejects Leak'],
  ['a handler that may be missing', 'function f(quiet: boolean) { return jamLater().catch(quiet ? () => 0 : undefined); }', 'rejects Jam'],
  ['finally', 'function f() { return jamLater().finally(leak); }', 'rejects Jam, rejects Leak'],
  ['an executor that throws', 'function f() { return new Promise(() => jam()); }', 'rejects Jam'],
  ['reject in a timer', 'function f() { return new Promise((_, no) => setTimeout(() => no(new Stall()), 1)); }', 'rejects Stall'],
  ['reject as a handler', 'function f() { return new Promise((yes, no) => { jamLater().then(yes, no); }); }', 'rejects Jam'],
  ['resolve with a promise', 'function f() { return new Promise((yes) => yes(leakLater())); }', 'rejects Leak'],
  ['reject without a reason', 'function f() { return Promise.reject(); }', 'rejects undefined'],
  ['reject that escapes', 'function f() { return new Promise((_, no) => { try { mystery(no); } catch {} }); }', 'incomplete'],
  ['a Node-style callback', 'function g(done: (e: Error | null) => void) { done(null); done(new Leak()); } function f() { return new Promise((_, no) => g((e) => e && no(e))); }', 'rejects Leak'],
  ['race', 'function f() { return Promise.race([jamLater(), leakLater()]); }', 'rejects Jam, rejects Leak'],
  ['any', 'function f() { return Promise.any([jamLater()]); }', 'rejects AggregateError'],
  ['all, of a list that is filled', 'async function f() { const all = []; all.push(leakLater()); await Promise.all(all); }', 'rejects Leak'],
  ['the reasons of allSettled', "async function f() { for (const r of await Promise.allSettled([jamLater()])) if (r.status === 'rejected') throw r.reason; }", 'rejects Jam'],
  ['a promise in a field', 'class A { ready = jamLater(); } async function f(a: A) { await a.ready; }', 'rejects Jam'],
  ['a promise of unknown origin', 'declare const all: Map<string, Promise<void>>; function f() { return all.get("a"); }', 'incomplete'],
  ['a value of unknown origin', 'declare const all: Map<string, unknown>; function f() { return all.get("a"); }', 'never'],
  ['a promise parameter', 'async function f(work: Promise<void>) { await work; }', 'passes work'],
  ['a thenable', 'async function f() { await { then(_: unknown, no: (e: unknown) => void) { no(new Jam()); } }; }', 'rejects Jam'],
]));

const RUN = 'const run = <T>(fn: () => T) => fn();';
const ATTEMPT = `async function attempt<T>(work: Promise<T>): Promise<[T, null] | [undefined, Error]> {
  try { return [await work, null]; } catch (e) { return [undefined, e === null ? new Error('null') : (e as Error)]; } }`;

// prettier-ignore
describe('callbacks', () => infers([
  ['a wrapper', 'function f(fn: () => void) { fn(); }', 'passes fn'],
  ['each call site by itself', `${RUN} run(leak); function f() { run(jam); }`, 'Jam'],
  ['wrappers in wrappers', `${RUN} const twice = (fn: () => void) => run(() => run(fn)); function f() { twice(leak); }`, 'Leak'],
  ['a handler that filters', 'function calm(fn: () => void) { try { fn(); } catch (e) { if (!(e instanceof Jam)) throw e; } } function f() { calm(() => jam() + leak()); }', 'Leak'],
  ['an option object', 'function go(o: { before?(): void; after?: () => void }) { o.before?.(); } function f() { go({ before: jam, after: leak }); }', 'Jam'],
  ['a destructured option', 'function go({ task }: { task: () => void }) { task(); } function f() { go({ task: leak }); }', 'Leak'],
  ['a returned wrapper', 'const logged = (fn: (n: number) => void) => (...all: [number]) => fn(...all); const g = logged(jam); logged(leak); function f() { g(1); }', 'Jam'],
  ['options whose type comes from their defaults', 'const defaults = { done() {} }; function f(options = defaults) { options.done(); }', 'passes options'],
  ['options that are merged over defaults', 'const defaults = { done() {} }; class A { options; constructor(given: Partial<typeof defaults>) { this.options = { ...defaults, ...given }; } } function f(a: A) { a.options.done(); }', 'incomplete'],
  ['an object that calls its own methods', 'const o = { a() { this.b(); }, b() { jam(); } }; class A { tools = o; } function f(a: A) { a.tools.a(); }', 'Jam'],
  ['a default callback', 'function go(fn: () => void = leak) { fn(); } function f() { go(jam); }', 'Jam'],
  ['an error handed to a callback', 'function go(onError: (e: unknown) => void) { try { leak(); } catch (e) { onError(e); } } function f() { go((e) => { throw e; }); }', 'Leak'],
  ['a tuple helper', `${ATTEMPT} async function f() { const [, e] = await attempt(jamLater()); if (e !== null) throw e; }`, 'rejects Jam'],
  ['a tuple helper and a null rejection', `${ATTEMPT} async function f() { const [, e] = await attempt(Promise.reject(null)); if (e !== null) throw e; }`, 'rejects Error'],
  ['sort runs its callback now', 'function f(all: number[]) { all.sort(leak); }', 'Leak'],
  ['a timer does not', 'function f() { setTimeout(leak); queueMicrotask(jam); }', 'never'],
  ['a function applied to itself', 'function f() { ((x: any) => x(x))((x: any) => { jam(); x(x); }); }', 'Jam, incomplete'],
]));

// prettier-ignore
describe('a result that is typed void', () => infers([
  ['of a callback', 'async function run(work: () => void) { await work(); } async function f() { await run(jamLater); }', 'rejects Jam'],
  ['of a method', 'interface Saver { save(): void } class Disk implements Saver { async save() { jam(1); } } async function f(saver: Saver) { await saver.save(); }', 'rejects Jam'],
  ['of an optional hook', 'const hooks: { run?: () => void } = { run: jamLater }; async function f() { await hooks.run?.(); }', 'rejects Jam'],
  ['of the platform', 'async function f(timer: number) { return clearTimeout(timer); }', 'never'],
]));

// prettier-ignore
describe('other loose types', () => infers([
  ['a promise that is typed Object', 'async function settle(it: Object) { await it; } async function f() { await settle(jamLater()); }', 'rejects Jam'],
]));

const STOP = 'export const stop = (it: AbortController) => it.abort(new RangeError());';
const REQUEST = "function f(signal: AbortSignal) { return fetch('/', { signal }); }";

// prettier-ignore
describe('the reason of an abort', () => {
  infers([
    ['is what a request rejects with', `${STOP} ${REQUEST}`, 'rejects DOMException, rejects RangeError, rejects TypeError'],
    ['unless it has no signal', `${STOP} function f() { return fetch('/'); }`, 'rejects TypeError'],
  ]);
  infers([['is feared from another file', REQUEST, 'rejects DOMException, rejects TypeError, incomplete']], { files: { 'stop.ts': STOP } });
});
