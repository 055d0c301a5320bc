import { describe, expect, test } from 'vitest';
import { classLiteralStyle } from '../../transforms/class-literal-style/transform.js';
import { testDocExamples } from '../support/doc-examples.js';
import { testFixtures } from '../support/fixtures.js';
import { migrate, type Texts } from '../support/transform.js';

testFixtures(classLiteralStyle);
testDocExamples(classLiteralStyle);

const toFields = (input: string | Texts) => migrate(classLiteralStyle, input);
const toGetters = (input: string | Texts) =>
  migrate(classLiteralStyle, input, { options: { classLiteralStyle: 'getters' } });

const GETTER = 'get a() { return 1; }';

describe('to fields', () => {
  test.each([
    [`class A { ${GETTER} set a(value) {} }`, 'setter'],
    [`class A { get 'a'() { return 1; } set ['a'](value) {} }`, 'setter'],
    [`class B { get a() { return NaN; } } class A extends B { override ${GETTER} }`, 'overrides'],
    [`abstract class B { abstract get a(): number; } class A extends B { ${GETTER} }`, 'base class defines'],
    [`class B { static a = 2; } class A extends B { static ${GETTER} }`, 'base class defines'],
    [`class A extends Error { get name() { return 'A'; } }`, 'base class defines'],
    [`declare const B: any; class A extends B { ${GETTER} }`, 'not known'],
    [`class A { ${GETTER} } class B extends A {} class C extends B { get a() { return NaN; } }`, 'subclass'],
    [`class A<T> { static ${GETTER} } const B = class extends A<1> { static a = 2; };`, 'subclass'],
    [`class A { ${GETTER} } class B extends A { f() { return super.a; } }`, 'super'],
    [`class A { static ${GETTER} } class B extends A { static f() { return super.a; } }`, 'super'],
    [`class A { ${GETTER} } A.prototype.a;`, 'prototype'],
    [`class A { static ${GETTER} } (A as any).a = 2;`, 'written'],
    [`class A { ${GETTER} f() { delete (this as any)['a']; } }`, 'written'],
    [`class A { ${GETTER} } Object.defineProperty(A.prototype, 'a', { value: 2 });`, 'written'],
    [`declare const log: any; class A { @log ${GETTER} }`, 'decorator'],
    [`declare const key: string; class A { get [key]() { return 1; } }`, 'not a constant'],
    [`class A { static get name() { return 'A'; } }`, 'Every class'],
    [`class A { static b = A.a; static ${GETTER} }`, 'above where'],
    [`class A { b = A.a; static ${GETTER} }`, 'above where'],
    [`class A { b = this.a; ${GETTER} }`, 'above where'],
    [`class A { static { this.a; } static ${GETTER} }`, 'above where'],
    ['class A { static get a() { return tag`a`; } } const tag = String.raw;', 'tag'],
    [`class A { get a() { return 1; function unused() {} } }`, 'more than'],
    [`class A extends Map { ${GETTER} constructor(b: 1) { if (b) super(); else super([]); } }`, 'super'],
  ])('skips %s', (code, reason) => {
    const { changes, skipped } = toFields(`${code} export {};`);
    expect(changes).toEqual([]);
    expect(skipped).toMatchObject([{ reason: expect.stringContaining(reason) }]);
  });

  test('sees a subclass in another file', () => {
    const { skipped } = toFields({
      'a.ts': `export default class { ${GETTER} }`,
      'b.ts': `import Base from './a';\nclass B extends Base { get a() { return NaN; } }`,
    });
    expect(skipped).toMatchObject([{ reason: 'A subclass defines it too, at b.ts:2.' }]);
  });

  test.each([
    `class A { static ${GETTER} }`,
    `class A { static ${GETTER} static b = A.a; }`,
    `class A { static cache = new Map(); static f = () => A.a; static ${GETTER} }`,
    `class A { static ${GETTER} a = 2; f() { this.a++; } }`,
    `class A { static ${GETTER} } class B { static a = 2; } B.a = 3; const c = { a: 1 }; c.a = 2;`,
  ])('is safe in %s', (code) => {
    expect(toFields(code).changes).toMatchObject([{ safe: true }]);
  });

  test.each([
    [`class A { ${GETTER} }`, 'Object.keys'],
    ['class A { static get a() { return /a/g; } }', 'lastIndex'],
    ['class A { static get a() { return String.raw`a`; } }', 'run once'],
    [`class A { static b = A.f(); static f() { return A.a; } static ${GETTER} }`, 'runs first'],
    [`class A { static b = new A(); static ${GETTER} c = A.a; }`, 'runs first'],
    [
      `class A { static b = [1].map(read); static ${GETTER} } function read(): number { return A.a; }`,
      'runs first',
    ],
    [`declare const register: any; @register class A { static ${GETTER} }`, 'runs first'],
    [`class A { static ${GETTER} } Object.keys(A);`, 'will now list it'],
    [{ 'a.js': `class A { static ${GETTER} }` }, 'no readonly'],
  ])('is unsafe in %j', (input, message) => {
    expect(toFields(input).changes).toMatchObject([
      { safe: false, message: expect.stringContaining(message) },
    ]);
  });

  test.each([
    ['A.a + 1; let b = A.a; b = 2; String(A.a);', 'readonly a = 1'],
    ['A.a === 2;', 'readonly a: number = 1'],
    ['const { a } = A; a === 2;', 'readonly a: number = 1'],
    ['declare function all<T extends number>(x: { y: T }): T[]; all({ y: A.a }).push(2);', 'a: number'],
    ['const b: typeof A = class { static a = 2; };', 'a: number'],
    ['const b: typeof A.a = 2;', 'readonly a: number = 1'],
  ])('keeps %s compiling', (use, field) => {
    expect(toFields(`class A { static ${GETTER} } ${use}`).text).toContain(field);
  });

  test('keeps an object of the same shape assignable', () => {
    expect(toFields(`class A { ${GETTER} } const b: A = { a: 2 };`).text).toContain('a: number');
  });
});

