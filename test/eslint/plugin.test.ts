import fs from 'node:fs';
import { createRequire } from 'node:module';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import { cli, cliJson } from '../support/cli.js';
import { contentsOf, packageOf, read } from '../support/migration.js';
import { REPOSITORY, writeFiles } from '../support/project.js';

const plugin = createRequire(`${REPOSITORY}/`)('throws-migrate/eslint');

const thrower = (error: string) => `export function save() {\n  throw new ${error}('No');\n}\n`;
const CALLER = "import { save } from './store';\n\nexport function main() {\n  save();\n}\n";
const FLOATING = 'export function go() {\n  void Promise.reject(new RangeError());\n}\n';

function eslintIn(cwd: string, rules = {}, fix = false) {
  const own = Object.fromEntries(
    Object.entries(rules).map(([name, setting]) => [`throws-migrate/${name}`, setting]),
  );
  const overrideConfig = [
    { ...typescript.configs.base, files: ['**/*.ts'] },
    plugin.configs.recommended,
    { rules: own },
  ];
  const eslint = new ESLint({ cwd, fix, overrideConfigFile: true, overrideConfig });
  const lint = async (filePath: string, text = read(cwd, filePath)) =>
    (await eslint.lintText(text, { filePath }))[0];
  const said = async (filePath: string, text?: string) =>
    (await lint(filePath, text)).messages
      .map(({ ruleId, line, message }) => `${ruleId?.split('/')[1]}:${line} ${message}`)
      .join('\n');
  return { eslint, lint, said };
}

describe('--fix', () => {
  it('gives the tags of --write, and keeps findings on their lines', async () => {
    const files = {
      'store.ts': thrower('RangeError'),
      'main.ts': `${CALLER}\n${FLOATING}`,
      'a.test.ts': thrower('Error'),
    };
    const [fixed, written] = [packageOf(files), packageOf(files)];
    const results = await eslintIn(fixed, {}, true).eslint.lintFiles('.');
    await ESLint.outputFixes(results);
    await cli(written, '--write', '--only', 'add-throws');
    expect(contentsOf(fixed)).toEqual(contentsOf(written));
    const [finding, ...others] = results.flatMap(({ messages }) => messages);
    expect(read(fixed, 'main.ts').split('\n')[finding.line - 1]).toContain('Promise.reject');
    expect(others).toEqual([]);
  });

  it('only suggests an unsafe change', async () => {
    const text =
      'export const n = 1;\n/** @throws {RangeError} Once. */\nexport function f() {\n  return n;\n}\n';
    const { messages } = await eslintIn(packageOf({ 'a.ts': text }), {
      'require-throws': ['error', { requireNever: false }],
    }).lint('a.ts');
    expect(messages).toMatchObject([{ suggestions: [{ messageId: 'apply' }] }]);
    expect(messages[0].fix).toBeUndefined();
  });

  it('wraps every await in one pass, with the helper that the project has', async () => {
    const awaits = Array.from({ length: 12 }, () => '  await load();\n').join('');
    const root = packageOf({
      'load.ts': 'export async function load() {\n  throw new RangeError();\n}\n',
      'a.ts': "import { load } from './load';\n\nexport async function a() {\n  await load();\n}\n",
      'b.ts': `import { load } from './load';\n\nexport async function b() {\n${awaits}}\n`,
    });
    const { lint, said } = eslintIn(root, { 'require-throws': 'off', 'no-direct-await': 'error' }, true);
    expect(await said('b.ts')).toContain('The helper does not exist yet');
    await cli(root, '--write', '--only', 'wrap-awaits', 'a.ts');
    const { output, messages } = await lint('b.ts');
    expect(output.match(/await awaitable\(load\(\)\)/g)).toHaveLength(12);
    expect(messages).toEqual([]);
  });
});

