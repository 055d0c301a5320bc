import { expect, it } from 'vitest';
import { forShell, shellInUse } from '../../src/report/escape.js';
import { cli, cliJson } from '../support/cli.js';
import { packageOf } from '../support/migration.js';

const numbered = (count: number, text: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => text(n));
const throwers = (count: number) =>
  numbered(count, (n) => `export function f${n}() {\n  throw new RangeError();\n}\n`).join('');

it('repeated lines are said once, with a count', async () => {
  const held = numbered(
    9,
    (n) => `export async function f${n}(p: Promise<1>) {\n  try {\n    return p;\n  } catch {}\n}\n`,
  );
  const skipped = numbered(
    9,
    (n) => `export async function g${n}() {\n  return await 1; // throws-migrate-ignore\n}\n`,
  );
  const generated = Object.fromEntries(numbered(9, String).map((n) => [`generated/${n}.ts`, 'export {};']));
  const { stdout, stderr } = await cli(
    packageOf({ 'a.ts': held.join(''), 'b.ts': skipped.join(''), ...generated }),
    '--only',
    'return-await',
  );
  expect(stdout.match(/Opted out/g)).toHaveLength(1);
  expect(stdout).toContain('also at 8 more places: b.ts:5, b.ts:8, b.ts:11 and 5 more');
  expect(stdout.match(/a\.ts:\d+ {2}return-await/g)).toHaveLength(3);
  expect(stdout).toContain('and 6 more like these');
  expect(stderr).toBe(
    'Skipped generated/0.ts, generated/1.ts, generated/2.ts and 6 more: it is generated.\n',
  );
});

it('a large preview suggests a first step of the size that it says', async () => {
  const root = packageOf({
    'src/big/a.ts': throwers(90),
    'status/a.ts': throwers(20),
    'status/deep/a.ts': throwers(10),
  });
  expect((await cli(root)).stdout).toMatch(
    /Start with 30 changes: +npx throws-migrate --interactive \.\/status\n/,
  );
  expect((await cliJson(root, './status')).changes).toHaveLength(30);
  expect((await cli(root, './status')).stdout).not.toContain('Start with');
});

it.each([
  [{ MSYSTEM: 'MINGW64' }, "'src/*.* $a'"],
  [{ PSModulePath: 'C:\\Users\\a\\Documents\\PowerShell\\Modules' }, "'src/*.* $a'"],
  [{ PSModulePath: 'C:\\Program Files\\WindowsPowerShell\\Modules' }, '"src/*.* $a"'],
])('on Windows with %j a suggested word is %s', (env, quoted) => {
  expect(forShell('src/*.* $a', shellInUse('win32', env))).toBe(quoted);
});

it('quotes follow the shell', () => {
  expect(forShell("it's", 'powershell')).toBe("'it''s'");
  expect(forShell('{"a":1}', 'cmd')).toBe('"{""a"":1}"');
});

it("Yarn Plug'n'Play is not taken for missing dependencies", async () => {
  const files = { 'package.json': { dependencies: { left: '1' } }, '.pnp.cjs': '', 'a.ts': "import 'left';" };
  expect((await cliJson(packageOf(files), 'analyze')).notices).toEqual([
    expect.stringMatching(/Plug'n'Play.*: left\..*YARN_NODE_LINKER/),
  ]);
});

it('what needs judgement comes first in each summary', async () => {
  const root = packageOf({
    'a.ts': `declare function unseen(): void;\n${throwers(1)}export const g = () => unseen();\n`,
    'z.ts':
      'export async function h(p: Promise<1>) {\n  try {\n    return p;\n  } catch {}\n}\nvoid Promise.reject(new EvalError());\nexport function k() {\n  void Promise.reject(new EvalError());\n}\n',
  });
  expect((await cli(root, '--check')).stdout).toMatch(/^Neither applied nor rejected\n {2}z\.ts:3/);
  expect((await cli(root, '--write')).stdout).toMatch(
    /^Held back as unsafe\n[^]*floating-rejection[^]*unsafe-call/,
  );
});

it('a check that passes names the files that it did not check', async () => {
  const { exitCode, stdout } = await cli(
    packageOf({ 'a.ts': 'export {};', 'broken.ts': 'let = ;' }),
    '--check',
  );
  expect([exitCode, stdout]).toEqual([0, 'Check passed, but 1 file was not checked: broken.ts.\n']);
});
