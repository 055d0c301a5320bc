import { describe, expect, test } from 'vitest';
import type { Texts } from '../../support/transform.js';
import { load, wrap } from './support.js';

const AWAITS = 'export async function f(p: Promise<number>) {\n  await p;\n}\n';
const importing = (...specifiers: string[]) =>
  specifiers.map((each, at) => `import * as m${at} from '${each}';\n`).join('') + AWAITS;

/** The new files, and `copy in FILE` for each private copy. */
function helpersOf(files: Texts) {
  return Object.entries(wrap(files).files)
    .filter(([, text]) => text.includes('function awaitable'))
    .map(([file]) => (file in files ? `copy in ${file}` : file))
    .sort();
}

// prettier-ignore
test.each<[string, Texts, string[]]>([
  ['files that no import ties get a copy each', { 'cron/a.ts': AWAITS, 'cron/b.ts': AWAITS }, ['copy in cron/a.ts', 'copy in cron/b.ts']],
  ['a type is no tie', { 'a.ts': `import type {} from './b';\n${AWAITS}`, 'b.ts': AWAITS }, ['copy in a.ts', 'copy in b.ts']],
  ['a test is no tie', { 'a.ts': AWAITS, 'b.ts': AWAITS, 'all.test.ts': "import './a';\nimport './b';" }, ['copy in a.ts', 'copy in b.ts']],
  ['a test uses the helper of what it tests', { 'src/a.ts': importing('./b'), 'src/b.ts': AWAITS, 'test/a.ts': importing('../src/a') }, ['src/awaitable.ts']],
  ['never among mocks, even those that the app loads', { 'app/main.ts': importing('./x/a', './testing/fakes'), 'app/x/a.ts': AWAITS, 'app/testing/fakes.ts': 'export {};', 'app/testing/one.ts': "import './fakes';" }, ['app/x/awaitable.ts']],
  ['each cluster has its own', { 'x/a.ts': importing('./b'), 'x/b.ts': AWAITS, 'y/a.ts': importing('./b'), 'y/b.ts': AWAITS }, ['x/awaitable.ts', 'y/awaitable.ts']],
  ['entries share one beside what they share', { 'fn/a.ts': importing('./db/pool'), 'fn/b.ts': importing('./db/pool'), 'fn/db/pool.ts': AWAITS }, ['fn/db/awaitable.ts']],
  ['it goes where every entry reaches', { 'a/main.ts': importing('./own', '../x/y/db'), 'a/own.ts': AWAITS, 'b/main.ts': importing('../x/y/db'), 'x/y/db.ts': AWAITS }, ['x/y/awaitable.ts']],
  ['the source folder comes first', { 'src/index.ts': importing('./config', './db/pool'), 'src/config.ts': AWAITS, 'src/db/pool.ts': AWAITS, 'src/db/unused.ts': importing('./pool') }, ['src/awaitable.ts']],
  ['routes that import each other get copies', { 'routes/a.ts': importing('./b'), 'routes/b.ts': AWAITS }, ['copy in routes/a.ts', 'copy in routes/b.ts']],
  ['a folder that loads itself is passed over', { 'main.ts': importing('./models', './a/b/c'), 'models/index.ts': 'declare const fs: any, __dirname: string;\nexport default fs.readdirSync(__dirname);', 'a/b/c.ts': AWAITS }, ['a/b/awaitable.ts']],
])('%s', (_, files, expected) => {
  expect(helpersOf(files)).toEqual(expected);
});

describe('a private copy', () => {
  const BOTH = `${AWAITS}export const g = async (p: Promise<number>) => 1 + (await p);\n`;

  test('has only what is called, and grows in a later run', async () => {
    const compilerOptions = { noUnusedLocals: true };
    const first = wrap(BOTH, { compilerOptions, accept: ({ anchor }) => anchor.startsWith('f/') });
    expect(first.text).not.toContain('unwrap');
    const { files, text } = wrap(first.files, { compilerOptions });
    expect(text).toBe(wrap(BOTH).text);
    expect(await load(files, 'main').g(Promise.resolve(1))).toBe(2);
    await expect(load(files, 'main').f(Promise.reject(null))).rejects.toBe(null);
  });

  test('keeps clear of the names of its file', () => {
    const { text } = wrap(
      `export const awaitable = 1, unwrap = 2;\nexport type Settled = 3;\nexport interface Error { own: 1 }\n${BOTH}`,
    );
    expect(text).toContain('type Settled2<T, E = globalThis.Error>');
    expect(text).toContain('unwrap2(await awaitable2(p))');
  });
});

