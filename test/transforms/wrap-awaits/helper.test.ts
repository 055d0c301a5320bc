import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import { packageOf } from '../../support/migration.js';
import { snapshotOf, sourceOf } from '../../support/project.js';
import type { Texts } from '../../support/transform.js';
import { load, wrap } from './support.js';

const BODY =
  'async function f() { const value = await Promise.resolve(1); return value && (await value); }\n';
const ESM = `export ${BODY}`;
const CJS = `exports.f = ${BODY}`;
const TYPE_MODULE = { 'package.json': '{ "type": "module" }' };

/** Gives each source an importer beside it, so that it shares a helper. */
function tied(files: Texts): Texts {
  const importers = Object.entries(files)
    .filter(([, text]) => text.includes(BODY))
    .map(([file, text]) => {
      const specifier = `./${file.split('/').at(-1).replace(/\.ts$/, '.js').replace(/ts$/, 'js')}`;
      const load = file.endsWith('.cts')
        ? `import f = require('${specifier}');\nexport = f;`
        : text === CJS
          ? `require('${specifier}');`
          : `import '${specifier}';`;
      return [file.replace(/[^/]*$/, 'uses-$&'), load];
    });
  return { ...files, ...Object.fromEntries(importers) };
}

function created(sources: Texts, compilerOptions = {}) {
  const files = tied(sources);
  const result = wrap(files, { compilerOptions: { checkJs: true, types: ['node'], ...compilerOptions } });
  expect(result.skipped).toEqual([]);
  return Object.keys(result.files)
    .filter((file) => !(file in files))
    .sort();
}

describe.each([
  ['TypeScript', { 'main.ts': ESM }],
  ['CommonJS', { 'main.js': CJS }],
])('the helper in %s', (_, files) => {
  const { awaitable, unwrap } = load(wrap(tied(files)).files, 'awaitable');

  test('takes whatever await does', async () => {
    const thenable = { then: (resolve: (value: number) => void) => resolve(3) };
    const results = await Promise.all([1, Promise.resolve(null), thenable].map((value) => awaitable(value)));
    expect(results).toEqual([
      [1, null],
      [null, null],
      [3, null],
    ]);
  });

  test.each([undefined, 0, '', false, NaN, new Error('no')])('rethrows %s as it is', async (reason) => {
    await expect(awaitable(Promise.reject(reason)).then(unwrap)).rejects.toBe(reason);
  });

  test('lets a rejection with null straight through', async () => {
    await expect(awaitable(Promise.reject(null))).rejects.toBe(null);
  });
});

describe('the helper compiles', () => {
  const strictest = {
    noUnusedLocals: true,
    noUnusedParameters: true,
    noImplicitReturns: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
  };
  test.each([
    [strictest],
    [{ strict: false }],
    [{ target: 'es5', lib: ['es5', 'es2015.promise'], types: [] }],
  ])('with %j', (options) => {
    expect(created({ 'a.ts': ESM, 'b.mjs': ESM }, options)).toEqual(['awaitable.mjs', 'awaitable.ts']);
  });

  test('and its tuple says that the result may be missing until the error is tested', () => {
    const user = `import { awaitable } from './awaitable';
      export const early: number = (await awaitable(1))[0];
      const [, failure] = await awaitable(1);
      export const wrong: string | undefined = failure?.missing;
      export const code: number | undefined = (await awaitable<number, { code: number }>(1))[1]?.code;`;
    const snapshot = snapshotOf({ ...wrap(tied({ 'main.ts': ESM })).files, 'user.ts': user });
    expect(snapshot.program.getSemanticDiagnostics(sourceOf(snapshot, 'user.ts'))).toMatchObject([
      { code: 2322 },
      { code: 2339, messageText: expect.stringContaining("'Error'") },
    ]);
  });
});

test('the helper takes any union that await does', () => {
  const types = [
    'Promise<1> | Promise<"a">',
    'Promise<1> | string',
    'PromiseLike<1> | undefined',
    'PromiseLike<1> | 1',
  ];
  const { changes } = wrap(
    types.map((type, at) => `export const f${at} = async (p: ${type}) => await p;`).join('\n'),
  );
  expect(changes).toHaveLength(types.length);
});

