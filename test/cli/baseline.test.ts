import { describe, expect, it } from 'vitest';
import { cli, cliJson } from '../support/cli.js';
import { packageOf, read } from '../support/migration.js';
import { writeFiles } from '../support/project.js';

const FILE = '.throws-migrate/baseline.json';
const timer = (name: string, body = 'JSON.parse(text);') =>
  `export function ${name}(text: string) {\n  setTimeout(() => { ${body} });\n}\n`;
const projectWith = (files: object) =>
  packageOf({ 'node_modules/.keep': '', ...files }, { lib: ['es2022', 'dom'] });
const check = async (root: string, ...flags: string[]) =>
  (await cli(root, 'audit', '--check', ...flags)).exitCode;

describe('the baseline of crashes', () => {
  it('has a version, and no positions', async () => {
    const root = projectWith({ 'a.ts': timer('arm') });
    expect(await check(root)).toBe(1);
    await cli(root, 'audit', '--update-baseline');
    expect(JSON.parse(read(root, FILE))).toEqual({
      version: 1,
      crashes: { 'a.ts': { 'setTimeout in arm: SyntaxError': 1 } },
      findings: {},
    });
    writeFiles(root, { 'a.ts': `\n\n${timer('arm')}` });
    expect(await check(root)).toBe(0);
    expect((await cli(root, 'audit', '--check', '--format', 'github')).stdout).toBe('');
    expect(await cliJson(root, 'audit')).toMatchObject({
      baseline: { known: 1, gone: 0 },
      entries: [{ errors: [{ inBaseline: true }] }],
    });
  });

  it.each([
    ['a new entry', timer('arm', "throw new Error('A');") + timer('more')],
    ['a new class in an old entry', timer('arm', "JSON.parse(text); throw new Error('A');")],
    ['a new throw of an old class', timer('arm', "if (text) throw new Error('B'); throw new Error('A');")],
  ])('fails on %s', async (_, code) => {
    const root = projectWith({ 'a.ts': timer('arm', "throw new Error('A');") });
    await cli(root, 'audit', '--update-baseline');
    writeFiles(root, { 'a.ts': code });
    expect(await check(root)).toBe(1);
  });

  it('says what can be pruned, and keeps what a narrower run did not see', async () => {
    const root = projectWith({ 'a.ts': timer('arm'), 'b.ts': timer('arm') });
    await cli(root, 'audit', '--update-baseline');
    writeFiles(root, { 'a.ts': timer('arm', '') });
    expect((await cli(root, 'audit', '--check')).stdout).toContain(
      '1 more is gone: --update-baseline prunes',
    );
    expect((await cli(root, 'audit', '--check', 'b.ts')).stdout).not.toContain('gone');
    await cli(root, 'audit', '--update-baseline', 'a.ts');
    expect(Object.keys(JSON.parse(read(root, FILE)).crashes)).toEqual(['b.ts']);
  });

  it.each([
    ['{', 'not valid JSON'],
    ['<<<<<<< ours\n{}\n=======\n{}\n>>>>>>> theirs\n', 'merge conflict'],
    ['{"version":1,"crashes":{"a.ts":{"a":"b"}},"findings":{}}', 'unexpected value'],
    ['{"version":2}', 'Upgrade'],
  ])('is an error, never a pass, when it holds %j', async (text, message) => {
    const root = projectWith({ 'a.ts': 'export {};' });
    expect(await check(root)).toBe(0);
    writeFiles(root, { [FILE]: text });
    for (const words of [['audit', '--check'], ['--check'], ['audit', '--update-baseline']])
      expect(await cli(root, ...words)).toMatchObject({
        exitCode: 2,
        stderr: expect.stringContaining(message),
      });
    expect(read(root, FILE)).toBe(text);
  });
});

it('the baseline of findings leaves --check with the new ones, beside that of crashes', async () => {
  const config = { requireNever: false, findings: { 'uncaught-callback': 'error' } };
  const root = projectWith({ 'a.ts': timer('arm'), 'throws-migrate.config.json': config });
  await cli(root, 'audit', '--update-baseline');
  expect((await cli(root, '--check')).exitCode).toBe(1);
  await cli(root, '--update-baseline');
  expect([(await cli(root, '--check')).exitCode, await check(root)]).toEqual([0, 0]);
  writeFiles(root, { 'a.ts': timer('first') + timer('arm') });
  expect((await cliJson(root, '--check')).findings).toMatchObject([{ line: 2 }]);
});

it('an opt-out comment is reported only where it is known to cover nothing', async () => {
  const code = `// throws-migrate-ignore audit
${timer('used')}// throws-migrate-ignore audit
${timer('unused', '')}// throws-migrate-ignore return-await
export async function awaited() { try { return Promise.resolve(); } catch {} }
// throws-migrate-ignore return-await
export async function plain() {}
`;
  const root = projectWith({ 'a.ts': code });
  const linesWith = async (...flags: string[]) =>
    (await cliJson(root, ...flags)).findings
      .filter(({ rule }) => rule === 'unused-ignore')
      .map(({ line }) => line);
  expect([await linesWith(), await linesWith('--only', 'add-throws')]).toEqual([[5, 11], [5]]);
});
