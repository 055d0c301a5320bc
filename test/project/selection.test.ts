import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { describe, expect, test, vi } from 'vitest';
import { findProjectRoot } from '../../src/project/root.js';
import { commitAll, scratchFolder, writeFiles } from '../support/project.js';
import { MODULE, survey, tsconfig } from './survey.js';

const app = () =>
  scratchFolder({
    'package.json': { name: 'app' },
    'tsconfig.json': tsconfig({ include: ['src/**/*.ts'], exclude: ['**/*.spec.ts'] }),
    'src/a/one.ts': "import '../../tools/shared';",
    'src/a/one.spec.ts': MODULE,
    'src/a/old.js': MODULE,
    'src/[id]/two.ts': MODULE,
    'src/types.d.ts': 'declare const x: 1;',
    'tools/shared.ts': MODULE,
    'scripts/deploy.js': MODULE,
    'notes.md': '',
  });

describe('what a run covers', () => {
  test('the tsconfig, the JavaScript among its files, and what they import', () => {
    const { targets, notices } = survey(app());
    expect(targets).toEqual(['src/[id]/two.ts', 'src/a/old.js', 'src/a/one.ts', 'tools/shared.ts']);
    expect(notices).toEqual([expect.stringContaining('No tsconfig includes 1 file (in scripts)')]);
  });

  test.each([
    [{}, []],
    [{ paths: ['src', 'db'] }, []],
    [{ paths: ['src/__mocks__'] }, ['src/__mocks__/fs.ts']],
    [{ paths: ['src/**/*.{test,spec}.ts', 'db/migrations'] }, ['db/migrations/init.ts', 'src/a.test.ts']],
    [{ options: { include: ['src', '*.stories.*'] } }, ['src/a.stories.ts']],
    [{ paths: ['src'], options: { include: ['src/a.test.ts'] } }, ['src/a.test.ts']],
    [
      { paths: ['src'], options: { includeTests: true } },
      ['src/__mocks__/fs.ts', 'src/a.stories.ts', 'src/a.test.ts'],
    ],
  ])('tests, mocks, stories and migrations under %j', (request, expected) => {
    const production = ['src/latest.ts', 'src/migration/plan.ts', 'src/stories/feed.ts'];
    const others = [
      'src/__mocks__/fs.ts',
      'src/a.stories.ts',
      'src/a.test.ts',
      'db/migrations/init.ts',
      'db/migration/001.ts',
    ];
    const files = Object.fromEntries([...production, ...others].map((name) => [name, MODULE]));
    const { targets, sources } = survey(scratchFolder({ 'tsconfig.json': tsconfig(), ...files }), request);
    expect(targets.filter((name) => !production.includes(name))).toEqual(expected);
    expect(sources).toHaveLength(8);
    if (expected.length === 0) expect(targets).toEqual(production);
  });

  test.each([
    [['src\\a\\*.js'], ['src/a/old.js']],
    [['src/[id]'], ['src/[id]/two.ts']],
    [['src/**/*.js'], ['src/a/old.js']],
    [
      ['src/a', 'src/a/one.ts'],
      ['src/a/old.js', 'src/a/one.ts'],
    ],
    [['scripts'], ['scripts/deploy.js']],
    [['tools'], ['tools/shared.ts']],
    [['src/a/one.spec.ts'], ['src/a/one.spec.ts']],
  ])('the paths %j', (paths, expected) => {
    expect(survey(app(), { paths }).targets).toEqual(expected);
  });

  test('a subfolder covers itself, and still reads the whole project', () => {
    const folder = app();
    const { project, targets, sources } = survey(folder, { cwd: `${folder}/src/[id]` });
    expect(project.root).toBe(folder);
    expect(targets).toEqual(['src/[id]/two.ts']);
    expect(sources).toContain('src/a/one.ts');
  });

  test('a project somewhere else', () => {
    const folder = app();
    const { project, targets } = survey(folder, { cwd: scratchFolder(), paths: [`${folder}/src/[id]`] });
    expect([project.root, targets]).toEqual([folder, ['src/[id]/two.ts']]);
  });

  test('a project that is reached through a link', () => {
    const [folder, cwd] = [app(), scratchFolder()];
    fs.symlinkSync(folder, `${cwd}/link`);
    expect(survey(folder, { cwd, paths: ['link'] }).project.root).toBe(folder);
  });

  test('paths in two projects are refused', () => {
    expect(() => survey(app(), { paths: ['src', app()] })).toThrow('not all in one project');
  });

  test('include gives way to paths, and exclude does not', () => {
    const folder = app();
    const options = { include: ['./src/a/'], exclude: ['*.js'] };
    expect(survey(folder, { options }).targets).toEqual(['src/a/one.ts']);
    expect(survey(folder, { options, paths: ['src'] }).targets).toEqual(['src/[id]/two.ts', 'src/a/one.ts']);
    expect(survey(folder, { options, paths: ['src/a/old.js'] }).skipped).toEqual({
      'src/a/old.js': '"exclude" matches it',
    });
  });

  test('a subfolder that is not adopted yet has nothing to do', () => {
    const folder = app();
    expect(survey(folder, { cwd: `${folder}/scripts`, options: { include: ['src'] } }).units).toEqual({});
  });

  test('--project chooses the tsconfig', () => {
    const folder = app();
    writeFiles(folder, { 'tsconfig.scripts.json': tsconfig({ include: ['scripts'] }) });
    expect(survey(folder, { tsconfig: 'tsconfig.scripts.json' }).units).toEqual({
      'tsconfig.scripts.json': ['scripts/deploy.js'],
    });
  });

  test.each([
    [{ paths: ['nowhere'] }, 'There is no file or folder at nowhere'],
    [{ paths: ['notes.md'] }, 'No source files in notes.md'],
    [{ tsconfig: 'other.json' }, 'There is no tsconfig at other.json'],
    [{ options: { include: ['sorce'] } }, '"include" and "exclude" leave no source files'],
  ])('%j is refused', (request, message) => {
    expect(() => survey(app(), request)).toThrow(message);
  });

  test('an empty folder is refused', () => {
    expect(() => survey(scratchFolder())).toThrow('No source files in');
  });
});