describe('under a lint', () => {
  const helperUnder = (config: string, docs = '') =>
    wrap(tied({ 'a.ts': docs + ESM, 'eslint.config.mjs': config })).files['awaitable.ts'];

  test('the helper passes the strictest rules about throw', async () => {
    const cwd = packageOf({ 'awaitable.ts': helperUnder('') });
    const strictest = { allowRethrowing: false, allowThrowingAny: false, allowThrowingUnknown: false };
    const overrideConfig = [
      ...typescript.configs.strictTypeChecked,
      ...typescript.configs.stylisticTypeChecked,
      {
        languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: cwd } },
        rules: { 'no-throw-literal': 2, 'max-len': 2, '@typescript-eslint/only-throw-error': [2, strictest] },
      },
    ];
    const [{ messages }] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(
      'awaitable.ts',
    );
    expect(messages).toEqual([]);
  });

  test.each([
    ['', '', '// Awaits a value'],
    [
      "jsdoc.configs['flat/recommended']",
      '',
      '@template E\n * @param {T | PromiseLike<NoInfer<T>>} value - What',
    ],
    ["jsdoc.configs['flat/recommended-typescript']", '', ' * @param value - What to await.\n * @returns The'],
    [
      'jsdoc',
      '/**\n * F.\n *\n * @param a The a.\n * @return One.\n */\n',
      ' *\n * @param value What to await.\n * @return The',
    ],
    ["({ 'jsdoc/require-hyphen-before-param-description': ['error', 'never'] })", '', '@param value What'],
  ])('`%s` gets the docs that it asks for', (config, docs, expected) => {
    expect(helperUnder(config, docs)).toContain(expected);
  });
});

describe('the helper goes', () => {
  test.each<[string, Texts, object, string[]]>([
    [
      'where it leaves the output folder as it was',
      { 'x/y/a.ts': ESM },
      { outDir: 'out' },
      ['x/y/awaitable.ts'],
    ],

    [
      'into each package',
      { 'a/package.json': '{}', 'a/src/x.ts': ESM, 'b/package.json': '{}', 'b/lib/y.js': CJS },
      {},
      ['a/src/awaitable.ts', 'b/lib/awaitable.js'],
    ],
    ['beside a file of its name', { 'a.ts': ESM, 'awaitable.ts': 'export {};' }, {}, ['awaitable2.ts']],
    [
      'beside a folder of its name',
      { 'a.ts': ESM, 'awaitable/index.ts': 'export {};' },
      {},
      ['awaitable2.ts'],
    ],
    [
      'once for each module system',
      { 'a.js': ESM, 'b.cjs': CJS, ...TYPE_MODULE },
      {},
      ['awaitable.cjs', 'awaitable.js'],
    ],
    ['as .mjs in a CommonJS package', { 'a.mjs': ESM, 'b.js': CJS }, {}, ['awaitable.js', 'awaitable.mjs']],
    [
      'once for JavaScript that is compiled with TypeScript',
      { 'a.ts': ESM, 'b.js': `import './a';\n${ESM}` },
      { outDir: 'out' },
      ['awaitable.ts'],
    ],
    [
      'twice for JavaScript that runs as it is',
      { 'a.ts': ESM, 'b.js': CJS },
      {},
      ['awaitable-js.js', 'awaitable.ts'],
    ],
    [
      'under two names where one would compile onto the other',
      { 'a.mts': ESM, 'b.mjs': ESM },
      { module: 'nodenext' },
      ['awaitable-js.mjs', 'awaitable.mts'],
    ],
    [
      'as .cts where CommonJS cannot use import',
      { 'a.ts': ESM, 'b.cts': `export = ${BODY}`, ...TYPE_MODULE },
      { module: 'nodenext', verbatimModuleSyntax: true },
      ['awaitable.cts', 'awaitable.ts'],
    ],
  ])('%s', (_, files, options, expected) => {
    expect(created(files, options)).toEqual(expected);
  });
});

test('a helper that was moved and lost its comments is used again', () => {
  const moved = wrap(tied({ 'main.ts': ESM })).files['awaitable.ts']!.replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  const { files, text } = wrap({
    'main.ts': ESM,
    'util/result.ts': moved,
    'index.ts': "import './main';\nimport './util/result';",
  });
  expect(Object.keys(files)).toEqual(['main.ts', 'util/result.ts', 'index.ts']);
  expect(files['util/result.ts']).toBe(moved);
  expect(text).toContain("import { awaitable, unwrap } from './util/result';");
});

test('a later run adds to the import of an earlier one', () => {
  const first = wrap(
    { 'main.js': `const os = require('os');\n${CJS}`, 'index.js': "require('./main');" },
    { accept: ({ anchor }) => anchor.includes('resolve') },
  );
  expect(first.text).toContain("const { awaitable } = require('./awaitable');");
  expect(wrap(first.files).text).toContain("const { awaitable, unwrap } = require('./awaitable');");
});

