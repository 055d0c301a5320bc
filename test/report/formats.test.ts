import { execFileSync } from 'node:child_process';
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv';
import draft4 from 'ajv/lib/refs/json-schema-draft-04.json';
import { describe, expect, it } from 'vitest';
import { forShell } from '../../src/report/escape.js';
import { githubAnnotations } from '../../src/report/github.js';
import { sarifLog } from '../../src/report/sarif.js';
import { cli, SHOP } from '../support/cli.js';
import { contentsOf, packageOf } from '../support/migration.js';
import { commitAll } from '../support/project.js';

const THROWER = 'export function f() {\n  throw new Error("café");\n}\n';

describe('--format diff', () => {
  const FORMS = {
    ...SHOP,
    'src/app/crlf.ts': THROWER.replaceAll('\n', '\r\n'),
    'src/app/mixed.ts': THROWER.replace('\n', '\r\n'),
    'src/app/bom.ts': `\uFEFF${THROWER}`,
    'src/app/unended.ts': 'export function f() {}',
    'src/app/latin.ts': Buffer.from(THROWER, 'latin1'),
    'src/app/wide.ts': Buffer.from(`\uFEFF${THROWER}`, 'utf16le'),
    'src/app/a "naïve" name.ts': THROWER,
  };

  it.each([
    ['the root', '.', '.', true],
    ['the root, outside git', '.', '.', false],
    ['a subfolder', 'src', 'src', true],
    ['a subfolder, outside git', 'src', 'src', false],
    ['below the helper', 'src/app', '.', true],
  ])('from %s gives git apply the bytes that --write gives', async (_, runIn, applyIn, inGit) => {
    const [patched, written] = [packageOf(FORMS), packageOf(FORMS)];
    if (inGit) commitAll(patched);
    const { bytes, stderr } = await cli(`${patched}/${runIn}`, '--format', 'diff');
    execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: `${patched}/${applyIn}`, input: bytes });
    await cli(`${written}/${runIn}`, '--write');
    expect(Object.keys(contentsOf(written))).toHaveLength(Object.keys(FORMS).length + 3);
    expect(contentsOf(patched)).toEqual(contentsOf(written));
    expect(stderr.includes('Apply the patch in')).toBe(runIn !== applyIn);
  });

  it.each([[['--index']], [[]]])('applies with %j where git converts line ends', async (flags) => {
    const root = packageOf({ 'a.ts': THROWER.replaceAll('\n', '\r\n') });
    execFileSync('git', ['init', '--quiet'], { cwd: root });
    execFileSync('git', ['config', 'core.autocrlf', 'true'], { cwd: root });
    commitAll(root);
    execFileSync('git', ['apply', ...flags], {
      cwd: root,
      input: (await cli(root, '--format', 'diff')).bytes,
    });
    expect(contentsOf(root)['a.ts']).toMatch(/^(?:[^\n]*\r\n)+$/);
    expect(contentsOf(root)['a.ts']).toContain('@throws');
  });
});

