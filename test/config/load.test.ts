import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { CONFIG_FILE, loadConfig } from '../../src/config/load.js';
import { OPTION_KEYS, valueOfFlag } from '../../src/config/option-table.js';
import { DEFAULT_OPTIONS } from '../../src/config/options.js';
import { jsonSchema } from '../../src/config/schema.js';
import { UserError } from '../../src/user-error.js';
import { REPOSITORY, scratchFolder, type Files } from '../support/project.js';

const load = (config: Files[string]) => loadConfig({ cwd: scratchFolder({ [CONFIG_FILE]: config }) }).options;

test('the defaults are valid, and apply without a config', () => {
  expect(loadConfig({ cwd: scratchFolder() })).toEqual({ options: DEFAULT_OPTIONS });
  expect(load({ $schema: 'x', version: 1, ...DEFAULT_OPTIONS })).toEqual(DEFAULT_OPTIONS);
});

test('the nearest config above is used, and flags win', () => {
  const folder = scratchFolder({
    [CONFIG_FILE]: { awaitScope: 'all' },
    'a/package.json': { 'throws-migrate': { strictMode: true, requireNever: false } },
    'a/b/package.json': { devDependencies: { 'throws-migrate': '1' } },
  });
  const overrides = { requireNever: true, strictMode: undefined };
  expect(loadConfig({ cwd: `${folder}/a/b`, overrides })).toEqual({
    options: { ...DEFAULT_OPTIONS, strictMode: true },
    file: `${folder}/a/package.json`,
    folder: `${folder}/a`,
  });
});

test('a relative awaitHelper starts from the config, or for a flag from the working directory', () => {
  const awaitHelper = { module: './to.js', export: 'to' };
  const folder = scratchFolder({ [CONFIG_FILE]: { awaitHelper }, 'a/b.js': '' });
  const moduleWith = (overrides: object) =>
    loadConfig({ cwd: `${folder}/a`, overrides }).options.awaitHelper?.module;
  expect([moduleWith({}), moduleWith({ awaitHelper })]).toEqual([`${folder}/to.js`, `${folder}/a/to.js`]);
});

test('--config names the file', () => {
  const cwd = scratchFolder({ [CONFIG_FILE]: {}, 'ci.json': { unsafeCalls: 'error' } });
  expect(loadConfig({ cwd, configFile: 'ci.json' }).options.unsafeCalls).toBe('error');
  expect(() => loadConfig({ cwd, configFile: 'cd.json' })).toThrow('There is no config file at cd.json');
});

test.each(['utf8', 'utf16le', 'utf16be', 'windows-1252'])(
  'a config in %s, with comments and CRLF',
  (page) => {
    const text = '{\r\n\t// adopted\r\n\t"include": ["café",],\r\n}\r\n';
    expect(load(iconv.encode(text, page, { addBOM: true })).include).toEqual(['café']);
  },
);

test.each([
  [{ requireNevr: true }, 'unknown key "requireNevr". Did you mean "requireNever"?'],
  [{ 'await-scope': 'all' }, 'Did you mean "awaitScope"?'],
  [{ colour: true }, 'unknown key "colour". Remove it.'],
  [
    { awaitHelper: { module: 'a', exports: 'b' } },
    'unknown key "exports" in "awaitHelper". Did you mean "export"?',
  ],
  [{ externals: { 'a.b': { throw: ['E'] } } }, 'Did you mean "throws"?'],
  [{ awaitHelper: './to' }, 'An example: "awaitHelper": {"module": '],
  [{ externals: { pg: { query: ['E'] } } }, 'An example: "externals": {"pg.Client#query": '],
  [{ externals: { 'a.b': 'E' } }, '"externals.a.b" must be a list of error names'],
  [{ switchBody: 'throws' }, '"switchBody" must be "todo" or "throw", not "throws".'],
  [{ include: 'src' }, '"include" must be a list, not "src".'],
  [{ defaultCaseCommentPattern: '(' }, 'must be a regular expression'],
  [{ legacyEncoding: 'klingon' }, 'must name a code page'],
  [{ version: 2, newKey: 1 }, 'has version 2, and this throws-migrate reads version 1. Upgrade'],
  [[], 'the config must be an object'],
  ['{\n"strictMode": true\n"include": []}', `${CONFIG_FILE}:3 is not valid JSON: comma expected.`],
  ['', 'is empty'],
])('%j is refused', (config, message) => {
  expect(() => load(config)).toThrow(UserError);
  expect(() => load(config)).toThrow(message);
});

test('a bad flag is named as a flag', () => {
  expect(() => loadConfig({ cwd: scratchFolder(), overrides: { awaitScope: 'some' } })).toThrow(
    '--await-scope',
  );
  expect(() => valueOfFlag('externals', '{')).toThrow('--externals takes JSON');
});

test('a list flag splits at commas, but not inside braces', () => {
  expect(valueOfFlag('include', 'src/{a,b}/**, lib')).toEqual(['src/{a,b}/**', 'lib']);
});

test('schema.json is current (npm run schema rewrites it)', () => {
  expect(JSON.parse(fs.readFileSync(`${REPOSITORY}/schema.json`, 'utf8'))).toEqual(jsonSchema());
});

test('docs/options.md lists every option with its default', () => {
  const page = fs.readFileSync(`${REPOSITORY}/docs/options.md`, 'utf8');
  for (const key of OPTION_KEYS) {
    const value = DEFAULT_OPTIONS[key];
    const shown = typeof value === 'string' || typeof value === 'boolean' ? ` \`${value}\` |` : '';
    expect(page).toContain(`| \`${key}\` |${shown}`);
  }
});