describe.each([true, false])('files that are never written (in git: %s)', (inGit) => {
  const untidy = () => {
    const folder = scratchFolder({
      'tsconfig.json': tsconfig({ exclude: [] }, { outDir: 'compiled' }),
      '.gitignore': 'secret/\n*.local.ts\n!keep.local.ts\n',
      'src/.gitignore': 'nested.ts\n',
      'src/a.ts': "import '../secret/client';",
      'src/a.js': MODULE,
      'src/keep.local.ts': MODULE,
      'src/mine.local.ts': MODULE,
      'src/nested.ts': MODULE,
      'src/types.d.ts': '',
      'secret/client.ts': MODULE,
      'compiled/a.js': MODULE,
      'dist/bundle.js': MODULE,
      'node_modules/dependency/index.js': MODULE,
    });
    if (inGit) commitAll(folder);
    return folder;
  };

  test('are passed over, though ignored sources are still read', () => {
    const { targets, skipped, sources } = survey(untidy());
    expect(targets).toEqual(['src/a.ts', 'src/keep.local.ts']);
    expect(skipped).toEqual({});
    expect(sources).toContain('secret/client.ts');
    expect(sources).not.toContain('dist/bundle.js');
  });

  test('are skipped with the cause when named', () => {
    const paths = ['secret/client.ts', 'src/types.d.ts', 'node_modules/dependency/index.js', 'src/a.js'];
    expect(survey(untidy(), { paths }).skipped).toEqual({
      'secret/client.ts': 'it is git-ignored',
      'src/types.d.ts': 'it is a declaration file',
      'node_modules/dependency/index.js': 'it is in node_modules',
      'src/a.js': 'it is generated from src/a.ts',
    });
  });

  test('cannot be created either', () => {
    const folder = untidy();
    const { project } = survey(folder);
    const names = ['src/new.ts', 'secret/deep/new.ts', 'src/new.local.ts', '../new.ts'];
    expect(names.map((name) => project.whyNotWritable(`${folder}/${name}`))).toEqual([
      undefined,
      'it is git-ignored',
      'it is git-ignored',
      'it is outside the project',
    ]);
  });

  test('include what a link leads to outside the project', () => {
    const outside = scratchFolder({ 'package.json': {}, 'b.ts': MODULE });
    const folder = scratchFolder({ 'tsconfig.json': tsconfig(), 'z/a.ts': MODULE });
    fs.symlinkSync(`${outside}/b.ts`, `${folder}/b.ts`);
    fs.symlinkSync(outside, `${folder}/linked`);
    fs.symlinkSync('z', `${folder}/alias`);
    fs.symlinkSync('z/a.ts', `${folder}/twin.ts`);
    fs.symlinkSync('loop.ts', `${folder}/loop.ts`);
    if (inGit) commitAll(folder);
    const { targets, skipped, project } = survey(folder);
    expect(targets).toEqual(['z/a.ts']);
    expect(skipped).toEqual({ 'b.ts': 'it is a link that leaves the project' });
    expect(project.whyNotWritable(`${folder}/linked/new.ts`)).toBe('it is outside the project');
    expect(() => survey(folder, { paths: ['linked'] })).toThrow('it is outside the project');
    expect(survey(folder, { paths: ['linked/b.ts'] }).targets).toEqual([]);
  });
});