describe('--format sarif', () => {
  const validate = new Ajv({ schemaId: 'auto', format: 'full' }).addMetaSchema(draft4).compile(schema);

  it('is valid SARIF 2.1.0, with paths from the top of the repository', async () => {
    const unknown = 'import { g } from "outside";\nexport const f = () => g();\n';
    const root = packageOf({ ...SHOP, 'src/[id] #1.ts': unknown, 'src/bad.ts': 'function (' });
    commitAll(root);
    const { stdout, exitCode } = await cli(`${root}/src`, '--check', '--format', 'sarif');
    const log = JSON.parse(stdout);
    expect(validate(log) ? [] : validate.errors).toEqual([]);
    expect(validate({ ...log, runs: [{ results: [] }] })).toBe(false);
    expect(exitCode).toBe(1);

    const results = log.runs[0].results.map(({ ruleId, level, locations: [{ physicalLocation: place }] }) =>
      [ruleId, level, place.artifactLocation.uri, place.region.startLine].join(' '),
    );
    expect(results).toContain('return-await error src/app/user.ts 5');
    expect(results).toContain('unsafe-call warning src/%5Bid%5D%20%231.ts 2');
    expect(results).toContain('skipped-file warning src/bad.ts 1');
  });

  it("gives an audit's chain as a code flow", async () => {
    const timer = "import { query } from './db/store';\nsetTimeout(() => query(-1));\n";
    const root = packageOf({ ...SHOP, 'src/jobs.ts': timer }, { lib: ['es2022', 'dom'] });
    const log = JSON.parse((await cli(root, 'audit', '--format', 'sarif')).stdout);
    expect(validate(log) ? [] : validate.errors).toEqual([]);
    const [{ ruleId, level, codeFlows }] = log.runs[0].results;
    expect([ruleId, level]).toEqual(['audit-crash', 'error']);
    expect(codeFlows[0].threadFlows[0].locations.at(-1).location.physicalLocation).toMatchObject({
      artifactLocation: { uri: 'src/db/store.ts' },
      region: { startLine: 4 },
    });
  });

  it('has what GitHub asks for, and no more results than it keeps', () => {
    const problem = {
      rule: 'add-throws',
      level: 'error',
      file: 'a.ts',
      line: 2,
      message: 'Add {never}.',
    } as const;
    const runOf = (problems, text: string) =>
      sarifLog(problems, { base: '/a', version: '1', textOf: () => text }).runs[0];
    const { results, tool, invocations } = runOf(Array(5001).fill(problem), '\n  f();\n');
    expect(results).toHaveLength(5000);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('5000 of 5001');
    expect(results[0].message.text).toBe('Add {{never}}.');
    expect(results[0].locations[0].physicalLocation.region).toEqual({
      startLine: 2,
      startColumn: 3,
      endLine: 2,
      endColumn: 7,
    });
    expect(results[1].partialFingerprints).not.toEqual(results[0].partialFingerprints);
    expect(runOf([{ ...problem, line: 3 }], '\n\nf();').results[0].partialFingerprints).toEqual(
      results[0].partialFingerprints,
    );
    expect(tool.driver.rules[0]).toMatchObject({
      help: { text: expect.stringContaining('--write') },
      fullDescription: { text: expect.stringContaining('@throws') },
    });
  });

  it('is valid with nothing to report', async () => {
    const log = JSON.parse((await cli(packageOf({ 'a.ts': 'export {};' }), '--format', 'sarif')).stdout);
    expect(validate(log)).toBe(true);
    expect(log.runs[0].results).toEqual([]);
  });
});

describe('--format github', () => {
  it('annotates each pending change', async () => {
    const { stdout } = await cli(packageOf(SHOP), '--check', '--format', 'github', '--only', 'return-await');
    expect(stdout).toMatch(
      /^::error file=src\/app\/user\.ts,line=5,title=throws-migrate return-await::.+\(unsafe\)\n$/,
    );
  });

  it('keeps quoted text from starting a command', () => {
    const problem = {
      level: 'warning',
      rule: 'r',
      file: 'a,b:c.ts',
      line: 1,
      message: '5%\r\n::error::x \u001b[2J ##[error]y',
    } as const;
    expect(githubAnnotations([problem])).toBe(
      '::warning file=a%2Cb%3Ac.ts,line=1,title=throws-migrate r::5%25%0D%0A::error::x \\u001b[2J ##[error]y\n',
    );
  });
});

describe('source text', () => {
  it.each([
    [[]],
    [['--check']],
    [['analyze']],
    [['explain', 'a.ts:2']],
    [['status']],
    [['analyze', '--format', 'json']],
  ])('cannot send codes to the terminal through %j', async (words) => {
    const source = `export const o = {\n  "k\u001b[2J\u009b"() {\n    throw new Error("\u001b[31m\u202e");\n  },\n};\n`;
    const { stdout, exitCode } = await cli(
      packageOf({ 'a.ts': source, 'd\u001b[2J/b.ts': THROWER }),
      ...words,
    );
    expect(exitCode).not.toBe(2);
    expect(stdout).toContain('\\u001b');
    expect([...stdout].filter((character) => '\u001b\u009b\u202e'.includes(character))).toEqual([]);
  });

  it('is quoted in a suggested command', () => {
    const word = `app/[id] it's $HOME`;
    expect(execFileSync('sh', ['-c', `printf %s ${forShell(word)}`], { encoding: 'utf8' })).toBe(word);
  });
});
