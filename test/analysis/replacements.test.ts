import { describe } from 'vitest';
import { infers } from '../support/inference.js';

describe('a class that stands in for another of its shape', () => {
  const classes = 'class A { run() {} } class B { run() { jam(1); } }';
  const user = `${classes} function f(a: A) { a.run(); }`;
  infers([
    ['from a factory', `${user} function make() { return new B(); } f(make());`, 'Jam'],
    ['from a parameter', `${user} export function g(b: B) { f(b); }`, 'Jam'],
    ['in an array', `${user} export const all: A[] = [new B()];`, 'Jam'],
    ['added to an array', `${user} const all: A[] = []; all.push(new B());`, 'Jam'],
    ['for a type parameter', `${classes} function f<T extends A>(a: T) { a.run(); } f(new B());`, 'Jam'],
    [
      'a literal, for a part of a class',
      "class A { run() {} stop() {} } function f(a: Pick<A, 'run'>) { a.run(); } f({ run() { jam(1); } });",
      'Jam',
    ],
  ]);
});

describe('a method and a computed key', () => {
  const inConstructor = (code) =>
    `class A { run() {} constructor(keys: string[]) { const wrap = mystery; ${code} } } function f(a: A) { a.run(); }`;
  const eachKey = (value) => inConstructor(`for (const key of keys) (this as any)[key] = ${value};`);
  infers([
    ['wrapped', eachKey('wrap((this as any)[key])'), 'incomplete'],
    [
      'named by the key',
      inConstructor("for (const key of ['run'] as const) this[key] = () => void jam(1);"),
      'incomplete',
    ],
    ['only bound', eachKey('(this as any)[key].bind(this)'), 'never'],
    ['under a key of any text', eachKey('() => jam(1)'), 'incomplete'],
    ['by one that cannot fail', eachKey('() => 1'), 'never'],
  ]);
});

describe('a builtin that the project replaces', () => {
  infers([
    ['a member', "console.log = () => void jam(1); function f() { console.log('a'); }", 'Jam'],
    ['a global', "globalThis.parseFloat = () => jam(1); function f() { parseFloat('a'); }", 'Jam'],
    [
      'a namesake',
      "const box = { log() {} }; box.log = () => void jam(1); function f() { console.log('a'); }",
      'never',
    ],
  ]);
});

describe('a conversion that only a subclass defines', () => {
  const subclass = 'class A { id = 1; } class B extends A { toString() { return `${jam(1)}`; } }';
  infers([['counts for the base', `${subclass} function f(a: A) { return \`\${a}\`; }`, 'Jam']]);
});

describe('a read that runs a trap or a descriptor', () => {
  const proxy = 'new Proxy({ a: 1 }, { get: () => jam(1) })';
  const described = 'const o = { a: 1, b: 1 }; Object.defineProperties(o, { a: { get: () => jam(1) } });';
  infers([
    ['assigned later', `let o = { a: 1 }; o = ${proxy}; function f() { return o.a; }`, 'Jam'],
    ['one of two', `const o = Date.now() ? { a: 1 } : ${proxy}; function f() { return o.a; }`, 'Jam'],
    ['destructured', `const o = ${proxy}; function f() { const { a } = o; }`, 'Jam'],
    [
      'in a field',
      `class A { o: { a: number }; constructor() { this.o = ${proxy}; } } function f(x: A) { return x.o.a; }`,
      'Jam',
    ],
    [
      'from a constructor',
      `class A { a = 1; constructor() { return ${proxy}; } } function f(x: A) { return x.a; }`,
      'Jam',
    ],
    ['defineProperties', `${described} function f() { return o.a; }`, 'Jam'],
    ['another of its properties', `${described} function f() { return o.b; }`, 'never'],
  ]);
});

describe('an option that may be a function', () => {
  const run = 'function run(o: { on: boolean | (() => void) }) { if (typeof o.on === "function") o.on(); }';
  infers([
    ['is not called where it is a boolean', `${run} function f(on: boolean) { run({ on }); }`, 'never'],
  ]);
});

describe('the class of an untyped argument', () => {
  infers(
    [
      [
        'is found through a table of factories',
        `class Store { put() { throw new RangeError(); } }
         class Kinds { constructor() { this.all = { plain: { make: () => new Store() } }; } storeFor(kind) { return this.all[kind].make(); } }
         class Index { build(kinds, kind) { f(kinds.storeFor(kind)); } }
         function f(store) { store.put(); }
         module.exports = { f, add: (tree, kind) => tree.index.build(new Kinds(), kind) };`,
        'RangeError, incomplete',
      ],
    ],
    { file: 'main.cjs' },
  );
});

// prettier-ignore
describe("a namespace's variable", () => infers([
  ['that is assigned from outside', 'namespace Hooks { export let run = () => {}; } Hooks.run = jam; function f() { Hooks.run(); }', 'incomplete'],
  ['that is not', 'namespace Hooks { export let run = () => {}; } function f() { Hooks.run(); }', 'never'],
]));

const merging = (type: string): string =>
  `class Job { constructor(options: ${type}) { Object.assign(this, options); } run() {} stop() {} private id = 1; } function f(job: Job) { job.run(); }`;

// prettier-ignore
describe('a method that a merge may replace', () => infers([
  ['by a mixin', 'const loud = { run: jam }; class Job { run() {} stop() {} } Object.assign(Job.prototype, loud); function f(job: Job) { job.run(); }', 'incomplete'],
  ['by an option of its name', merging('{ run?: () => void }'), 'incomplete'],
  ['by untyped options, where a literal has it', `${merging('any')} new Job({ run() { jam(1); } });`, 'incomplete'],
  ['by setState', 'class Panel { state = { close: () => {} }; open(this: any) { this.setState({ close: jam }); } } function f(panel: Panel) { panel.state.close(); }', 'incomplete'],
  ['but not by data', `${merging('Partial<Job>')} new Job({});`, 'never'],
  ['nor by options without it', `${merging('{ name: string }')} export const other = { run() { jam(1); } };`, 'never'],
]));
