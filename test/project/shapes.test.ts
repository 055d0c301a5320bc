import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyze, migrate } from '../../src/index.js';
import { scratchFolder, writeFiles, type Files } from '../support/project.js';

const FAIL = "export async function fail() {\n  throw new RangeError('no');\n}\n";
const CALL = 'export async function call() {\n  await fail();\n}\n';
const callFrom = (specifier: string) => `import { fail } from '${specifier}';\n\n${CALL}`;
const options = (compilerOptions: object = {}, rest: object = {}) => ({
  compilerOptions: { target: 'es2020', lib: ['es2022'], ...compilerOptions },
  ...rest,
});

/** The error must reach `call`, with no change dropped and nothing left for a second run. */
async function expectMigrated(cwd: string, caller: string) {
  const { changes } = await migrate({ cwd, write: true });
  expect(changes.filter(({ status }) => status !== 'applied')).toEqual([]);
  const text = fs.readFileSync(path.join(cwd, caller), 'utf8');
  expect(text).toContain('@throws {RangeError} From `fail`');
  expect(text).toContain('await awaitable(fail())');
  expect((await migrate({ cwd })).changes).toEqual([]);
}

const SHAPES: Record<string, Files> = {
  'no tsconfig': { 'src/fail.ts': FAIL, 'src/call.ts': callFrom('./fail') },
  'no tsconfig, CommonJS': {
    'package.json': { name: 'old' },
    'lib/fail.js': `${FAIL.replace('export ', '')}module.exports = { fail };\n`,
    'lib/call.js': `const { fail } = require('./fail');\n\n${CALL.replace('export ', '')}exports.call = call;\n`,
  },
  'a jsconfig with an alias': {
    'jsconfig.json': options({ baseUrl: '.', paths: { '@/*': ['src/*'] } }),
    'src/fail.js': FAIL,
    'src/call.js': callFrom('@/fail'),
  },
  'TypeScript that calls JavaScript which the tsconfig leaves out': {
    'tsconfig.json': options({}, { include: ['src/**/*.ts'] }),
    'src/fail.js': FAIL,
    'src/call.ts': callFrom('./fail'),
  },
  'JavaScript which the tsconfig leaves out, that calls TypeScript': {
    'tsconfig.json': options({}, { include: ['src/**/*.ts'] }),
    'src/fail.ts': FAIL,
    'src/call.js': callFrom('./fail'),
  },
  'JSX in .js': {
    'fail.jsx': FAIL,
    'call.js': `${callFrom('./fail')}\nexport const view = <p onClick={call}>it's</p>;\n`,
  },
  'explicit module extensions': {
    'tsconfig.json': options({ module: 'nodenext' }),
    'fail.cts': FAIL,
    'call.mts': callFrom('./fail.cjs'),
  },
  'extends, comments and removed options': {
    'tsconfig.json': `{ // ours\n "extends": ["@company/base", "./config/paths"], /* old */ "compilerOptions": {
      "importsNotUsedAsValues": "error", "suppressImplicitAnyIndexErrors": true, "charset": "utf8", "target": "es3", }, }`,
    'node_modules/@company/base/tsconfig.json': options({ strict: true }),
    'config/paths.json': { compilerOptions: { paths: { '~/*': ['../src/*'] } } },
    'src/fail.ts': FAIL,
    'src/call.ts': callFrom('~/fail'),
  },
  'a base that is not installed': {
    'tsconfig.json': { extends: '@tsconfig/node18/tsconfig.json' },
    'package.json': { devDependencies: { typescript: '^5.4.0' } },
    'fail.ts': FAIL,
    'call.ts': callFrom('./fail.js'),
  },
  'TypeScript 4': {
    'package.json': { devDependencies: { typescript: '~4.5.0' } },
    'tsconfig.json': options({ target: 'es5', lib: ['es2017'], baseUrl: 'src', outDir: 'lib' }),
    'src/fail.ts': FAIL,
    'src/call.ts': callFrom('fail'),
  },
  'only an entry point in files': {
    'tsconfig.json': options({}, { files: ['src/main.ts'] }),
    'src/main.ts': "import './call';\n",
    'src/fail.ts': FAIL,
    'src/call.ts': callFrom('./fail'),
  },
  'solution-style references': {
    'tsconfig.json': { files: [], references: [{ path: 'app' }, { path: 'core' }] },
    'core/tsconfig.json': options({ composite: true, rootDir: 'src', outDir: 'out' }),
    'core/src/fail.ts': FAIL,
    'app/tsconfig.json': options({ composite: true }, { references: [{ path: '../core' }] }),
    'app/call.ts': callFrom('../core/out/fail'),
  },
};

test.each(Object.entries(SHAPES))('%s', async (_name, files) => {
  const caller = Object.keys(files).find((file) => file.includes('call.'))!;
  await expectMigrated(scratchFolder(files), caller);
});

