import { describe, expect, it } from 'vitest';
import { cli } from '../support/cli.js';
import { packageOf, read } from '../support/migration.js';
import { linkPackages } from '../support/project.js';

const LONG = 'const theShelfThatWasAskedFor = await lookUpTheShelf(warehouse, aisle);';
const TIDY = `declare function lookUpTheShelf(a: string, b: string): Promise<string>;

export async function find(warehouse: string, aisle: string) {
  ${LONG}
  return theShelfThatWasAskedFor;
}
`;
const WRAPPED = /\] =\n {4}await awaitable\(/;
const withPrettier = (files = {}) =>
  linkPackages(packageOf({ '.prettierrc': '{}', 'a.ts': TIDY, ...files }), 'prettier');

describe('auto', () => {
  it('formats the files that were formatted, and no others', async () => {
    const untidy = TIDY.replace('export async', 'export   async');
    const root = withPrettier({ 'b.ts': untidy, 'c.ts': TIDY, '.prettierignore': 'c.ts' });
    expect((await cli(root)).stdout).not.toContain('+    await awaitable(');
    expect(await cli(root, '--write')).toMatchObject({ exitCode: 0, stderr: '' });
    expect(read(root, 'a.ts')).toMatch(WRAPPED);
    expect(read(root, 'b.ts')).toMatch(/export {3}async[^]*\] = await awaitable\(/);
    expect(read(root, 'c.ts')).toContain('] = await awaitable(');
    expect((await cli(root, '--check')).exitCode).toBe(0);
    await cli(root, 'undo');
    expect(read(root, 'a.ts')).toBe(TIDY);
  });

  it('finds Biome', async () => {
    const config = { formatter: { indentStyle: 'space' } };
    const root = linkPackages(packageOf({ 'biome.json': config, 'a.ts': TIDY }), '@biomejs/biome');
    expect(await cli(root, '--write')).toMatchObject({ exitCode: 0, stderr: '' });
    expect(read(root, 'a.ts')).toMatch(WRAPPED);
  });

  it('needs a config as well as the package', async () => {
    const root = linkPackages(packageOf({ 'a.ts': TIDY }), 'prettier');
    await cli(root, '--write');
    expect(read(root, 'a.ts')).toContain('] = await awaitable(');
  });

  it('writes without a formatter that fails, and says why', async () => {
    const root = withPrettier({ '.prettierrc': { plugins: ['no-such-plugin'] } });
    expect(await cli(root, '--write')).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining('no-such-plugin'),
    });
    expect(read(root, 'a.ts')).toContain('] = await awaitable(');
  });
});

describe('a named formatter', () => {
  it('shapes the preview', async () => {
    expect((await cli(withPrettier(), '--formatter', 'prettier')).stdout).toContain('+    await awaitable(');
  });

  it.each([
    ['biome', '', '@biomejs/biome is not installed'],
    ['prettier', 'throw new Error("Bad config");', 'Bad config'],
    ['prettier', 'for (;;);', 'did not end within'],
  ])('%s with the config `%s` leaves all as it was', async (name, config, cause) => {
    const root = linkPackages(packageOf({ '.prettierrc.cjs': config, 'a.ts': TIDY }), 'prettier');
    const limit = config.includes('for') ? '1' : '600';
    const { exitCode, stderr } = await cli(root, '--write', '--formatter', name, '--command-timeout', limit);
    expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining(cause) });
    expect(read(root, 'a.ts')).toBe(TIDY);
  });
});

it('the formatter follows afterWrite, and a command that failed on the layout has one more try', async () => {
  // It spoils the layout once, and fails for as long as that lasts.
  const script =
    'test -e tried || echo "export   const a = 1" >> a.ts; echo >> tried; ! grep "export   " a.ts';
  const root = withPrettier({ 'fix.sh': script });
  expect(await cli(root, '--write', '--after-write', 'sh fix.sh')).toMatchObject({ exitCode: 0, stderr: '' });
  expect(read(root, 'a.ts')).toMatch(/\nexport const a = 1;\n$/);
  expect(read(root, 'tried')).toBe('\n\n');
  await cli(root, 'undo');
  expect(read(root, 'a.ts')).toBe(TIDY);
});
