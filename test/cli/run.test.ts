import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cli, cliJson, SHOP } from '../support/cli.js';
import { contentsOf, packageOf, read } from '../support/migration.js';
import { scratchFolder, writeFiles } from '../support/project.js';

describe('a preview', () => {
  it('shows the diff, what is held, a summary and the next command, and writes nothing', async () => {
    const root = packageOf(SHOP);
    const before = contentsOf(root);
    const { stdout, exitCode } = await cli(root, 'src', '--skip', 'wrap-awaits', '--no-require-never');
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/^\+\+\+ src\/db\/store\.ts$/m);
    expect(stdout).toMatch(/^\+.*@throws \{DbError\}/m);
    expect(stdout).toMatch(/Held back as unsafe\n {2}src\/app\/user\.ts:5 {2}return-await/);
    expect(stdout).toMatch(/^add-throws +3 +0$/m);
    expect(stdout).toContain('npx throws-migrate --write --skip wrap-awaits --no-require-never src\n');
    expect(contentsOf(root)).toEqual(before);
    expect(fs.existsSync(`${root}/.throws-migrate`)).toBe(false);
  });

  it('gives paths from the working directory and lines as they are on disk', async () => {
    const report = await cliJson(`${packageOf(SHOP)}/src/app`);
    const changes = report.changes.filter(({ file }) => file === 'user.ts');
    expect(report.version).toBe(1);
    expect(changes).toMatchObject([
      { transform: 'add-throws', line: 3, safe: true, status: 'proposed' },
      { transform: 'return-await', line: 5, safe: false, status: 'held' },
      { transform: 'add-throws', line: 11, safe: true, status: 'proposed' },
      { transform: 'wrap-awaits', line: 12, safe: true, status: 'proposed' },
    ]);
  });

  it('names a file that it cannot read, and goes on', async () => {
    const { stdout, stderr, exitCode } = await cli(packageOf({ ...SHOP, 'src/bad.ts': 'function (' }));
    expect(stderr).toMatch(/Skipped src\/bad\.ts: syntax error on line 1/);
    expect(stdout).toContain('@throws {DbError}');
    expect(exitCode).toBe(0);
  });
});

describe('--write', () => {
  it('says what it held back, and changes nothing the second time', async () => {
    const root = packageOf(SHOP);
    expect((await cli(root, '--write')).stdout).toMatch(
      /Applied \d+ changes to 3 files\. Held back 1 unsafe change\./,
    );
    expect((await cliJson(root, '--write')).files).toEqual([]);
  });

  it('tags the code as the other changes leave it', async () => {
    const [safe, unsafe] = [packageOf(SHOP), packageOf(SHOP)];
    await cli(safe, '--write');
    await cli(unsafe, '--write', '--unsafe');
    expect(read(safe, 'src/app/user.ts')).toMatch(/@throws \{DbError\}[^@]*function load/);
    expect(read(unsafe, 'src/app/user.ts')).toMatch(/@throws \{never\}[^@]*function load/);
  });

  it('gives the same files directory by directory, in either order, as in one run', async () => {
    const whole = packageOf(SHOP);
    await cli(whole, '--write');
    for (const directories of [
      ['src/db', 'src/app'],
      ['src/app', 'src/db'],
    ]) {
      const root = packageOf(SHOP);
      for (const directory of directories) await cli(root, '--write', directory);
      expect(contentsOf(root)).toEqual(contentsOf(whole));
    }
  });

  it('covers `include` less `exclude`, unless paths are given', async () => {
    const config = { include: ['src/db'], exclude: ['**/old.ts'] };
    const root = packageOf({
      ...SHOP,
      'src/db/old.ts': 'export function f() {}',
      'throws-migrate.config.json': config,
    });
    expect((await cliJson(root, '--write', '--only', 'add-throws')).files).toEqual(['src/db/store.ts']);
    expect((await cliJson(root, '--write', '--only', 'add-throws', 'src/app')).files).toEqual([
      'src/app/user.ts',
    ]);
  });

  it('says how to undo a run that was started outside its project', async () => {
    const outside = scratchFolder({ 'shop/package.json': {}, 'shop/a.js': 'export const f = () => 1;\n' });
    expect((await cli(outside, '--write', 'shop')).stdout).toContain('throws-migrate undo shop\n');
    expect((await cli(outside, 'undo', 'shop')).stdout).toBe('Restored 1 file.\n');
    expect((await cli(outside, 'undo', 'shop')).stdout).toBe('Nothing to undo.\n');
  });
});

