import { describe, expect, test } from 'vitest';
import { addThrows, removeStaleThrows } from '../../transforms/add-throws/transform.js';
import { analysed, verdicts } from '../support/inference.js';
import { migrate } from '../support/transform.js';

const stages = [removeStaleThrows, addThrows];
const lint = (rules) => ({ 'eslint.config.mjs': `export default [{ rules: ${JSON.stringify(rules)} }];` });

describe('contracts', () => {
  const implemented = (tag, body) =>
    `export interface Store {\n  ${tag}\n  get(): void;\n}\nexport class Disk implements Store {\n  get(): void { ${body} }\n}\n`;
  const onInterface = (text) =>
    migrate(stages, text).changes.filter(({ anchor }) => anchor.startsWith('Store'));

  test.each([
    ['/** @throws {RangeError} If absent. */', '', []],
    ['/** @throws {RangeError} If absent. */', 'throw new TypeError();', [false]],
    ['/** @throws {never} */', 'throw new TypeError();', [false]],
    [
      '/** @throws {RangeError} From `Disk.get`. */',
      'throw Math.random() ? new TypeError() : new RangeError();',
      [true],
    ],
    ['', 'throw new TypeError();', [true]],
    ['', '', []],
  ])('%j over %j gives changes that are safe: %j', (tag, body, expected) => {
    expect(onInterface(implemented(tag, body)).map(({ safe }) => safe)).toEqual(expected);
  });

  test("the tool's tags on an interface name the implementation", () => {
    expect(migrate(stages, implemented('', 'throw new TypeError("Closed");')).text).toContain(
      '@throws {TypeError} From `Disk.get`: Closed',
    );
  });

  test.each([
    '/** @interface */\nexport class A {\n  run() {}\n}',
    '/** @record */\nexport class A {\n  /** @throws {RangeError} If late. */\n  run() {}\n}',
    '/** @interface\n * @throws {never} */\nfunction A() {}\n/** @throws {RangeError} If late. */\nA.prototype.run = function () {};',
    'export class A {\n  /** @abstract */\n  run() { return null; }\n}',
    'export class A {\n  /** @throws {RangeError} Overrides may. */\n  run() {}\n}',
  ])('a stub stays as it is: %j', (text) => {
    expect(migrate(stages, { 'a.js': text }).changes).toEqual([]);
  });

  test('an implementation knows what the contracts above it allow', () => {
    const { analysis, source } = analysed(
      'interface A {\n/** @throws {Jam} */\nrun(): void }\nabstract class B implements A { abstract run(): void }\nclass C extends B { run() { paperJam(); leak(); } }',
    );
    const report = analysis.reportsIn(source).find(({ name }) => name === 'C.run');
    const [contract, ...others] = report.inheritedContracts();
    expect([contract.name, others]).toEqual(['A.run', []]);
    expect(
      report.errors
        .filter(({ errorClass }) => !contract.allows(errorClass))
        .map(({ errorClass }) => errorClass.name),
    ).toEqual(['Leak']);
  });
});

test('a wrapped handler is listed under the name of the result, and data is not', () => {
  const code = `declare function route(handler: () => unknown): () => void;
    export const show = route(route(async () => leak()));
    export const list = mystery(() => jam());
    export const rows = mystery().map(() => jam());
    export const sizes = [1].map(() => jam());`;
  expect(verdicts(code)).toEqual({ show: 'rejects Leak', list: 'Jam' });
});

describe('TSDoc', () => {
  const CODE =
    'export function quiet() { return; }\nexport function f(n: number, run: () => void) {\n  run();\n  if (n) throw new RangeError("<a> {b} @c \\\\d `{e}`");\n  throw "text";\n}\n';

  test.each([
    [{ 'tsdoc.json': '{}' }, {}],
    [{ 'package.json': '{ "devDependencies": { "@microsoft/api-extractor": "7" } }' }, {}],
    [lint({ 'tsdoc/syntax': 'warn' }), {}],
    [{ 'other.ts': '/** @throws {@link TypeError} */\nexport declare function g(): void;' }, {}],
    [{}, { tagStyle: 'tsdoc' }],
  ])('is written with %j %j', (others, options) => {
    expect(migrate(stages, { 'main.ts': CODE, ...others }, { options }).text.match(/@throws.*/g)).toEqual([
      '@throws never */',
      '@throws {@link RangeError} \\<a\\> \\{b\\} \\@c \\\\d `{e}`',
      '@throws `string` text',
      '@throws unknown Whatever `run` throws.',
    ]);
  });

  test('is not written where the option or the lint says no', () => {
    expect(
      migrate(stages, { 'main.ts': CODE, 'tsdoc.json': '{}' }, { options: { tagStyle: 'jsdoc' } }).text,
    ).toContain('{never}');
    expect(migrate(stages, { 'main.ts': CODE, ...lint({ 'tsdoc/syntax': 'off' }) }).text).toContain(
      '{never}',
    );
  });

  test('skips a member that inherits its docs', () => {
    const code =
      'export interface A {\n  /** Runs. */\n  run(): void;\n}\nexport class B implements A {\n  run() { return; }\n}\n';
    expect(migrate(stages, code, { options: { tagStyle: 'tsdoc' } })).toMatchObject({
      changes: [],
      skipped: [{ line: 6 }],
    });
  });
});

test('names resolve where the lint checks them', () => {
  const files = {
    'main.js': "import { Near, fail } from './errors.js';\nexport function f(n) {\n  fail(n, Near);\n}\n",
    'errors.js':
      'export class Near extends Error {}\nexport class Far extends Error {}\nclass Hidden extends TypeError {}\nexport function fail(n) {\n  throw n > 1 ? new Near() : n ? new Far() : new Hidden();\n}\n',
  };
  const typesWith = (setting) =>
    migrate(stages, { ...files, ...lint({ 'jsdoc/no-undefined-types': setting }) }).text.match(
      /(?<=@throws )\S+/g,
    );
  expect(typesWith('error')).toEqual(["{import('./errors.js').Far}", '{Near}', '{TypeError}']);
  expect(migrate(stages, { ...files, ...lint({ 'jsdoc/no-undefined-types': 2 }) }).text).toContain(
    '{TypeError} From `fail`: If `!n`\n',
  );
  expect(typesWith('off')).toEqual(['{Far}', '{Hidden}', '{Near}']);
});

test('descriptions wrap at max-len, and are still known as the words of the tool', () => {
  const code =
    'declare function somethingUnknown(): void;\nexport function f() {\n  somethingUnknown();\n  throw new RangeError("one two three four five six");\n}\n';
  const { files, text } = migrate(stages, {
    'main.ts': code,
    ...lint({ 'max-len': ['error', { code: 40 }] }),
  });
  expect(text).toContain(
    ' * @throws {RangeError} one two three\n * four five six\n * @throws {unknown} Whatever\n * `somethingUnknown` throws.\n',
  );
  expect(
    migrate(stages, { ...files, 'main.ts': text.replace('  somethingUnknown();', '') }).text,
  ).not.toContain('{unknown}');
});

test('a comment under a line directive keeps its line', () => {
  const { text } = migrate(
    stages,
    '// eslint-disable-next-line max-len\n/** Long. */\nexport function f() { return; }\n',
  );
  expect(text).toContain('max-len\n/** Long. @throws {never} */\n');
});
