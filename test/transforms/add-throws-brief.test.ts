import { describe, expect, test } from 'vitest';
import { passes } from '../../transforms/add-throws/transform.js';
import { migrate } from '../support/transform.js';

/** The types in the tags of each function, by name. */
function typesIn(code, options = {}, others = {}, file = 'main.ts') {
  const { text } = migrate(
    passes,
    { [file]: code, ...others },
    { options, compilerOptions: { jsx: 'preserve' } },
  );
  const documented = text.matchAll(
    /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*(?:export |function |const |private )*(\w+)/g,
  );
  return Object.fromEntries(
    [...documented].map(([, doc, name]) => [name, doc.match(/(?<=@throws \{)\w+/g).join(' ')]),
  );
}

const throwing = (...names) =>
  names.map((name, at) => `if (n === ${at}) throw new ${name}('${name} it is');`).join(' ');

test('misuse of the platform gets no tag and no never, but the project carries up its own', () => {
  const code = `export const pad = (n: number) => 'a'.repeat(n);
    function need(n: unknown) { if (typeof n !== 'number') throw new TypeError('Not a number'); }
    export const use = (n: number) => need(n);`;
  expect(typesIn(code)).toEqual({ need: 'TypeError', use: 'TypeError' });
  expect(typesIn(code, { tagDetail: 'full' }).pad).toBe('RangeError');
});

test('a class with several triggers quotes only what a caller can meet', () => {
  const { text } = migrate(
    passes,
    'export function f(a: object, b: string) {\n  JSON.stringify(a);\n  new URL(b);\n}\n',
  );
  expect(text.match(/@throws.*/g)).toEqual([
    '@throws {TypeError} From `new URL`: the text is not a valid URL (ERR_INVALID_URL)',
  ]);
});

test('a written never goes for misuse too', () => {
  expect(typesIn("/** @throws {never} */\nexport const pad = (n: number) => 'a'.repeat(n);")).toEqual({});
});

test.each([
  ["if (n) throw 'a'; throw 'b';", 'string'],
  ["if (n) throw 'a'; if (n > 1) throw [n]; throw new RangeError('c');", 'RangeError unknown'],
])('thrown values share a tag: %s', (body, types) => {
  expect(
    typesIn(`function g(n: number) { ${body} }\nexport const f = (n: number) => g(n);`)
      .f.split(' ')
      .sort()
      .join(' '),
  ).toBe(types);
});

test('outside families are folded first, and own throws never', () => {
  const code = `class Base extends Error {} ${[...'ABCDE'].map((name) => `class ${name} extends Base {}`).join(' ')}
    function two(n: number) { ${throwing('A', 'B')} }
    export function mixed(n: number, text: string) { two(n); JSON.parse(text); new URL(text); decodeURI(text); }
    export function own(n: number) { ${throwing(...'ABCDE')} }
    export function caller(n: number) { own(n); }`;
  expect(typesIn(code)).toMatchObject({ mixed: 'A B Error', own: 'A B C D E', caller: 'Base' });
});

test('beside a fold into Error, a distant outside class gets no tag of its own', () => {
  const dependency = {
    'node_modules/dep/package.json': '{ "name": "dep", "version": "1.0.0" }',
    'node_modules/dep/index.js':
      "class DepError extends Error {} exports.DepError = DepError; exports.run = (text) => { if (text.length > 9) throw new DepError('Too long'); };",
  };
  const parses = 'JSON.parse(text); new URL(text); decodeURI(text); atob(text);';
  const code = `import { run } from 'dep';
    function a(text) { run(text); } function b(text) { a(text); } function c(text) { b(text); }
    export function near(text) { a(text); ${parses} }
    export function far(text) { c(text); ${parses} }`;
  expect(typesIn(code, {}, dependency, 'main.js')).toMatchObject({ near: 'DepError Error', far: 'Error' });
});

test('a folded family does not hide a throw that is added to the function', () => {
  const code = `class Base extends Error {} class A extends Base {} class B extends Base {}
    function g(n: number) { ${throwing('A')} }
    /** @throws {Base} From \`g\`: A it is */
    export function f(n: number) { g(n); ${throwing('B')} }`;
  expect(typesIn(code).f).toBe('Base B');
});

describe('the mark of a partial list', () => {
  const code = `declare function hidden(): void;
    function near(n: number) { hidden(); ${throwing('RangeError')} }
    export const far = (n: number) => near(n);
    export function plain(n: number) { hidden(); ${throwing('Error')} }
    export function alone() { hidden(); }`;

  test('stands where the unknown call is, beside a class other than Error', () => {
    expect(typesIn(code)).toEqual({ near: 'RangeError unknown', far: 'RangeError', plain: 'Error' });
  });

  test('goes up to the callers in a full list', () => {
    expect(typesIn(code, { tagDetail: 'full' })).toMatchObject({
      far: 'RangeError unknown',
      plain: 'Error unknown',
    });
  });
});

test("a package's class that it does not export is tagged as its base", () => {
  const dependency = {
    'node_modules/dep/package.json': '{ "name": "dep", "version": "1.0.0" }',
    'node_modules/dep/index.js': `class DepError extends Error {} class InnerError extends DepError {}
      exports.DepError = DepError;
      exports.run = (text) => { if (text.length > 9) throw new InnerError('Too long: ' + text); };`,
  };
  const files = {
    'main.js': "import { run } from 'dep';\nexport function f(text) {\n  run(text);\n}\n",
    ...dependency,
  };
  expect(migrate(passes, files).text).toContain('@throws {DepError} From `run`: Too long: <text>');
});

test('no never that says nothing', () => {
  const code = `declare global { namespace JSX { interface Element {} interface IntrinsicElements { p: {} } } }
    export function empty() {}
    export function outer() {
      const inner = () => 1;
      return inner();
    }
    export const Leaf = () => <p />;
    export const Tree = () => <Leaf />;`;
  expect(typesIn(code, {}, {}, 'main.tsx')).toEqual({ outer: 'never', Leaf: 'never' });
});

test('checkedErrors leaves the others untagged, and without a never', () => {
  const code = `class Ours extends Error {} class Sub extends Ours {}
    export function both(n: number) { ${throwing('Sub', 'RangeError')} }
    export function other(n: number) { ${throwing('RangeError')} }`;
  expect(typesIn(code, { checkedErrors: ['Ours'] })).toEqual({ both: 'Sub' });
});

test.each([
  ['main.ts', 'const a = () => 1;\nconst b = () => a();\nexport { b };', ['b']],
  [
    'main.ts',
    'class A {\n  a() { return 1; }\n  private b() { return 1; }\n}\nclass B {\n  c() { return 1; }\n}\nexport default new A();',
    ['a'],
  ],
  [
    'main.ts',
    'function make() {\n  return {\n    a() { return 1; },\n  };\n}\nexport const made = make();',
    ['a'],
  ],
  ['main.js', 'function a() { return 1; }\nfunction b() { return a(); }\nmodule.exports = { b };', ['b']],
])('tagScope: exported tags what other files can call: %s %j', (file, code, names) => {
  expect(Object.keys(typesIn(code, { tagScope: 'exported' }, {}, file))).toEqual(names);
});