describe('--check', () => {
  it('fails until every change, safe or not, is applied', async () => {
    const root = packageOf(SHOP);
    const before = contentsOf(root);
    expect((await cli(root, '--check')).exitCode).toBe(1);
    expect(contentsOf(root)).toEqual(before);
    await cli(root, '--write');
    expect(await cli(root, '--check')).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining('return-await (unsafe)'),
    });
    await cli(root, '--write', '--unsafe');
    expect(await cli(root, '--check')).toMatchObject({ exitCode: 0, stdout: 'Check passed.\n' });
  });

  it('names the caller when a callee in another directory starts to throw', async () => {
    const root = packageOf(SHOP);
    await cli(root, '--write', '--unsafe', 'src/app');
    expect((await cli(root, '--check', 'src/app')).exitCode).toBe(0);
    const store = SHOP['src/db/store.ts'].replace("return 'row'", "throw new RangeError('full')");
    writeFiles(root, { 'src/db/store.ts': store });
    const { stdout, exitCode } = await cli(root, '--check', 'src/app');
    const line =
      read(root, 'src/app/user.ts')
        .split('\n')
        .findIndex((text) => text.includes('function show')) + 1;
    expect(stdout).toMatch(new RegExp(`src/app/user.ts:${line}  add-throws .*RangeError`));
    expect(exitCode).toBe(1);
  });

  it('fails on a finding only if it is an error', async () => {
    const root = packageOf({
      'a.ts': 'import { outside } from "outside";\nexport function f() {\n  outside();\n}\n',
    });
    expect(await cli(root, '--check')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('a.ts:3  unsafe-call'),
    });
    expect((await cli(root, '--check', '--unsafe-calls', 'error')).exitCode).toBe(1);
    expect((await cli(root, '--unsafe-calls', 'error')).exitCode).toBe(0);
  });

  it('shows the first few warnings of a rule, and JSON has them all', async () => {
    const calls = Array.from(
      { length: 9 },
      (_, n) => `import { g${n} } from 'outside';\nexport const f${n} = () => g${n}();\n`,
    );
    const root = packageOf({ 'a.ts': calls.join('') });
    expect((await cli(root, '--check')).stdout).toContain('and 4 more');
    expect((await cliJson(root, '--check')).findings).toHaveLength(9);
  });
});

it('a boolean setting takes =true and =false, as under jscodeshift', async () => {
  const root = packageOf({ 'a.ts': 'export const a = () => 1;\n' });
  expect((await cliJson(root, '--require-never=true')).changes).toHaveLength(1);
  expect((await cliJson(root, '--require-never=false')).changes).toEqual([]);
});

it('`help` prints the help', async () => {
  const root = scratchFolder();
  expect(await cli(root, 'help')).toEqual(await cli(root, '--help'));
  expect(await cli(root, 'help', 'undo')).toEqual(await cli(root, 'undo', '--help'));
});

describe('a wrong command line', () => {
  it.each([
    [['--wirte'], /unknown option '--wirte'.*--write/],
    [['--write', '--check'], /--write.*cannot be used with.*--check/],
    [['--only', 'add-throw'], /no transform named "add-throw".*"add-throws"/],
    [['--only', 'add-throws', '--skip', 'add-throws'], /leave no transform/],
    [['--format', 'xml'], /xml.*text, json, diff, sarif, github/],
    [['--await-scope', 'most'], /--await-scope.*"rejecting" or "all"/],
    [['--externals', '{'], /--externals takes JSON/],
    [['--config', 'none.json'], /no config file at none\.json/],
    [['--project', 'none.json'], /no tsconfig at none\.json/],
    [['missing'], /no file or folder at missing/],
    [['analyse'], /analyse.*Did you mean "analyze"/],
    [['analyze', '--write'], /--write does not go with "analyze"/],
    [['status', '--format', 'sarif'], /no sarif format/],
    [['explain'], /missing required argument/],
    [['undo', 'package.json'], /not a directory/],
  ])('%j is one message and exit code 2', async (words, message) => {
    const { stdout, stderr, exitCode } = await cli(packageOf(SHOP), ...words);
    expect(stderr).toMatch(message);
    expect(stderr.trimEnd().split('\n')).toHaveLength(1);
    expect({ stdout, exitCode }).toEqual({ stdout: '', exitCode: 2 });
  });
});
