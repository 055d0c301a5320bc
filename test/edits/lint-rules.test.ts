import { Linter } from 'eslint';
import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../src/edits/apply.js';
import { needImport } from '../../src/edits/imports.js';
import { lintRulesFor } from '../../src/edits/lint-rules.js';
import { linkTo } from '../../src/edits/module-links.js';
import { ROOT, snapshotOf, sourceOf } from '../support/project.js';

const rulesOf = (files) => lintRulesFor(`${ROOT}/a.ts`, snapshotOf({ 'a.ts': '', ...files }));
const TSDOC = "module.exports = { rules: { 'tsdoc/syntax': 'error' } };";
const installed = (name: string, text = TSDOC) => ({
  [`node_modules/${name}/package.json`]: '{ "main": "index.js", "types": "index.d.ts" }',
  [`node_modules/${name}/index.d.ts`]: '',
  [`node_modules/${name}/index.js`]: text,
});

describe('a shared config', () => {
  test.each([
    [{ 'eslint.config.mjs': "import base from './tools/base.cjs';", 'tools/base.cjs': TSDOC }],
    [
      {
        'eslint.config.js': "const base = require('@acme/eslint-config');",
        ...installed('@acme/eslint-config'),
      },
    ],
    [
      {
        '.eslintrc.json': '{ "extends": ["eslint:recommended", "acme"] }',
        ...installed('eslint-config-acme'),
      },
    ],
    [
      {
        '.eslintrc.yml': 'extends:\n  - plugin:a/b\n  - "@acme/node"\n',
        ...installed('@acme/eslint-config-node'),
      },
    ],
    [
      {
        'package.json': '{ "eslintConfig": { "extends": "./base.yml" } }',
        'base.yml': 'rules:\n  tsdoc/syntax: warn',
      },
    ],
    [
      {
        'eslint.config.js': "require('eslint-config-acme');",
        ...installed('eslint-config-acme', "require('./docs');"),
        'node_modules/eslint-config-acme/docs.js': `require('./index');\n${TSDOC}`,
      },
    ],
  ])('is read: %j', (files) => {
    expect(rulesOf(files).tsdoc).toBe(true);
  });

  test.each([
    [
      {
        '.eslintrc': '{ "extends": "acme", "rules": { "tsdoc/syntax": "off" } }',
        ...installed('eslint-config-acme'),
      },
    ],
    [{ 'eslint.config.js': "require('eslint-plugin-acme');", ...installed('eslint-plugin-acme') }],
    [{ 'eslint.config.js': "require('eslint-config-absent'); require('./absent');" }],
  ])('turns nothing on: %j', (files) => {
    expect(rulesOf(files).tsdoc).toBe(false);
  });
});

test('the shared config that is named last wins', () => {
  const files = {
    ...installed('eslint-config-acme', "module.exports = { rules: { 'max-len': ['error', 90] } };"),
    ...installed('eslint-config-prettier', 'module.exports = { rules: { "max-len": specialRule } };'),
  };
  const widthWith = (...names: string[]) =>
    rulesOf({ ...files, '.eslintrc': JSON.stringify({ extends: names }) }).commentWidth;
  expect([widthWith('acme'), widthWith('acme', 'prettier')]).toEqual([90, undefined]);
});

test.each([
  [{ 'valid-jsdoc': 'off', 'require-jsdoc': 'off' }, false],
  [{ 'valid-jsdoc': 'error' }, true],
  [{ 'jsdoc/require-jsdoc': 'warn' }, true],
])('under %j, a lint reads JSDoc: %s', (rules, jsdoc) => {
  expect(rulesOf({ '.eslintrc': JSON.stringify({ rules }) }).jsdoc).toBe(jsdoc);
});

describe('core sort-imports', () => {
  const DEFAULT =
    "import 'x';\nimport * as all from 'y';\nimport { Z, c } from './c.js';\nimport B from 'z';\nimport d from 'a';\n";
  const SINGLES_FIRST = "import a from 'z';\nimport Z from 'y';\nimport { c, d } from 'a';\n";
  const BY_SYNTAX = { ignoreCase: true, memberSyntaxSortOrder: ['single', 'multiple', 'all', 'none'] };

  test.each([
    [DEFAULT, {}, 'm', ['awaitable']],
    [DEFAULT, {}, 'm', ['awaitable', 'unwrap']],
    [DEFAULT, {}, 'c', ['awaitable', 'unwrap']],
    [SINGLES_FIRST, BY_SYNTAX, 'm', ['awaitable']],
    [SINGLES_FIRST, BY_SYNTAX, 'm', ['awaitable', 'unwrap']],
  ])('still passes on %j with %j, after an import from %s of %j', (text, options, module, names) => {
    const rules: Linter.RulesRecord = { 'sort-imports': ['error', options] };
    const config = `export default [{ rules: ${JSON.stringify(rules)} }];`;
    const snapshot = snapshotOf({ 'a.js': text, 'eslint.config.mjs': config });
    const link = { ...linkTo(`${ROOT}/${module}.js`, sourceOf(snapshot, 'a.js'), snapshot), inert: true };
    const need = needImport(
      { path: '/a.js', text },
      link,
      names.map((name) => ({ imported: name, local: name })),
    );
    const after = applyChanges(text, [{ edits: [], imports: [need] }]);
    expect(after).toContain('awaitable');
    expect([text, after].map((code) => new Linter().verify(code, { rules }))).toEqual([[], []]);
  });
});
