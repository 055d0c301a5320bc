import { describe } from 'vitest';
import { infers } from '../support/inference.js';

const DIAL = `class Dial { name = ''; get level(): number { return leak(1); } set level(n: number) { jam(n); } }`;
const GAUGE = 'const gauge = { get level() { return leak(1); } };';
const GUARDED = 'const guarded = new Proxy({ level: 1 }, { set() { throw new Jam(); } });';

// prettier-ignore
describe("the project's accessors", () => infers([
  ['Object.assign runs setters', `${DIAL} function f(dial: Dial, data: object) { Object.assign(dial, data); }`, 'Jam'],
  ['but only those of the keys in sight', `${DIAL} function f(dial: Dial) { Object.assign(dial, { name: 'a' }); }`, 'never'],
  ['and not those of another class', `${DIAL} function f(data: { level: number }) { return Object.assign({}, data); }`, 'never'],
  ["a base class runs its subclass's setters", 'class Model { fill(data: object) { Object.assign(this, data); } } class Dial extends Model { set level(n: number) { jam(n); } } function f(model: Model) { model.fill({}); }', 'Jam'],
  ['an interface stands for its implementations', 'interface Level { level: number } class Dial implements Level { set level(n: number) { jam(n); } } function f(it: Level, data: object) { Object.assign(it, data); }', 'Jam'],
  ['Reflect.set', `${DIAL} function f(dial: Dial) { Reflect.set(dial, 'level', 1); }`, 'Jam'],
  ['Reflect.set of another key', `${DIAL} function f(dial: Dial) { Reflect.set(dial, 'name', ''); }`, 'never'],
  ['Reflect.get', `${DIAL} function f(dial: Dial, key: string) { Reflect.get(dial, key); }`, 'Leak'],
  ['a key behind a cast', `${DIAL} function f(dial: Dial, key: string) { (dial as any)[key] = 1; }`, 'Jam'],
  ['a computed key in a pattern', `${DIAL} function f(dial: Dial, key: keyof Dial) { const { [key]: value } = dial; }`, 'Leak'],
  ['an object of any type may have setters', `${DIAL} function f<T extends object>(it: T, data: Partial<T>) { Object.assign(it, data); }`, 'incomplete'],
  ['or a getter that refuses', 'class Dial { get level(): number { throw new Leak(); } } function f(it: any, key: string) { return void it[key]; }', 'incomplete'],
  ['but not an abstract one', 'class Base { get level(): number { throw new Leak(); } } class Dial extends Base { get level() { return 1; } } function f(it: any, key: string) { return void it[key]; }', 'never'],
  ["a loop over keys meets no getter of a class", `${DIAL} function f(dial: Dial) { for (const key in dial) void dial[key as keyof Dial]; }`, 'never'],
  ['but those of a literal', `${GAUGE} function f() { for (const key of Object.keys(gauge)) void (gauge as any)[key]; }`, 'Leak'],
  ["Svelte's derived state", 'let level = $derived(jam(1)); function f() { return level + 1; }', 'Jam'],
  ['in a field', 'class Dial { level: number = $derived.by(leak); } function f(dial: Dial) { return dial.level + 1; }', 'Leak'],
  ['a dictionary has none', `${DIAL} function f(table: Record<string, number>, key: string) { table[key] = 1; }`, 'never'],
  ['spreading reads own getters', `${GAUGE} function f() { return { ...gauge }; }`, 'Leak'],
  ['but not those of a class', `${DIAL} function f(dial: Dial) { return { ...dial }; }`, 'never'],
  ['a rest element reads them too', `${GAUGE} function f() { const { ...copy } = gauge; }`, 'Leak'],
  ['as does Object.entries', `${GAUGE} function f() { return Object.entries(gauge); }`, 'Leak'],
  ["a proxy's trap", `${GUARDED} function f() { guarded.level = 2; }`, 'Jam'],
  ['a trap that the proxy lacks', `${GUARDED} function f() { return guarded.level; }`, 'never'],
  ...["'a' in strict;", 'delete strict.a;', 'Object.keys(strict);', 'for (const key in strict);', '({ ...strict });'].map((use) =>
    [`a trap behind ${use}`, `const strict = new Proxy<any>({}, { has() { throw new Leak(); }, deleteProperty() { throw new Leak(); }, ownKeys() { throw new Leak(); } }); function f() { ${use} }`, 'Leak']),
  ['a write to what was frozen', 'const LIMITS: any = Object.freeze({ a: 1 }); function f() { LIMITS.a = 2; }', 'TypeError'],
  ['sorting it', 'const SIZES = Object.freeze([2, 1]) as number[]; function f() { SIZES.sort(); }', 'TypeError'],
  ['sorting a copy', 'const SIZES = Object.freeze([2, 1]); function f() { [...SIZES].sort(); return SIZES[0]; }', 'never'],
  ["a collection's constructor calls an override", 'class Tags extends Set<string> { add(tag: string) { jam(tag); return this; } } function f(tags: string[]) { new Tags(tags); }', 'Jam'],
  ['a negative power of a bigint', 'function f(power: bigint) { return 2n ** power; }', 'RangeError'],
]));

