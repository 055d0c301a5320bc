import { describe, expect, it } from 'vitest';
import { cli, cliJson, SHOP } from '../support/cli.js';
import { packageOf, read } from '../support/migration.js';

describe('analyze', () => {
  it('lists the functions under the paths, and follows calls outside them', async () => {
    const root = packageOf(SHOP);
    const common = {
      file: 'src/app/user.ts',
      throws: [],
      rejects: ['DbError'],
      passesThrough: [],
      complete: true,
      causes: [{ error: 'DbError', trigger: 'input', reasons: [expect.any(String)] }],
    };
    expect((await cliJson(root, 'analyze', 'src/app')).functions).toEqual([
      { ...common, line: 3, name: 'load' },
      { ...common, line: 11, name: 'show' },
    ]);
    expect((await cli(root, 'analyze')).stdout).toContain('src/db/store.ts:3  query  rejects with DbError\n');
  });
});

describe('explain', () => {
  it.each(['show', '11', '13', '12:21'])('finds the function at :%s and traces its error', async (place) => {
    const { stdout } = await cli(packageOf(SHOP), 'explain', `src/app/user.ts:${place}`);
    expect(stdout).toMatch(
      /^src\/app\/user\.ts:11 {2}show.*DbError[^]*src\/app\/user\.ts:12:\d+[^]*src\/db\/store\.ts:4:\d+/,
    );
  });

  it('finds a method by its own name, in a file that runs exclude', async () => {
    const files = {
      'a.ts': 'export class Repo {\n  save() {}\n}\n',
      'throws-migrate.config.json': { exclude: ['a.ts'] },
    };
    expect((await cliJson(packageOf(files), 'explain', 'a.ts:save')).functions).toMatchObject([
      { name: 'Repo.save', chains: [] },
    ]);
  });

  it.each([
    ['src/app/user.ts', /FILE:LINE or FILE:NAME/],
    ['src/app/none.ts:1', /no file at src\/app\/none\.ts/],
    ['src/app/user.ts:1', /no function on line 1/],
    ['src/app/user.ts:shov', /Did you mean "show"/],
    ['bad.ts:1', /syntax error/],
  ])('refuses %s', async (target, message) => {
    const output = await cli(packageOf({ ...SHOP, 'bad.ts': 'function (' }), 'explain', target);
    expect(output).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
  });
});

describe('status', () => {
  it('leads from callees to callers, also beyond `include`', async () => {
    const root = packageOf({ ...SHOP, 'throws-migrate.config.json': { include: ['src/db'] } });
    expect(await cliJson(root, 'status')).toMatchObject({
      next: 'src/db',
      directories: [
        { directory: 'src/app', files: 1, filesDone: 0, functions: 2, waitsFor: ['src/db'] },
        { directory: 'src/db', pending: 1, complete: 1, waitsFor: [] },
      ],
    });
    await cli(root, '--write');
    const { stdout } = await cli(root, 'status');
    expect(stdout).toMatch(/^src\/db +1\/1 +done/m);
    expect(stdout).toContain('npx throws-migrate --interactive src/app\n');
    await cli(root, '--write', '--unsafe', 'src/app');
    expect((await cliJson(root, 'status')).next).toBeNull();
  });

  it('suggests a command that leaves out the subdirectories', async () => {
    const root = packageOf({
      'a.ts': 'export const f = () => 1;',
      'sub/b.ts': 'import { f } from "../a";\nexport const g = () => f();',
    });
    expect((await cli(root, 'status')).stdout).toContain("--interactive './*.*'");
    expect((await cliJson(root, './*.*')).files).toEqual(['a.ts']);
  });
});

describe('init', () => {
  it('writes a config at the root that runs then use', async () => {
    const root = packageOf(SHOP);
    expect((await cli(`${root}/src`, 'init', 'db', '--strict-mode')).exitCode).toBe(0);
    expect(JSON.parse(read(root, 'throws-migrate.config.json'))).toMatchObject({
      version: 1,
      include: ['src/db'],
      strictMode: true,
    });
    expect((await cliJson(root)).files).toEqual(['src/db/store.ts']);
  });

  it.each([
    ['throws-migrate.config.json', '{ "broken'],
    ['package.json', '{ "throws-migrate": {} }'],
  ])('does not replace the config in %s', async (file, text) => {
    const root = packageOf({ [file]: text });
    expect(await cli(root, 'init')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(`${file} already holds`),
    });
    expect(read(root, file)).toBe(text);
  });
});
