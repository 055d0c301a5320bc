import { describe, expect, it } from 'vitest';
import { audit } from '../../src/index.js';
import { auditText } from '../../src/report/audit-text.js';
import { createColors } from '../../src/report/style.js';
import { reportOf } from '../support/audit-reports.js';
import { cli, cliJson, SHOP } from '../support/cli.js';
import { contentsOf, packageOf } from '../support/migration.js';
import { commitAll, writeFiles } from '../support/project.js';

const CRASH = 'setInterval(async () => await query(-1), 9);';
const jobs = (code: string) => ({ 'src/jobs.ts': `import { query } from './db/store';\n${code}\n` });
const projectWith = (code: string, files = {}) =>
  packageOf({ ...SHOP, ...jobs(code), ...files }, { lib: ['es2022', 'dom'] });

describe('audit', () => {
  it('lists the worst entry first, changes nothing, and fails only with --check', async () => {
    const root = projectWith(`setTimeout(() => {});\n${CRASH}`);
    const before = contentsOf(root);
    const report = await cliJson(root, 'audit');
    const origin = { file: 'src/db/store.ts', line: 4 };
    expect(report).toMatchObject({
      version: 1,
      entries: [
        {
          kind: 'timer',
          file: 'src/jobs.ts',
          line: 3,
          complete: true,
          errors: [{ error: 'DbError', outcome: 'crash', origin }],
        },
        { line: 2, errors: [] },
      ],
    });
    expect(await audit({ cwd: root })).toStrictEqual(report);
    expect(await cli(root, 'audit')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(
        /1\. DbError: bad id\n +1 timer can crash, on bad input\n.*from src\/db\/store.ts:4\n.*calls `query`[^]*1 of 2 entries can crash/,
      ),
    });
    expect((await cli(root, 'audit', '--check')).exitCode).toBe(1);
    expect((await cli(root, 'audit', '--check', 'src/db')).exitCode).toBe(0);
    expect(contentsOf(root)).toEqual(before);
  });

  it('keeps --check apart in the cache, and sees an edit', async () => {
    const root = projectWith(CRASH, { 'node_modules/.keep': '' });
    const exitCodeOf = async (...flags: string[]) => (await cli(root, 'audit', ...flags)).exitCode;
    expect([await exitCodeOf(), await exitCodeOf('--check'), await exitCodeOf()]).toEqual([0, 1, 0]);
    writeFiles(root, { 'src/db/store.ts': 'export async function query(id: number) {}' });
    expect(await exitCodeOf('--check')).toBe(0);
  });

  it('has its own help, without the flags that it refuses', async () => {
    const { stdout } = await cli(packageOf({}), 'audit', '--help');
    expect(stdout).toMatch(/--check[^]*Examples:/);
    expect(stdout).not.toContain('--only');
  });

  it('names the call that makes an entry incomplete', async () => {
    const { stdout } = await cli(
      projectWith('declare function work(): void;\nsetTimeout(() => work());'),
      'audit',
    );
    expect(stdout).toMatch(/Incomplete[^]*src\/jobs.ts:3 calls `work`[^]*1 entry is incomplete/);
  });

  it.each(['text', 'html'])('says in %s what it looked for, where it found nothing', async (format) => {
    expect((await cli(packageOf(SHOP), 'audit', '--format', format)).stdout).toMatch(
      /No entries[^]*Express[^]*timers/,
    );
  });

  it('says so where `include` narrows it, with advice that works', async () => {
    const root = projectWith(CRASH, { 'throws-migrate.config.json': { include: ['src/db'] } });
    expect(await cli(root, 'audit', '--check')).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining('only "include" (src/db)'),
    });
    expect(await cli(root, 'audit', '--check', '.')).toMatchObject({ exitCode: 1, stderr: '' });
  });

  it.each([
    ['// throws-migrate-ignore', true],
    ['// throws-migrate-ignore audit -- a supervisor restarts it', true],
    ['// throws-migrate-ignore-file audit', true],
    ['// throws-migrate-ignore floating-rejection', true],
    ['// throws-migrate-ignore add-throws', false],
    ['/* eslint-disable */', false],
  ])('under `%s`, leaves a crash out: %s', async (comment, isIgnored) => {
    const { stdout, exitCode } = await cli(
      projectWith(`${comment}\n${CRASH}`),
      'audit',
      '--check',
      '--format',
      'json',
    );
    const { entries, ignored } = JSON.parse(stdout);
    expect([exitCode, entries.length, ignored.length]).toEqual(isIgnored ? [0, 0, 1] : [1, 1, 0]);
  });

  it('leaves the transforms at work under a comment that names only the audit', async () => {
    const { files } = await cliJson(projectWith('// throws-migrate-ignore audit\nexport const f = () => 1;'));
    expect(files).toContain('src/jobs.ts');
  });

  it('annotates from the top of the repository, the crash first', async () => {
    const root = projectWith(`JSON.parse(location.hash);\n${CRASH}`);
    commitAll(root);
    expect((await cli(`${root}/src`, 'audit', '--format', 'github')).stdout).toMatch(
      /^::error file=src\/jobs.ts,line=3,title=throws-migrate audit-crash::DbError from src\/db\/store.ts:4 .*\n::notice .*SyntaxError.*\n$/,
    );
  });

  it.each([
    [['audit', '--unsafe'], 'Add --write to apply the repairs'],
    [['audit', '--write', '--format', 'html'], 'Use --format text or json'],
    [['analyze', '--update-baseline'], '--update-baseline does not go with "analyze"'],
    [['audit', '--update-baseline', '--check'], 'cannot be used with'],
    [['audit', '--only', 'add-throws'], '--only does not go with "audit"'],
    [['audit', '--format', 'diff'], 'Use --format text, json, sarif, github or html.'],
    [['--format', 'html'], 'A run has no html format, which is for "audit" and "status".'],
    [['analyze', '--format', 'html'], 'Use --format text or json.'],
    [['audit', 'nowhere'], 'nowhere'],
  ])('refuses %j', async (words, message) => {
    expect(await cli(packageOf(SHOP), ...words)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("the audit's text", () => {
  const view = { paths: [], scopeFlags: [], colors: createColors(false) };

  it('lists every crash of hundreds of entries, a sample of the rest, and the same advice once', () => {
    const text = auditText(reportOf(500), view);
    expect(text.match(/1 route can crash/g)).toHaveLength(100);
    expect(text.match(/1 route leaves it/g)).toHaveLength(10);
    expect(text).toContain('and 90 more causes');
    expect(text.match(/Catch it/g)).toHaveLength(1);
  });

  it('says a cause once, and what input can cause before what the surroundings can', async () => {
    const routes = ['a', 'b', 'c'].map(
      (name) => `app.get('/${name}', async () => await fetch('https://a.example/'));`,
    );
    const root = packageOf(
      {
        'package.json': { dependencies: { fastify: '5' } },
        'app.ts': `import Fastify from 'fastify'; const app = Fastify();\n${routes.join('\n')}
          app.get('/d', async (request) => JSON.parse(request.url));`,
      },
      { lib: ['es2022', 'dom'] },
    );
    expect((await cli(root, 'audit')).stdout).toMatch(
      /1\. SyntaxError.*\n +1 route answers a bare 500, on bad input[^]*2\. .*\n +3 routes answer a bare 500, when the surroundings fail/,
    );
    expect((await cli(root, 'audit', '--format', 'html')).stdout).toMatch(
      /To do[^]*1 route answers[^]*3 routes answer/,
    );
  });

  it('lets no source text act on the terminal', () => {
    expect(
      auditText(
        reportOf(10, (plain) => `${plain}\x1b[2J\r`),
        view,
      ).replaceAll('\n', ''),
    ).not.toMatch(/\p{Cc}/u);
  });
});