test('a nested repository is left to a run of its own', () => {
  const folder = scratchFolder({ 'tsconfig.json': tsconfig(), 'a.ts': MODULE, 'inner/b.ts': MODULE });
  commitAll(`${folder}/inner`);
  execFileSync('git', ['init', '--quiet'], { cwd: folder });
  expect(survey(folder).targets).toEqual(['a.ts']);
  expect(() => survey(folder, { paths: ['inner'] })).toThrow('it is in another git repository');
});

test('a stray package.json in the home folder is not the root', () => {
  const home = scratchFolder({ 'package.json': {}, 'app/tsconfig.json': {} });
  vi.spyOn(os, 'homedir').mockReturnValueOnce(home);
  expect(findProjectRoot(`${home}/app`)).toBe(`${home}/app`);
});

test('a scratch copy in an ignored folder is a project of its own', () => {
  const folder = scratchFolder({ '.gitignore': 'tmp', 'tmp/copy/package.json': {}, 'tmp/copy/a.js': MODULE });
  commitAll(folder);
  expect(survey(`${folder}/tmp/copy`).targets).toEqual(['a.js']);
});

test.each([
  ['a workspace', { 'package.json': { workspaces: ['./packages/*'] } }, '.'],
  ['a pnpm workspace', { 'pnpm-workspace.yaml': "packages:\n  - 'packages/**'\n" }, '.'],
  ['a solution', { 'tsconfig.json': { references: [{ path: 'packages/a' }] } }, '.'],
  ['a shared config', { 'throws-migrate.config.json': {} }, '.'],
  [
    'a workspace that leaves it out',
    { 'package.json': { workspaces: ['packages/*', '!packages/a'] } },
    'packages/a',
  ],
  ['a damaged workspace', { 'pnpm-workspace.yaml': 'packages: [*a', 'package.json': '{' }, 'packages/a'],
  ['an unrelated package', { 'package.json': { name: 'outer' } }, 'packages/a'],
])('the root of a package inside %s', (_name, files, root) => {
  const folder = scratchFolder({
    ...files,
    'packages/a/package.json': { name: 'a' },
    'packages/a/src/package.json': { type: 'module' },
  });
  expect(findProjectRoot(`${folder}/packages/a/src`)).toBe(fs.realpathSync(`${folder}/${root}`));
});