describe('to getters', () => {
  test.each([
    ['class A { readonly a: number = 1; constructor() { this.a = 2; } }', 'written'],
    ['class A { readonly a: number = 1; } const b: { a: number } = new A(); b.a++;', 'written'],
    ['class A { readonly a: number = 1; constructor() { [this.a] = [2]; } }', 'written'],
    [
      'class A { readonly a = 1; constructor(options: object) { Object.assign(this, options); } }',
      'may be written',
    ],
    ['class A { readonly a = 1; set(key: string) { (this as any)[key] = 2; } }', 'may be written'],
    ['class A { readonly a = 1; } const b = { ...new A() };', 'copy'],
    ['class A { declare readonly a = 1; }', 'declared'],
    ['declare class A { readonly a = 1; }', 'declared'],
    ['class A { readonly a? = 1; }', 'optional'],
    [
      'class A { readonly a: number = 1; } class B extends A { constructor(readonly a: number) { super(); } }',
      'subclass',
    ],
    ['class A { static readonly a = 1; } const b: 1 = A.a; let c = A.a; c = 2;', 'both'],
  ])('skips %s', (code, reason) => {
    const { changes, skipped } = toGetters(code);
    expect(changes).toEqual([]);
    expect(skipped).toMatchObject([{ reason: expect.stringContaining(reason) }]);
  });

  test('keeps the literal type of a discriminant', () => {
    const { text } = toGetters(`class A { readonly kind = 'a'; size = 1; } class B { readonly kind = 'b'; }
      const f = (x: A | B) => (x.kind === 'a' ? x.size : 0);`);
    expect(text).toContain("get kind(): 'a' { return 'a'; }");
  });

  test('leaves mutable fields and other values', () => {
    expect(toGetters('class A { a = 1; readonly b = [1]; readonly c = `${1}`; }')).toMatchObject({
      changes: [],
      skipped: [],
    });
  });

  test('is safe only for a static member', () => {
    const { changes } = toGetters(
      'class A { static readonly a = 1; readonly b = 1; static readonly c = /c/; }',
    );
    expect(changes.map((change) => change.safe)).toEqual([true, false, false]);
  });
});
