import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { scratchFolder, type Files } from '../support/project.js';
import { MODULE, survey, tsconfig } from './survey.js';

test('each file of a solution belongs to one unit, and references come first', () => {
  const folder = scratchFolder({
    'tsconfig.json': {
      files: [],
      references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.spec.json' }],
    },
    'tsconfig.app.json': tsconfig({ files: ['app/main.ts'], references: [{ path: 'core' }] }),
    'tsconfig.spec.json': tsconfig({ include: ['app/*.spec.ts', 'core'] }),
    'app/main.ts': "import './page';",
    'app/page.ts': MODULE,
    'app/page.spec.ts': "import './page';",
    'core/tsconfig.json': tsconfig(),
    'core/index.ts': MODULE,
  });
  expect(Object.entries(survey(folder, { options: { includeTests: true } }).units)).toEqual([
    ['core/tsconfig.json', ['core/index.ts']],
    ['tsconfig.app.json', ['app/main.ts', 'app/page.ts']],
    ['tsconfig.spec.json', ['app/page.spec.ts']],
  ]);
});

test('a unit holds only its package and what that imports, after its dependencies', () => {
  const folder = scratchFolder({
    'package.json': { workspaces: ['*'] },
    'a/package.json': { name: 'a', dependencies: { b: '*' } },
    'a/index.js': "import 'b';",
    'b/package.json': { name: 'b' },
    'b/index.js': MODULE,
    'b/unused.js': MODULE,
  });
  const { units, sources } = survey(folder);
  expect(Object.keys(units)).toEqual(['b', 'a']);
  expect(sources).toEqual(['b/index.js', 'b/unused.js', 'a/index.js', 'b/index.js']);
});

test('two workspaces in one repository each resolve a name to their own package', () => {
  const workspace = (top: string) => ({
    [`${top}/package.json`]: { workspaces: ['*'] },
    [`${top}/app/package.json`]: { name: 'app' },
    [`${top}/app/index.js`]: "import 'core';",
    [`${top}/core/package.json`]: { name: 'core' },
    [`${top}/core/index.js`]: MODULE,
  });
  const folder = scratchFolder({ 'package.json': {}, ...workspace('one'), ...workspace('two') });
  expect(survey(folder, { paths: ['one/app'] }).sources).toEqual(['one/app/index.js', 'one/core/index.js']);
});

test("hand-written types for a dependency are not mistaken for a source's build", () => {
  const folder = scratchFolder({
    'tsconfig.json': tsconfig({}, { paths: { '*': ['./types/*'] } }),
    'types/redis.d.ts': 'export const client: 1;',
    'src/redis.ts': "export { client } from 'redis';",
  });
  const { program } = survey(folder).loaded[0].snapshot;
  expect(program.getSemanticDiagnostics(program.getSourceFile(`${folder}/src/redis.ts`))).toEqual([]);
});

test('a unit sees what earlier units changed and added', () => {
  const folder = scratchFolder({ 'tsconfig.json': tsconfig(), 'a.ts': "import './new/b';" });
  const { snapshot } = survey(folder).project.units[0].load(new Map([[`${folder}/new/b.ts`, MODULE]]));
  expect(snapshot.sources.map(({ text }) => text)).toEqual(["import './new/b';", MODULE]);
});

describe('a tsconfig', () => {
  const optionsOf = (files: Files) =>
    survey(scratchFolder({ 'a.ts': MODULE, ...files })).loaded[0].snapshot.program.getCompilerOptions();
  const declaring = (typescript: string) => ({ 'package.json': { devDependencies: { typescript } } });

  test('has the defaults of the TypeScript that it was written for', () => {
    expect(optionsOf({ 'tsconfig.json': tsconfig(), ...declaring('~4.9.5') })).toMatchObject({
      strict: false,
      types: ['*'],
      target: ts.ScriptTarget.ES5,
      module: ts.ModuleKind.CommonJS,
      moduleResolution: ts.ModuleResolutionKind.Node10,
    });
    expect(optionsOf({ 'tsconfig.json': tsconfig(), ...declaring('^6.0.0') }).strict).toBeUndefined();
    const installed = { 'node_modules/typescript/package.json': { version: '5.4.2' } };
    expect(optionsOf({ 'tsconfig.json': tsconfig(), ...declaring('catalog:'), ...installed }).strict).toBe(
      false,
    );
  });

  test('keeps what it inherits', () => {
    const files = { 'tsconfig.json': { extends: './base' }, 'base.json': tsconfig({}, { strict: true }) };
    expect(optionsOf(files).strict).toBe(true);
  });

  test.each([
    [{ include: ['src'], exclude: ['src/old'] }, {}, ['src/new.ts', 'src/deep/new.ts']],
    [{ include: ['src/*'] }, { allowJs: true }, ['src/new.ts', 'src/new.js']],
    [{ include: ['*', 'src/a.ts'] }, {}, ['new.ts']],
    [{ files: ['src/a.ts'] }, { rootDir: 'src' }, ['src/new.ts', 'src/deep/new.ts', 'src/old/new.ts']],
    [{ files: ['src/a.ts'] }, { composite: true }, []],
  ])('with %j and %j would compile the new files %j', (lists, options, expected) => {
    const files = { 'tsconfig.json': tsconfig(lists, options), 'src/a.ts': MODULE, '.gitignore': 'local.ts' };
    const folder = scratchFolder(files);
    const [{ snapshot }] = survey(folder).loaded;
    const names = ['new.ts', 'src/new.ts', 'src/new.js', 'src/deep/new.ts', 'src/old/new.ts', 'src/local.ts'];
    expect(names.filter((name) => snapshot.includes(`${folder}/${name}`))).toEqual(expected);
  });

  test('whose base is missing is used without it, with a notice', () => {
    const folder = scratchFolder({ 'tsconfig.json': tsconfig({ extends: '@company/base' }), 'a.ts': MODULE });
    expect(survey(folder)).toMatchObject({
      targets: ['a.ts'],
      notices: [expect.stringContaining('tsconfig.json extends @company/base, which was not found')],
    });
  });

  test('that does not parse is an error with its line', () => {
    const folder = scratchFolder({ 'tsconfig.json': '{\n"include": ["."\n}', 'a.ts': MODULE });
    expect(() => survey(folder)).toThrow('tsconfig.json:3 is not valid');
  });

  test('that does not parse stops only its own files', () => {
    const files = { 'tsconfig.json': tsconfig(), 'a.ts': MODULE, 'b/tsconfig.json': '{{', 'b/b.ts': MODULE };
    expect(survey(scratchFolder(files))).toMatchObject({
      targets: ['a.ts'],
      skipped: { 'b/b.ts': expect.stringContaining('b/tsconfig.json:1 is not valid') },
    });
  });
});

test('dependencies that are imported but not installed are named once, with the cost', () => {
  const folder = scratchFolder({
    'package.json': { dependencies: { '@scope/db': '1', present: '1', unused: '1' } },
    'tsconfig.json': tsconfig(),
    'a.ts': "import '@scope/db/pool'; import 'present'; import '@/alias'; import './gone';",
    'node_modules/present/index.js': '',
  });
  expect(survey(folder).notices).toEqual([
    expect.stringMatching(/^Not installed: @scope\/db\. .*calls into them are unknown/),
  ]);
});