// prettier-ignore
describe("the platform's accessors and state", () => infers([
  ['storage may be blocked', "function f() { return localStorage.getItem('a'); }", 'DOMException'],
  ['through the window too', "function f() { window.sessionStorage.clear(); }", 'DOMException'],
  ['or a pattern', 'function f() { const { localStorage: store } = window; }', 'DOMException'],
  ['a namesake is not', 'function f(localStorage: Map<string, string>) { localStorage.clear(); }', 'never'],
  ['a URL that is assigned', 'function f(url: URL, text: string) { url.href = text; }', 'TypeError'],
  ['a constant one', "function f(url: URL) { url.href = 'file:///a'; return url.href; }", 'never'],
  ['an untyped one', 'function f(url: any, text: string) { url.href = text; }', 'incomplete'],
  ['a URL behind Object.assign', 'function f(url: URL, href: string) { Object.assign(url, { href }); }', 'TypeError'],
  ['or behind a key', "function f(url: URL, key: 'href' | 'hash') { url[key] = ''; }", 'TypeError'],
  ['its other parts', "function f(url: URL, key: 'host' | 'hash') { url[key] = ''; }", 'never'],
  ['an element of a list', 'function f(list: string[], at: any) { list[at] = \'\'; }', 'never'],
  ['a length that may be infinite', 'function f(length: number) { return Array.from({ length }); }', 'RangeError'],
  ['that of another list', 'function f(list: string[]) { return Array.from({ length: list.length }, () => 0); }', 'never'],
  ["another window's address", 'function f(frame: HTMLIFrameElement) { return frame.contentWindow!.location.href; }', 'DOMException'],
  ['sending it elsewhere', "function f(other: Window) { other.location.href = '/a'; }", 'never'],
  ["the page's own", 'function f() { return window.location.href + window.document.title; }', 'never'],
  ['parsed text holds no promise', 'async function f(text: string) { return JSON.parse(text).items[0]; }', 'rejects SyntaxError'],
  ['a length', 'function f(list: string[]) { list.length--; }', 'RangeError'],
  ['emptying a list', 'function f(list: string[]) { list.length = 0; }', 'never'],
  ['headers may be immutable', "function f(headers: Headers) { headers.delete('a'); }", 'TypeError'],
  ['new ones are not', "function f() { const headers = new Headers(); headers.set('a', 'b'); }", 'never'],
  ['a body may be locked', 'function f(body: ReadableStream) { return new Response(body); }', 'TypeError'],
  ['a text cannot', 'function f(body: string) { return new Response(body); }', 'never'],
  ['a request can carry a signal', 'function f(request: Request) { return fetch(request); }', 'rejects DOMException, rejects TypeError'],
  ['a URL cannot', 'function f(url: URL | string) { return fetch(url); }', 'rejects TypeError'],
  ['a computed style is read-only', "function f(it: Element) { getComputedStyle(it).setProperty('a', 'b'); }", 'DOMException'],
  ["an element's own is not", "function f(it: HTMLElement) { it.style.setProperty('a', 'b'); }", 'never'],
]));

// prettier-ignore
describe('Node', () => infers([
  ['an exit code', 'function f(code: string) { process.exit(code); }', 'RangeError, TypeError'],
  ['a whole one', 'function f(failed: boolean) { process.exit(failed ? 1 : 0); }', 'never'],
  ['assert.rejects passes on a throw', "import assert from 'assert'; function f() { return assert.rejects(() => jam() as never); }", 'rejects AssertionError, rejects Jam'],
  ['any stream may run code as it is written to', "import type { Writable } from 'stream'; function f(out: Writable) { out.write('a'); }", 'incomplete'],
  ['a response does not', "import type { ServerResponse } from 'http'; function f(out: ServerResponse) { out.end('a'); }", 'never'],
  ['a file fails as it is read', "import fs from 'fs'; async function f() { const lines = fs.createReadStream('a'); return { async read() { for await (const _ of lines); } }.read(); }", 'rejects Error, rejects RangeError, rejects TypeError'],
  ['any stream may too', "import { PassThrough } from 'stream'; async function f() { for await (const _ of new PassThrough()); }", 'incomplete'],
  ['a store runs its callback', "import { AsyncLocalStorage } from 'async_hooks'; const store = new AsyncLocalStorage(); function f() { return store.run(1, jamLater); }", 'rejects Jam'],
  ["a require for the file's own place", "import { createRequire } from 'module'; function f() { createRequire(import.meta.url); }", 'never'],
  ["a server's callback reports its error", "import type { Server } from 'net'; function f(server: Server) { return new Promise((_, reject) => server.close(reject)); }", 'rejects Error'],
], { compilerOptions: { types: ['node'] } }));

const component = (f: string): string =>
  `export default { computed: { level() { return leak(1); }, dial: { get() { return 1; }, set(n) { jam(n); } } }, methods: { go() { return f.call(this); } } }; function f() { ${f} }`;

// prettier-ignore
describe('members that a package makes into accessors', () => infers([
  ['a computed property', component('return this.level + 1;'), 'Leak'],
  ['in a pattern', component('const { level } = this;'), 'Leak'],
  ['its setter', component('this.dial = 2;'), 'Jam'],
  ['which a read does not run', component('return this.dial + 1;'), 'never'],
  ['a field of the same name', component('return { level: 1 }.level;'), 'never'],
  ["a model's attribute", "mystery({ age: { type: Number, set: jam } }); function f(pet) { pet.age = 1; }", 'Jam'],
  ['a virtual', "mystery().virtual('nickname').get(leak).set(jam); function f(pet) { pet.nickname = ''; }", 'Jam'],
  ["the getter of another file's store may be meant", 'function f(store) { return store.total + 1; }', 'incomplete'],
], { file: 'main.js', files: { 'store.js': "import { jam } from './faults'; export const getters = { total: () => jam(1) };" } }));
