import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runInShell } from '../../src/files/shell.js';
import { cli, cliJson } from '../support/cli.js';
import { contentsOf, packageOf, read } from '../support/migration.js';
import { linkPackages, scratchFolder } from '../support/project.js';

const THROWER = 'export function f() {\n  throw new RangeError("x");\n}\n';
const APPEND = 'for file; do echo "// seen" >> "$file"; done';

describe('afterWrite', () => {
  it('gets each name as one argument, and its edits are undone with the run', async () => {
    const names = ['-rf.ts', 'a $(touch made) b;.ts', "it's.ts"];
    const root = packageOf({ ...Object.fromEntries(names.map((name) => [name, THROWER])), 'fix.sh': APPEND });
    const before = contentsOf(root);
    expect((await cli(root, '--write', '--after-write', 'sh fix.sh')).exitCode).toBe(0);
    for (const name of names) expect(read(root, name)).toMatch(/@throws[^]*\/\/ seen\n$/);
    await cli(root, 'undo');
    expect(contentsOf(root)).toEqual(before);
  });

  it.each([
    ['sh fix.sh', 'exited with 3.\n  No good'],
    ['no-such-program', 'was not found'],
  ])('`%s` fails with its cause, and undo still works', async (command, cause) => {
    const root = packageOf({ 'a.ts': THROWER, 'fix.sh': `${APPEND}; echo No good; exit 3` });
    const { exitCode, stderr } = await cli(root, '--write', '--after-write', command);
    expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining(cause) });
    expect(read(root, 'a.ts')).toContain('@throws');
    await cli(root, 'undo');
    expect(read(root, 'a.ts')).toBe(THROWER);
  });
});

describe('verify', () => {
  it.each([
    ['! grep @throws a.ts', 'passes without the changes'],
    ['false', 'fails without the changes too'],
    ['grep @throws a.ts && sleep 1000; true', 'did not end within'],
  ])('`%s` undoes the run', async (command, advice) => {
    const root = packageOf({ 'a.ts': THROWER });
    const limit = command.includes('sleep') ? '1' : '600';
    const { exitCode, stdout, stderr } = await cli(
      root,
      '--write',
      '--verify',
      'true',
      '--verify',
      command,
      '--command-timeout',
      limit,
    );
    expect({ exitCode, stderr }).toEqual({ exitCode: 1, stderr: expect.stringContaining(advice) });
    expect(stdout).toContain('Nothing was written');
    expect(read(root, 'a.ts')).toBe(THROWER);
    expect((await cli(root, 'undo')).stdout).toBe('Nothing to undo.\n');
  });

  it('never says that the run was undone where a file keeps its changes', async () => {
    const root = packageOf({ 'a.ts': THROWER, 'b.ts': THROWER });
    const { exitCode, stdout, stderr } = await cli(root, '--write', '--verify', 'echo // >> b.ts; false');
    expect(stderr).toMatch(/still hold the run's changes.*\n {2}b\.ts\n/);
    expect(stdout + stderr).not.toMatch(/was undone|Nothing was written/);
    expect([exitCode, read(root, 'a.ts')]).toEqual([1, THROWER]);
  });

  it('runs beside the config, after afterWrite, and only in a run that writes', async () => {
    const config = { afterWrite: ['sh fix.sh'], verify: ['grep seen src/a.ts > log'] };
    const root = packageOf({ 'src/a.ts': THROWER, 'fix.sh': APPEND, 'throws-migrate.config.json': config });
    await cli(root, '--check');
    expect(fs.existsSync(`${root}/log`)).toBe(false);
    expect(await cliJson(`${root}/src`, '--write')).toMatchObject({ changes: [{ status: 'applied' }] });
    expect(read(root, 'log')).toBe('// seen\n');
  });
});

it('nothing that a command starts outlives it', async () => {
  const { stdout } = await runInShell('sleep 1000 & echo $!', { cwd: scratchFolder(), seconds: 600 });
  const state = await runInShell(`ps -o state= -p ${stdout}`, { cwd: '/', seconds: 600 });
  expect(Number(stdout)).toBeGreaterThan(0);
  expect(state.stdout.trim()).toMatch(/^Z?$/);
});

describe('init', () => {
  const configOf = (root: string) => JSON.parse(read(root, 'throws-migrate.config.json'));
  const eslintConfig = (rules: object) => `const rule = { meta: { schema: false }, create: () => ({}) };
    const plugin = { rules: new Proxy({}, { get: () => rule }) };
    module.exports = [{ files: ['src/**/*.ts'], plugins: { '@typescript-eslint': plugin, 'no-uncaught-errors': plugin }, rules: ${JSON.stringify(rules)} }];`;

  it('takes rules from ESLint, and the formatter and checks from the scripts', async () => {
    const rules = {
      '@typescript-eslint/return-await': ['warn', 'never'],
      '@typescript-eslint/class-literal-property-style': ['off', 'getters'],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { requireDefaultForNonUnion: true }],
      'no-uncaught-errors/require-throws': ['error', { requireNever: false }],
    };
    const scripts = {
      lint: 'eslint .',
      format: 'prettier --write .',
      test: 'jest --watch',
      typecheck: 'true',
    };
    const root = packageOf({
      'src/a.ts': THROWER,
      'eslint.config.js': eslintConfig(rules),
      'package.json': { scripts },
    });
    await cli(linkPackages(root, 'eslint', 'prettier'), 'init');
    expect(configOf(root)).toMatchObject({
      returnAwait: 'never',
      considerDefaultExhaustiveForUnions: false,
      requireDefaultForNonUnion: true,
      requireNever: false,
      formatter: 'prettier',
      afterWrite: ['eslint --fix'],
      verify: ['npm run typecheck', 'npm run lint'],
    });
    expect(configOf(root)).not.toHaveProperty('classLiteralStyle');
  });

  it('leaves out a command that fails already, is slow or rewrites files, and says why', async () => {
    const scripts = {
      typecheck: 'echo error: no && exit 4',
      lint: 'npm run mend',
      mend: 'touch mended --fix',
      test: 'sleep 600',
    };
    const root = packageOf({ 'src/a.ts': THROWER, 'package.json': { scripts } });
    const { stderr } = await cli(root, 'init', '--command-timeout', '8');
    expect(stderr).toMatch(/`npm run typecheck`.*fails already.*error: no\n.*`npm run test`.*slow/);
    expect(stderr).not.toContain('lint');
    expect(configOf(root)).not.toHaveProperty('verify');
  });

  it('goes on without an ESLint config that does not load', async () => {
    const root = linkPackages(
      packageOf({ 'src/a.ts': THROWER, 'eslint.config.js': 'throw new Error("Broken");' }),
      'eslint',
    );
    expect(await cli(root, 'init')).toMatchObject({
      exitCode: 0,
      stderr: expect.stringMatching(/no options from ESLint.*Broken/),
    });
    expect(configOf(root).version).toBe(1);
  });
});