test.each([
  [['./index.js'], [{ message: expect.stringContaining('Add awaitable.js to "files"') }]],
  [['*.js'], []],
  [['dist/'], []],
])('a package that publishes %j is warned only if that leaves the helper out', (files, findings) => {
  expect(wrap(tied({ 'index.js': CJS, 'package.json': JSON.stringify({ files }) })).findings).toMatchObject(
    findings,
  );
});

describe('an old compiler', () => {
  const on = (typescript: string) =>
    wrap({ 'main.ts': ESM, 'package.json': JSON.stringify({ devDependencies: { typescript } }) });

  test('that cannot narrow a destructured tuple gets an assertion', () => {
    expect(on('~4.5.2').text).toContain('const value = result!;');
  });

  test('without NoInfer gets a helper that defines it', () => {
    expect(on('5.3.0').text).toContain('type NoInfer<T> =');
    expect(on('5.4.0').text).not.toContain('type NoInfer<T> =');
  });

  test('does not keep JavaScript that it never sees from a helper of its own', () => {
    const manifest = JSON.stringify({ devDependencies: { typescript: '4.2.0' } });
    const { files } = wrap({
      'a.js': `require('./b');\n${CJS}`,
      'b.ts': "import './c';",
      'c.ts': 'export {};',
      'package.json': manifest,
    });
    expect(files['a.js']).toContain('await awaitable(');
  });

  test('without Awaited gets no change', () => {
    expect(on('4.4.0')).toMatchObject({
      changes: [],
      skipped: [{ reason: expect.stringContaining('4.5') }, {}],
    });
  });
});

describe('awaitHelper', () => {
  const MAIN =
    'export async function f(p: Promise<number>) {\n  const n = await p;\n  await n;\n  return n.toFixed();\n}\n';
  const withHelper = (result: string, main = MAIN, more = '') =>
    wrap(
      {
        'src/main.ts': main,
        'src/go.ts': `export declare function to<T>(p: Promise<T>): Promise<${result}>;\n${more}`,
      },
      { options: { awaitHelper: { module: './src/go', export: 'to' } } },
    );

  test('is imported in place of a new file, and is given promises only', () => {
    const { files, text } = withHelper('[T, null] | [null, Error]');
    expect(Object.keys(files)).toHaveLength(2);
    expect(text).toContain("import { to } from './go';");
    expect(text).toContain('const [n, pError] = await to(p);\n  if (pError !== null) throw pError;');
    expect(text).toContain('await to(Promise.resolve(n));');
  });

  test.each([
    ['[T, undefined] | [undefined, Error]', 'if (pError !== undefined) throw pError;'],
    ['[null, T] | [Error, undefined]', 'const [pError, n] = await to(p);'],
    ['[T | null, Error | null]', 'if (pError !== null) throw pError;\n  const n = result!;'],
    ['[T, null] | [null, unknown]', 'if (pError !== null) throw pError;\n  const n = result!;'],
  ])('may return %s', (result, expected) => {
    expect(withHelper(result).text).toContain(expected);
  });

  test('is read from its code in plain JavaScript', () => {
    const to =
      'exports.to = async (p) => { try { return [await p, undefined]; } catch (e) { return [null, e]; } };';
    const options = { awaitHelper: { module: './go.js', export: 'to' } };
    const { text, files } = wrap({ 'main.js': CJS, 'go.js': to }, { options });
    expect(text).toContain('!== undefined) throw');
    expect(files['go.js']).toBe(to);
  });

  test('gives the inline form only if its module has unwrap', () => {
    const main = 'export const f = async (p: Promise<number>) => await p;';
    const result = '[T, null] | [null, Error]';
    expect(withHelper(result, main).skipped).toMatchObject([{ reason: expect.stringContaining('`unwrap`') }]);
    const unwrap = `export declare function unwrap<T>(result: ${result}): T;`;
    expect(withHelper(result, main, unwrap).text).toContain('=> unwrap(await to(p));');
  });

  test.each([
    [{ module: './missing', export: 'to' }, 'cannot find ./missing'],
    [{ module: './main', export: 'to' }, 'exports no function named "to"'],
  ])('%j is refused', (awaitHelper, message) => {
    expect(() => wrap(MAIN, { options: { awaitHelper } })).toThrow(message);
  });
});
