import { describe, expect, test } from 'vitest';
import { infers, verdicts } from '../support/inference.js';
import { kit } from './shipped/support.js';

describe('a value that is still empty when it is thrown', () => {
  const retry = (start, work) =>
    `function f(n: number) { let last${start}; while (n-- > 0) { try { return ${work}; } catch (e) { last = e; } } throw last; }`;
  infers([
    ['null', retry(' = null', 'n'), 'null'],
    ['no initialiser', retry('', 'n'), 'undefined'],
    ['beside a real error', retry(' = null', 'jam(n)'), 'Jam'],
    [
      'tested first',
      'function f(n: number) { let last = null; try { n++; } catch (e) { last = e; } if (last) throw last; }',
      'never',
    ],
    [
      'in a field',
      'class A { last: Error | null = null; go() { throw this.last; } } function f() { new A().go(); }',
      'null',
    ],
  ]);
});

describe('code that runs with no call in sight', () => {
  infers([
    [
      'Symbol.hasInstance',
      'class A { static [Symbol.hasInstance](x: unknown) { return !!jam(x); } } function f(x: object) { return x instanceof A; }',
      'Jam',
    ],
    [
      'toString, on a value of any class',
      'class A { toString(): string { throw new Jam(); } } function f(x: unknown) { return `${x}`; }',
      'incomplete',
    ],
    [
      "a set's own add",
      'class A extends Set<number> { add(n: number) { jam(n); return this; } } function f() { new A([1]); }',
      'Jam',
    ],
    [
      'a class that is passed for another',
      'class A { run() {} } class B { run() { jam(1); } } function f(a: A) { a.run(); } const b = new B(); f(b);',
      'Jam',
    ],
    [
      'a mixin',
      'class A { run() {} } const Strict = (Base: any) => class extends Base { run() { jam(1); } }; export const B = Strict(A); function f(a: A) { a.run(); }',
      'Jam',
    ],
    [
      'a class that only has the same shape',
      'class A { run() {} } class B { run() { jam(1); } } function f(a: A) { a.run(); } new B().run();',
      'never',
    ],
  ]);
});

describe('constants', () => {
  const doubled = Array.from(
    { length: 7 },
    (_, n) => `const c${n + 1} = \`${`\${c${n}}`.repeat(40)}\`;`,
  ).join(' ');
  infers([
    [
      'one that cannot be converted',
      'function f() { JSON.parse(`${{ toString: 1 }}`); }',
      'SyntaxError, incomplete',
    ],
    [
      'one that grows exponentially',
      `const c0 = '1111111111'; ${doubled} function f() { JSON.parse(c7); }`,
      'SyntaxError',
    ],
    [
      "a thrown value of the platform's",
      'declare function redirect(): Response; function f(to: Response) { throw to; }',
      'Response',
    ],
  ]);
});

describe('test doubles', () => {
  const files = {
    'store.ts': 'export class Store { save() {} } export function f(store: Store) { store.save(); }',
    'store.test.ts': `import { Store } from './store'; import { jam, leak } from './faults';
      class Full extends Store { save() { jam(1); } } Store.prototype.save = () => { leak(1); };`,
  };
  const code = "import { Store } from './store'; function f(store: Store) { store.save(); }";
  test('add nothing to a call from other code', () => expect(verdicts(code, { files }).f).toBe('never'));
  test('count for a call from a test', () =>
    expect(verdicts(code, { files, file: 'main.test.ts' }).f).toBe('Jam, Leak'));
});

test('a file that cannot be read costs the never of what it could override', () => {
  const files = {
    'broken.ts': "import { Store } from './main'; class Full extends Store { save() { throw 1; } } (",
  };
  const code =
    'export class Store { save() {} load() {} } function f(store: Store) { store.save(); } function g(store: Store) { store.load(); }';
  expect(verdicts(code, { files })).toMatchObject({
    f: 'incomplete',
    'Store.save': 'incomplete',
    g: 'never',
  });
});

test("a call of a Closure interface's stub is unknown", () => {
  const code =
    '/** @interface */ class Clock { wait() {} } /** @param {Clock} clock */ function f(clock) { clock.wait(); }';
  expect(verdicts(code, { file: 'main.js' }).f).toBe('incomplete');
});