describe('the import', () => {
  const PACKAGE = {
    'node_modules/pkg/index.d.ts': 'export {};',
    'src/a.ts': 'export {};',
    'src/z.ts': 'export {};',
  };
  const paths = { '@/*': ['/project/src/*'] };
  const head = (file: string, text: string, others: Texts = {}) =>
    wrap({ [file]: text, ...PACKAGE, ...others }, { compilerOptions: { paths, baseUrl: '.' } })
      .text.split('export')[0]
      .replace(/import .* from |;/g, '')
      .trim();

  // prettier-ignore
  test.each<[string, string, string, Texts, string]>([
    ['is sorted', 'src/m.ts', importing('pkg', './a', './z'), {}, "'pkg'\n'./a'\n'./awaitable'\n'./z'"],
    ['follows an alias', 'src/x/m.ts', importing('@/a', '@/z'), {}, "'@/a'\n'@/awaitable'\n'@/z'"],
    ['follows the alias of the project, above relative imports', 'src/x/m.ts', importing('./n'), { 'src/x/n.ts': importing('@/a') }, "'@/awaitable'\n'./n'"],
    ['starts a group where the lint wants one', 'src/m.ts', importing('pkg'), { 'src/main.ts': "import './m';", 'eslint.config.mjs': "export default ['simple-import-sort'];" }, "'pkg'\n\n'./awaitable'"],
    ['stays out of a group of types', 'src/m.ts', `import type { T } from './a';\n${importing('pkg', './z')}`, { 'src/a.ts': 'export type T = 1;' }, "'./a'\n'pkg'\n'./awaitable'\n'./z'"],
    ['parts parents from siblings for import/order', 'src/x/m.ts', importing('./n'), { 'src/x/n.ts': importing('../a'), '.eslintrc.json': '{ "newlines-between": "always" }' }, "'../awaitable'\n\n'./n'"],
    ['joins the others where it does not', 'src/m.ts', importing('pkg'), { 'src/main.ts': "import './m';" }, "'pkg'\n'./awaitable'"],
  ])('%s', (_, file, text, others, expected) => {
    expect(head(file, text, others)).toBe(expected);
  });
});

describe('left alone', () => {
  const PRELUDE =
    'export declare const expect: any, assert: any, vi: any, db: any, screen: any, work: () => Promise<number>;\n';
  const DEXIE = { 'package.json': '{ "dependencies": { "dexie": "4" } }' };

  test.each<[string, string, Texts?]>([
    ["await import('./main');", 'Bundlers'],
    ["await Promise.all([import('./main'), work()]);", 'Bundlers'],
    ['await expect(work()).resolves.toBe(1);', 'assertion'],
    ['await assert.rejects(work);', 'assertion'],
    ['await vi.hoisted(work);', 'test runner'],
    ["// '@testing-library/dom'\nawait screen.findByText('a');", 'Testing Library'],
    ["async function step() { await work(); } db.transaction('rw', db.a, () => step());", 'IndexedDB'],
    ["async function put() { const tx = db.transaction('a', 'readwrite'); await tx.done; }", 'IndexedDB'],
    ['db.version(2).upgrade(async () => { await work(); });', 'IndexedDB', DEXIE],
    ["async function draw() { 'worklet'; await work(); }", 'worklet'],
  ])('%s', (code, reason, others) => {
    expect(wrap({ 'main.ts': PRELUDE + code, ...others })).toMatchObject({
      changes: [],
      skipped: [{ reason: expect.stringContaining(reason) }],
    });
  });

  test('the top of a component, but not its functions', () => {
    const { changes, skipped } = wrap({
      'A.vue+script.ts': `${PRELUDE}await work();\nasync function f() { await work(); }`,
    });
    expect({ changes, skipped }).toMatchObject({ changes: [{ line: 3 }], skipped: [{ line: 2 }] });
  });

  test('but not the transaction of an SQL client', () => {
    expect(wrap(`${PRELUDE}db.transaction(async () => { await work(); });`).changes).toHaveLength(1);
  });
});

test.each([
  ['useRows', 'babel-plugin-react-compiler', false],
  ['Rows', 'babel-plugin-react-compiler', false],
  ['loadRows', 'babel-plugin-react-compiler', true],
  ['useRows', 'react', true],
])('a try in %s, with %s, gets a throw: %s', (name, dependency, expected) => {
  const { text } = wrap({
    'main.ts': `export function ${name}(p: Promise<1>) { return async () => { try { await p; } catch {} }; }`,
    'package.json': JSON.stringify({ devDependencies: { [dependency]: '1' } }),
  });
  expect(text.includes('throw pError')).toBe(expected);
  expect(text).toContain('await awaitable(p)');
});
