import { afterEach, expect, it, vi } from 'vitest';
import { Solver } from '../../src/analysis/solver/solver.js';
import { returnAwait } from '../../transforms/return-await/transform.js';
import { cli, cliJson } from '../support/cli.js';
import { packageOf, read } from '../support/migration.js';

const FILES = {
  'bad.ts': 'export function bad() {\n  throw new RangeError();\n}\n',
  'good.ts': 'export function good() {\n  throw new TypeError();\n}\n',
};

afterEach(() => void vi.restoreAllMocks());

function crashTheAnalysis() {
  const { solve } = Solver.prototype;
  vi.spyOn(Solver.prototype, 'solve').mockImplementation(function (this: Solver, subject, ...rest) {
    const result = solve.call(this, subject, ...rest);
    if (subject.node?.getSourceFile().fileName.endsWith('bad.ts')) throw new TypeError('Boom');
    return result;
  });
}

it.each([['analyze'], ['status'], ['--check'], ['--write']])(
  'a crash of the analysis costs %s one file, and exit code 2',
  async (word) => {
    crashTheAnalysis();
    const { exitCode, stdout, stderr } = await cli(packageOf(FILES), word, '--format', 'json');
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/Did not check bad\.ts\. This is a bug[^]*Boom/);
    expect(JSON.parse(stdout).bugs).toMatchObject([{ file: 'bad.ts', message: 'TypeError: Boom' }]);
  },
);

it('the other files are still migrated', async () => {
  crashTheAnalysis();
  const root = packageOf(FILES);
  await cli(root, '--write');
  expect(read(root, 'good.ts')).toContain('@throws {TypeError}');
  expect(read(root, 'bad.ts')).toBe(FILES['bad.ts']);
});

it('a crash in a transform fails a check that has nothing else to report', async () => {
  const root = packageOf({ 'a.ts': 'export async function f() {\n  return await 1;\n}\n' });
  vi.spyOn(returnAwait, 'propose').mockImplementation(() => {
    throw new RangeError('Boom');
  });
  expect(await cli(root, '--check', '--only', 'return-await')).toMatchObject({
    exitCode: 2,
    stdout: expect.stringContaining('1 file not checked'),
  });
});

it('the findings option sets the severity of a rule', async () => {
  const root = packageOf({ 'a.ts': 'export {};\nvoid Promise.reject(new RangeError());\n' });
  const withSeverity = (severity: string) => [
    '--check',
    '--findings',
    `{"floating-rejection":"${severity}"}`,
  ];
  expect((await cli(root, '--check')).exitCode).toBe(0);
  expect((await cli(root, ...withSeverity('error'))).exitCode).toBe(1);
  expect((await cliJson(root, ...withSeverity('off'))).findings).toEqual([]);
  expect((await cli(root, '--findings', '{"floating-rejections":"off"}')).stderr).toContain(
    'Did you mean "floating-rejection"',
  );
});
