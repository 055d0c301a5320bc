import { describe, expect, test } from 'vitest';
import { linkTo } from '../../src/edits/module-links.js';
import { applyChanges } from '../../src/edits/apply.js';
import { needImport, type ModuleLink } from '../../src/edits/imports.js';
import { ROOT, snapshotOf, sourceOf } from '../support/project.js';

function add(text: string, link: Partial<ModuleLink> = {}, ...names: string[]) {
  const source = { path: '/a.ts', text };
  const changes = (names.length > 0 ? names : ['b']).map((name) => ({
    edits: [],
    imports: [
      needImport(source, { specifier: './m', syntax: 'import', ...link }, [{ imported: name, local: name }]),
    ],
  }));
  return applyChanges(text, changes);
}

const IMPORT = "import { b } from './m';";

describe('a first import', () => {
  test.each([
    ['a shebang', '#!/usr/bin/env node\n'],
    ['a directive', "'use client'; // Why.\n\n"],
    ['a licence and a directive', "// Licensed under MIT.\n'use strict';\n"],
    ['a licence that touches the code', '/** @license MIT */\n'],
    ['a licence in line comments', '// Copyright 2020.\n// All rights reserved.\n'],
    ['a header that stands apart', '/** What this file is for. */\n\n'],
    ['a triple-slash reference', '/// <reference types="node" />\n'],
    ['@ts-nocheck', '// @ts-nocheck\n'],
    ['a JSX pragma', '/** @jsxImportSource preact */\n'],
    ['eslint-disable', '/* eslint-disable no-console */\n'],
  ])('goes below %s', (_, header) => {
    expect(add(`${header}export const a = 1;\n`)).toBe(`${header}${IMPORT}\n\nexport const a = 1;\n`);
  });

  test.each([
    ['a doc comment', '/** The first. */\n'],
    ['a doc comment that stands apart', '/** @type {number} */\n\n'],
    ['@ts-expect-error that stands apart', '// @ts-expect-error\n\n'],
    ['eslint-disable-next-line', '// eslint-disable-next-line\n'],
    ['an opt-out', '// throws-migrate-ignore\n'],
  ])('goes above %s', (_, comment) => {
    expect(add(`// Copyright 2020.\n\n${comment}export const a = 1;\n`)).toBe(
      `// Copyright 2020.\n\n${IMPORT}\n\n${comment}export const a = 1;\n`,
    );
  });

  test('ends in a semicolon where the next line would join it', () => {
    expect(add('(run)()\nrun()\n', { syntax: 'require' })).toBe(
      "const { b } = require('./m');\n\n(run)()\nrun()\n",
    );
  });
});

describe('a further import', () => {
  test('follows the quotes, semicolons, braces and line ends', () => {
    expect(add('import {a} from "a" // Why.\r\n\r\n;[a].sort()\r\n')).toBe(
      'import {a} from "a" // Why.\r\nimport {b} from "./m"\r\n\r\n;[a].sort()\r\n',
    );
  });

  test('stays above code that could need it', () => {
    expect(
      add("const a = require('a');\nrun();\nconst { c } = require('./m');\n", { syntax: 'require' }),
    ).toBe("const a = require('a');\nconst { b } = require('./m');\nrun();\nconst { c } = require('./m');\n");
  });

  test('is sorted in only if loading it has no effects', () => {
    const [above, below] = ["import a from '../z';\n", "// @ts-ignore\nimport c from './x';\n"];
    expect(add(above + below, { inert: true })).toBe(`${above}${IMPORT}\n${below}`);
    expect(add(above + below)).toBe(`${above}${below}${IMPORT}\n`);
  });

  test('can be an import assignment', () => {
    expect(add("import a = require('a');\n", { syntax: 'import-equals' })).toBe(
      "import a = require('a');\nimport bModule = require('./m');\nconst { b } = bModule;\n",
    );
  });
});

describe('an import of the same module', () => {
  test.each([
    ["import { a, c } from './m';", "import { a, b, c, d } from './m';"],
    ["import m from './m';", "import m, { b, d } from './m';"],
    ["import {\n  c,\n} from './m';", "import {\n  b,\n  c,\n  d,\n} from './m';"],
    ["import type { A } from './m';", "import type { A } from './m';\nimport { b, d } from './m';"],
    ["import * as m from './m';", "import * as m from './m';\nimport { b, d } from './m';"],
  ])('%s', (before, after) => {
    expect(add(before, {}, 'd', 'b', 'd')).toBe(after);
  });

  test('takes the names into a require', () => {
    expect(add("const { a } = require('./m');", { syntax: 'require' })).toBe(
      "const { a, b } = require('./m');",
    );
  });
});

describe('linkTo', () => {
  const nodenext = { module: 'nodenext' };
  const esm = { 'package.json': '{ "type": "module" }' };
  const link = (files: Record<string, string>, target: string, options = {}) => {
    const snapshot = snapshotOf(files, options);
    const found = linkTo(`${ROOT}/${target}`, sourceOf(snapshot, Object.keys(files)[0]!), snapshot);
    return found && `${found.syntax} ${found.specifier}`;
  };

  test.each([
    [{ 'x/a.ts': "import './b';" }, 'm.ts', {}, 'import ../m'],
    [{ 'a.ts': "import './b.js';" }, 'm.ts', {}, 'import ./m.js'],
    [{ 'a.ts': "import './b.ts';" }, 'm.ts', {}, 'import ./m.ts'],
    [{ 'a.ts': "import './a.css';", 'b.ts': "import './a.js';" }, 'm.ts', {}, 'import ./m.js'],
    [{ 'a.ts': 'export {};', ...esm }, 'm.ts', nodenext, 'import ./m.js'],
    [{ 'a.ts': 'export {};' }, 'm.mts', {}, 'import ./m.mjs'],
    [{ 'a.js': 'export {};' }, 'm.js', {}, 'import ./m.js'],
    [{ 'a.js': 'exports.a = 1;' }, 'm.js', {}, 'require ./m'],
    [{ 'a.js': '#!/usr/bin/env node\nrun();', ...esm }, 'm.js', {}, 'import ./m.js'],
    [
      { 'a.cts': 'export = 1;' },
      'm.cts',
      { ...nodenext, verbatimModuleSyntax: true },
      'import-equals ./m.cjs',
    ],
    [{ 'a.ts': 'const a = 1;' }, 'm.ts', {}, undefined],
    [{ 'a.js': "if (typeof module === 'object') module.exports = 1;" }, 'm.js', {}, undefined],
  ])('%j to %s', (files, target, options, expected) => {
    expect(link(files, target, options)).toBe(expected);
  });
});