describe('a workspace', () => {
  const BUILT = {
    'packages/core/dist/index.d.ts': 'export declare function fail(): Promise<void>;\n',
    'packages/core/dist/index.js': 'export async function fail() {}\n',
  };
  const MAIN = { main: 'dist/index.js', types: 'dist/index.d.ts' };
  const workspace = (entry: object, files: Files = {}) =>
    scratchFolder({
      'package.json': { private: true, workspaces: ['packages/*'] },
      'packages/app/package.json': { name: 'app', dependencies: { '@acme/core': '*' } },
      'packages/app/tsconfig.json': options({ module: 'preserve' }),
      'packages/app/src/call.ts': callFrom('@acme/core'),
      'packages/core/package.json': { name: '@acme/core', ...entry },
      'packages/core/tsconfig.json': options(
        { outDir: 'dist', paths: { '~/*': ['./src/*'] } },
        { include: ['src'] },
      ),
      'packages/core/src/index.ts': "export { fail } from '~/fail';\n",
      'packages/core/src/fail.ts': FAIL,
      ...files,
    });
  const link = (folder: string, modules: string) => {
    fs.mkdirSync(`${folder}/${modules}/@acme`, { recursive: true });
    fs.symlinkSync(`${folder}/packages/core`, `${folder}/${modules}/@acme/core`);
    return folder;
  };

  test.each<[string, () => string]>([
    ['not installed or built', () => workspace(MAIN)],
    ['linked by npm, not built', () => link(workspace(MAIN), 'node_modules')],
    ['linked by npm, built', () => link(workspace(MAIN, BUILT), 'node_modules')],
    [
      'linked by pnpm, built',
      () => {
        const pnpm = { 'package.json': {}, 'pnpm-workspace.yaml': 'packages:\n  - packages/*\n' };
        return link(workspace(MAIN, { ...BUILT, ...pnpm }), 'packages/app/node_modules');
      },
    ],
    ['whose entry is its source', () => link(workspace({ main: 'src/index.ts' }), 'node_modules')],
    ['built by a bundler', () => workspace({ exports: { '.': { import: './build/esm/index.mjs' } } })],
    [
      'with subpath exports',
      () =>
        workspace(
          { exports: { './*': './dist/*.js' } },
          { 'packages/app/src/call.ts': callFrom('@acme/core/fail') },
        ),
    ],
    [
      'with a package in plain JavaScript',
      () => {
        const folder = workspace({ main: 'main.js' }, { 'packages/core/main.js': FAIL });
        fs.rmSync(`${folder}/packages/core/tsconfig.json`);
        return link(folder, 'node_modules');
      },
    ],
  ])('%s', (_name, create) => expectMigrated(create(), 'packages/app/src/call.ts'));

  test('run from one package changes only that one', async () => {
    const folder = workspace(MAIN);
    await expectMigrated(`${folder}/packages/app`, 'src/call.ts');
    expect(fs.readFileSync(`${folder}/packages/core/src/fail.ts`, 'utf8')).toBe(FAIL);
  });

  test('does not stand in for a published copy of a package', async () => {
    const cwd = workspace(MAIN);
    writeFiles(`${cwd}/packages/app/node_modules/@acme/core`, {
      'index.d.ts': BUILT['packages/core/dist/index.d.ts'],
    });
    const { functions } = await analyze({ cwd, paths: ['packages/app'] });
    expect(functions).toMatchObject([{ name: 'call', rejects: [], complete: false }]);
  });
});

test('a project on TypeScript 5 sees its @types without naming them', async () => {
  const cwd = scratchFolder({
    'package.json': { devDependencies: { typescript: '5.3' } },
    'tsconfig.json': options(),
    'node_modules/@types/legacy/index.d.ts':
      '/** @throws {RangeError} */\ndeclare function legacy(): void;\n',
    'call.ts': 'export function call() {\n  legacy();\n}\n',
  });
  expect((await analyze({ cwd })).functions).toMatchObject([{ throws: ['RangeError'] }]);
});

test.each([
  ['a dependency that is not installed', 'dependency', {}],
  ['a file with a syntax error', './bad', { 'bad.ts': 'export function fail() {}\nconst = ;\n' }],
  ['a Flow file', './bad', { 'bad.js': '// @flow\nexport function fail() {}\n' }],
  ['a file that is too large', './bad', { 'bad.ts': `export function fail() {}${' '.repeat(11_000_000)}` }],
])('a call into %s is unknown', async (_name, specifier, files) => {
  const cwd = scratchFolder({ 'tsconfig.json': options(), 'call.ts': callFrom(specifier), ...files });
  expect((await analyze({ cwd })).functions).toMatchObject([{ name: 'call', complete: false }]);
  await migrate({ cwd, write: true });
  expect(fs.readFileSync(`${cwd}/call.ts`, 'utf8')).not.toContain('never');
});