describe('decorators', () => {
  const use = (decorator, body = 'leak(n)') =>
    `class A { ${decorator} run(n: number) { ${body}; } } function f() { new A().run(1); }`;
  const legacy = (body) =>
    `function d(target: any, key: string, descriptor: PropertyDescriptor) { const inner = descriptor.value; ${body} }`;
  const files = kit({
    'index.js': `exports.Note = (text) => (target, key) => { Reflect.defineMetadata('note', text, target, key); };
      exports.Limit = (most) => (target, key, d) => { const inner = d.value; d.value = function (n) { if (n > most) throw new RangeError(); return inner.call(this, n); }; };
      exports.Hidden = (target, key, d) => { globalThis.hide(d); };`,
  });
  infers(
    [
      [
        'one that only takes notes',
        `const seen: string[] = []; ${legacy('seen.push(key);')} ${use('@d')}`,
        'Leak',
      ],
      [
        'a wrapper',
        `${legacy('descriptor.value = function (...a: any[]) { jam(a); return inner.apply(this, a); };')} ${use('@d')}`,
        'Jam, Leak',
      ],
      [
        'a handler',
        `${legacy('descriptor.value = function () { try { inner.call(this); } catch {} };')} ${use('@d')}`,
        'never',
      ],
      [
        'a new descriptor',
        `${legacy('return { ...descriptor, value() { jam(1); } };')} ${use('@d', '')}`,
        'Jam',
      ],
      [
        'a descriptor that is handed on',
        `${legacy('mystery(descriptor);')} ${use('@d')}`,
        'Leak, incomplete',
      ],
      [
        'a factory with a callback',
        `const before = (hook: () => void) => (t: any, k: string, desc: PropertyDescriptor) => { desc.value = () => hook(); }; ${use('@before(() => jam(1))')}`,
        'Jam',
      ],
      [
        'a class that is only sealed',
        'function d(type: Function) { Object.seal(type); } @d class A {} function f() { new A(); }',
        'never',
      ],
      [
        'a class that is replaced',
        'function d(type: any): any { return class extends type { constructor() { super(); jam(1); } }; } @d class A {} function f() { new A(); }',
        'Jam',
      ],
      [
        'a class whose methods are all wrapped',
        'function d(type: any) { for (const k of ["run"]) type.prototype[k] = mystery(); } @d class A { run() {} } function f() { new A().run(); }',
        'incomplete',
      ],
      ["a package's, that only takes notes", `import { Note } from 'kit'; ${use("@Note('a')")}`, 'Leak'],
      ["a package's wrapper", `import { Limit } from 'kit'; ${use('@Limit(0)')}`, 'Leak, RangeError'],
      [
        "a package's, that hands the descriptor on",
        `import { Hidden } from 'kit'; ${use('@Hidden')}`,
        'Leak, incomplete',
      ],
    ],
    { compilerOptions: { experimentalDecorators: true }, files },
  );
  infers([
    [
      'the standard form',
      `function d(inner: Function, context: unknown) { return function (this: any) { jam(1); return inner.call(this); }; } ${use('@d')}`,
      'Jam, Leak',
    ],
  ]);
});

describe('JSX', () => {
  const code =
    'function Panel() { jam(1); return <p />; } function f() { return <><Panel title={leak(1)} onClick={() => jam(1)} /></>; }';
  test('runs no component', () => expect(verdicts(code, { file: 'main.tsx' }).f).toBe('Leak'));
  test('except in Solid', () => {
    expect(verdicts(code, { file: 'main.tsx', compilerOptions: { jsxImportSource: 'solid-js' } }).f).toBe(
      'Leak, incomplete',
    );
  });
});

describe('loading a module', () => {
  const files = {
    'quiet.ts': 'export const one = 1;',
    'strict.ts': "import { jam } from './faults'; jam(1);",
    'outer.ts': "import './strict';",
    ...kit({ 'index.js': '' }),
  };
  infers(
    [
      ['one that cannot fail', "const f = () => import('./quiet');", 'never'],
      ['what its imports run', "const f = () => import('./outer');", 'rejects Jam'],
      ['what has been loaded already', "import './strict'; const f = () => import('./outer');", 'never'],
      ['an installed package', "const f = () => import('kit');", 'never'],
      ['one that is missing', "const f = () => import('gone');", 'incomplete'],
    ],
    { files },
  );
  test('in a browser it has to be fetched', () => {
    const compilerOptions = { module: 'esnext', moduleResolution: 'bundler' };
    expect(verdicts("const f = () => import('./quiet');", { files, compilerOptions }).f).toBe(
      'rejects TypeError',
    );
  });
});

describe('untyped JavaScript', () => {
  infers(
    [
      [
        'an argument of a private function',
        "function f(text) { return text.normalize(text); } export const g = () => f('a' + 1);",
        'RangeError',
      ],
      [
        'an argument of an exported one',
        "export function f(text) { return text.normalize(text); } f('a' + 1);",
        'RangeError, incomplete',
      ],
      [
        'a field that a constructor is given',
        'class A { constructor(b) { this.b = b; } go() { this.b.run(); } } class B { run() { jam(1); } } const a = new A(new B()); function f() { a.go(); }',
        'Jam',
      ],
      [
        'a symbol-keyed field',
        'const k = Symbol(); function f() { this[k].run(); } export const o = { [k]: { run: () => jam(1) }, f };',
        'Jam, incomplete',
      ],
      [
        'a stored reject',
        'function f() { const box = {}; const p = new Promise((_, no) => { box.no = no; }); setTimeout(() => box.no(new Jam())); return p; }',
        'rejects Jam, incomplete',
      ],
      [
        'a member that is added to a local object',
        'function f() { const box = {}; box.p = jamLater(1); return box.p; }',
        'rejects Jam',
      ],
      [
        'a method that is only named like a builtin',
        'export function f(model, query) { return model.find(query); }',
        'incomplete',
      ],
      [
        'a function that is written into such a call',
        'export function f(list) { list.forEach(() => jam(1)); }',
        'Jam, incomplete',
      ],
      [
        "a factory's class, in a table",
        'const make = (Base) => class extends Base {}; const all = { Late: make(Jam) }; const { Late } = all; function g() { throw new Late(); } function f() { try { g(); } catch (e) { if (!(e instanceof Jam)) throw e; g(); } }',
        'Late',
      ],
    ],
    { file: 'main.js' },
  );
});
