import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import addThrows from '../../transforms/add-throws.js';
import { installPackage } from '../support/installed.js';
import { scratchFolder, type Files } from '../support/project.js';

const FAIL = 'export async function fail() {\n  throw new RangeError();\n}\n';
const CALL = "import { fail } from './fail';\n\nexport async function call() {\n  await fail();\n}\n";
const RETURN = 'export async function get(p: Promise<1>) {\n  try {\n    return p;\n  } catch {}\n}\n';

function userProject(files: Files) {
  const tsconfig = { compilerOptions: { strict: true, lib: ['es2022'] }, include: ['src'] };
  const cwd = scratchFolder({ 'package.json': {}, 'tsconfig.json': tsconfig, 'src/fail.ts': FAIL, ...files });
  installPackage(cwd);
  const run = (transform: string, ...flags: string[]) => {
    const module = `node_modules/throws-migrate/dist/transforms/${transform}.js`;
    const words = [
      'node_modules/jscodeshift/bin/jscodeshift.js',
      '-t',
      module,
      'src',
      '--fail-on-error',
      ...flags,
    ];
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd, encoding: 'utf8' });
    return { status, output: stdout + stderr };
  };
  return { cwd, run, read: (name: string) => fs.readFileSync(`${cwd}/src/${name}`, 'utf8') };
}

test.each([
  ['add-throws', ['--rejection-style=rejects'], CALL, '@rejects {RangeError} From `fail`'],
  ['wrap-awaits', ['--awaitScope=all', '--no-babel'], 'await 1;\nexport {};\n', 'await awaitable(1)'],
  [
    'return-await',
    ['--return-await=always'],
    'export const f = async () => Promise.resolve(1);\n',
    '=> await Promise',
  ],
  [
    'fill-switch',
    ['--switch-body=throw', '--unsafe=true'],
    "export function f(x: 'a' | 'b') {\n  switch (x) {\n    case 'a':\n      return;\n  }\n}\n",
    'Not implemented yet',
  ],
  [
    'class-literal-style',
    ['--class-literal-style=getters', '--unsafe=true'],
    'export class A {\n  readonly kind = 1;\n}\n',
    'get kind()',
  ],
])('%s runs with %j', (transform, flags, source, expected) => {
  const { run, read } = userProject({ 'src/a.ts': source });
  const { status, output } = run(transform, ...flags);
  expect([status, read('a.ts')], output).toEqual([0, expect.stringContaining(expected)]);
});

test('the await helper is created once by several processes, and not by a dry run', () => {
  const { cwd, run, read } = userProject({ 'src/a.ts': CALL, 'src/b.ts': `\ufeff${CALL}` });
  expect(run('wrap-awaits', '--dry', '--print').output).toContain('await awaitable(fail())');
  expect([fs.readdirSync(`${cwd}/src`), read('a.ts')]).toEqual([['a.ts', 'b.ts', 'fail.ts'], CALL]);

  run('wrap-awaits', '--cpus=2');
  expect(fs.readdirSync(`${cwd}/src`)).toEqual(['a.ts', 'awaitable.ts', 'b.ts', 'fail.ts']);
  expect(read('a.ts')).toContain("from './awaitable'");
  expect(read('b.ts')).toBe(`\ufeff${read('a.ts')}`);
});

test('unsafe changes are held, and files that must not be written are reported', () => {
  const files = {
    'src/held.ts': RETURN,
    'src/excluded.ts': RETURN,
    'src/made.ts': `// @generated\n${RETURN}`,
    'src/legacy.ts': Buffer.from(`// caf\xe9\n${RETURN}`, 'latin1'),
    'src/broken.ts': `${RETURN}}`,
  };
  const { cwd, run, read } = userProject({
    ...files,
    'throws-migrate.config.json': { exclude: ['src/excluded.ts'] },
  });
  expect(run('return-await').output).toContain('held.ts Held on line 3');
  expect(read('held.ts')).toBe(RETURN);

  const { output } = run('return-await', '--unsafe=true');
  expect(read('held.ts')).toContain('return await p');
  for (const [name, content] of Object.entries(files).slice(1)) {
    expect(output).toContain(`${name} Skipped: `);
    expect(fs.readFileSync(`${cwd}/${name}`)).toEqual(Buffer.from(content));
  }
});

test.each([
  ['--rejection-style=sometimes', 'must be "throws" or "promise" or "rejects"'],
  ['--rejection-stile=rejects', 'Did you mean "rejection-style"?'],
])('%s is an error', (flag, message) => {
  const { run, read } = userProject({});
  expect(run('add-throws', flag)).toEqual({ status: 1, output: expect.stringContaining(message) });
  expect(read('fail.ts')).toBe(FAIL);
});

test('a transform can be called on a text that is not on disk', () => {
  const source = 'export function fail() {\n  throw new RangeError();\n}\n';
  expect(addThrows({ path: `${scratchFolder()}/a.ts`, source })).toContain('@throws {RangeError}');
});