describe('in an editor', () => {
  it('follows unsaved text, saved files, new files and the config', async () => {
    const root = packageOf({ 'store.ts': thrower('RangeError'), 'main.ts': CALLER });
    const { said } = eslintIn(root);
    expect(await said('main.ts')).toMatch(/^require-throws:3 .*RangeError/);
    expect(await said('main.ts', CALLER.replace('save();', 'JSON.parse(save.name);'))).toContain(
      'SyntaxError',
    );
    await said('store.ts', thrower('URIError'));
    expect(await said('main.ts')).toContain('RangeError');

    writeFiles(root, { 'store.ts': thrower('EvalError') });
    expect(await said('main.ts')).toContain('EvalError');
    expect(await said('unsaved.ts', CALLER)).toContain('EvalError');
    writeFiles(root, { 'store.ts': "export * from './moved';", 'moved.ts': thrower('TypeError') });
    expect(await said('main.ts')).toContain('TypeError');
    writeFiles(root, { 'throws-migrate.config.json': { uncheckedErrors: ['TypeError'] } });
    expect(await said('main.ts')).toBe('');
    fs.rmSync(`${root}/throws-migrate.config.json`);
    expect(await said('main.ts')).toContain('TypeError');
  });

  it('says after each edit what a fresh run says', async () => {
    const parts = [CALLER, FLOATING, 'function inner() {}\n', 'export const outer = () => inner();\n'];
    const root = packageOf({ 'store.ts': thrower('RangeError'), 'main.ts': parts.join('') });
    const { lint } = eslintIn(root);
    for (const [index, text] of [
      [2, 'function inner() {}\n'],
      [0, `\n\n${CALLER}`],
      [2, 'function inner() {\n  throw new RangeError();\n}\n'],
      [0, `${CALLER}/** @throws {RangeError} */\nexport const more = () => save();\n`],
      [3, '// throws-migrate-ignore-file\n'],
      [3, ''],
    ] as const) {
      parts[index] = text;
      const { messages } = await lint('main.ts', parts.join(''));
      writeFiles(root, { 'main.ts': parts.join('') });
      const { changes, findings } = await cliJson(root, '--only', 'add-throws');
      const expected = [...changes.filter(({ file }) => file === 'main.ts'), ...findings].sort(
        (a, b) => a.line - b.line,
      );
      expect(messages).toMatchObject(
        expected.map(({ line, message }) => ({ line, message: expect.stringContaining(message) })),
      );
    }
  });

  it('says nothing outside the adopted directories', async () => {
    const root = packageOf({
      'in/a.ts': thrower('Error'),
      'out/a.ts': thrower('Error'),
      'throws-migrate.config.json': { include: ['in'] },
    });
    const { said } = eslintIn(root);
    expect([await said('in/a.ts'), await said('out/a.ts')]).toEqual([expect.stringContaining('@throws'), '']);
  });
});

it.each([
  ['// eslint-disable-next-line throws-migrate/floating-rejection'],
  ['// eslint-disable-next-line'],
  ['// throws-migrate-ignore floating-rejection'],
])('`%s` holds in the plugin and in --check, and is not called unused', async (comment) => {
  const root = packageOf({ 'a.ts': `export {};\n${comment}\nvoid Promise.reject(new RangeError());\n` });
  expect(await eslintIn(root).said('a.ts')).toBe('');
  expect((await cli(root, '--check', '--findings', '{"floating-rejection":"error"}')).exitCode).toBe(0);
});

it.each([
  [{ requireNever: false }, 'export function f() {}', /^$/],
  [{ strictMode: true }, 'export function f() { throw new Error(); }', /require-throws:1 A plain Error/],
  [{ allowErrorBubbling: false }, 'export const f = (s: string) => JSON.parse(s);', /is not caught/],
  [{ unsafeCalls: 'error' }, 'declare function g(): void;\nexport const f = () => g();', /are unknown/],
  [
    { errorHandlers: ['g'] },
    'declare function g(h: () => void): void;\nexport const f = () => g(() => { throw new URIError(); });',
    /cannot throw/,
  ],
  [
    { genericWrappers: ['g'] },
    'declare function g(h: () => void): void;\nexport const f = () => g(() => { throw new URIError(); });',
    /URIError/,
  ],
])('require-throws takes %j', async (options, text, expected) => {
  expect(
    await eslintIn(packageOf({ 'a.ts': text }), { 'require-throws': ['error', options] }).said('a.ts'),
  ).toMatch(expected);
});

it.each(Object.keys(plugin.rules))('%s has a description and a page', (name) => {
  const { description, url } = plugin.rules[name].meta.docs;
  expect(fs.readFileSync(new URL(url), 'utf8')).toContain(
    `# ${name}\n\n${description.replace('@throws', '`@throws`')}`,
  );
});

it('a change on disk shows at once, however many lints went before', async () => {
  const root = packageOf({ 'store.ts': thrower('URIError'), 'main.ts': CALLER });
  const { said } = eslintIn(root);
  for (let round = 0; round < 300; round++) await said('main.ts');
  for (const error of ['EvalError', 'TypeError', 'EvalError']) {
    writeFiles(root, { 'store.ts': thrower(error) });
    expect(await said('main.ts')).toContain(error);
  }
});

describe("the audit's findings", () => {
  const DROPPED = 'export async function go() {\n  Promise.reject(new RangeError());\n}\n';
  const rules = { 'require-throws': 'off' };

  it('come with their repair as a suggestion, and never as a fix', async () => {
    const { messages } = await eslintIn(packageOf({ 'a.ts': DROPPED }), rules).lint('a.ts');
    expect(messages).toMatchObject([{ suggestions: [{ fix: { text: 'await ' } }] }]);
    expect(messages[0].fix).toBeUndefined();
  });

  it('are reported only where the baseline lacks them', async () => {
    const root = packageOf({ 'a.ts': DROPPED });
    await cli(root, '--update-baseline');
    const text = `// throws-migrate-ignore lost-error\n${DROPPED}${DROPPED.replace('go', 'more')}`;
    expect(await eslintIn(root, rules).said('a.ts', text)).toMatch(
      /^unused-ignore:1 .*\nfloating-rejection:6 .*$/,
    );
  });
});
