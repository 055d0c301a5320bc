import { ts } from 'ts-morph';
import { expect, test } from 'vitest';
import { anchorOf } from '../../src/edits/anchor.js';

/** The anchor of the outermost node after the `§` mark. */
function anchorAtMark(marked: string) {
  const file = ts.createSourceFile('a.ts', marked.replace('§', ''), ts.ScriptTarget.Latest, true);
  const find = (node: ts.Node): ts.Node | undefined =>
    node.getStart() === marked.indexOf('§') ? node : ts.forEachChild(node, find);
  return anchorOf(ts.forEachChild(file, find)!);
}

test('is made of names and an occurrence number', () => {
  expect(anchorAtMark('class Repo { save() { db.query(a); return §db.query(b); } }')).toBe(
    'Repo/save/query()#2',
  );
});

test.each([
  [
    'edits to other functions',
    'function f() { return §a(); }',
    '\n\nfunction g() { a(); }\nfunction f() {\n  return §a();\n}',
  ],
  ['a new test above', 'it("b", () => { §a(); });', 'it("a", () => { a(); }); it("b", () => { §a(); });'],
  ['an accepted twin', 'if (x) return a(); return §a();', 'if (x) return await a(); return §a();'],
  [
    'a hoisted await',
    'return §a(await a());',
    'const [x, e] = await awaitable(a()); if (e !== null) throw e; return §a(x);',
  ],
  [
    'wrapping a neighbour',
    'const x = await a(); §await a();',
    'const x = unwrap(await awaitable(a())); §await a();',
  ],
  [
    'a getter that became a field',
    'class A { get a() { return 1; } §b() {} }',
    'class A { readonly a = 1; §b() {} }',
  ],
])('survives %s', (_, before, after) => {
  expect(anchorAtMark(after)).toBe(anchorAtMark(before));
});

test.each([
  ['overloads', '§function f(a: 1): void; function f() {}', 'function f(a: 1): void; §function f() {}'],
  ['accessors', 'class A { §get a() {} set a(v) {} }', 'class A { get a() {} §set a(v) {} }'],
  ['exports', '§exports.a = () => 1; exports.b = () => 1;', 'exports.a = () => 1; §exports.b = () => 1;'],
  [
    'a function and a variable of one name',
    '{ §const a = () => 1; } { const a = wrap(); }',
    '{ const a = () => 1; } { §const a = wrap(); }',
  ],
  ['inline callbacks', 'f(() => §a(), () => a());', 'f(() => a(), () => §a());'],
])('tells apart %s', (_, one, other) => {
  expect(anchorAtMark(one)).not.toBe(anchorAtMark(other));
});
