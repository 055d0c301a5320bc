// Each program is run before and after its repair. outcomes.check.ts does the same with real servers.

import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { cli, cliJson } from '../support/cli.js';
import { packageOf, read } from '../support/migration.js';
import { linkPackages, scratchFolder } from '../support/project.js';

const PRELUDE = `import fs from 'node:fs';
import { spawn } from 'node:child_process';
const read = (name) => fs.promises.readFile(name, 'utf8');
const show = (promise) => promise.then((value) => console.log(value), (error) => console.log(error.cause?.code ?? error.code ?? error.name));
`;

/** Stands in for a package that only needs to throw. */
const KIT = {
  'node_modules/@sveltejs/kit/package.json': {
    name: '@sveltejs/kit',
    version: '2.0.0',
    type: 'module',
    main: 'index.js',
  },
  'node_modules/@sveltejs/kit/index.js':
    "export function redirect() { throw { code: 'moved' }; }\nexport const isRedirect = (value) => value.code === 'moved';",
};

function outcomeOf(root: string): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['main.js'], {
    cwd: root,
    encoding: 'utf8',
  });
  return status === 0 ? `${stdout.trim()}${/Error/.test(stderr) ? ' logged' : ''}`.trim() : 'crash';
}

test.each([
  ['a forgotten await', 'async function f(name) {\n  read(name);\n}\nshow(f("none"));', 'crash', 'ENOENT'],
  [
    'promises from map',
    'async function f(names) {\n  names.map(async (name) => read(name));\n}\nshow(f(["none"]));',
    'crash',
    'ENOENT',
  ],
  [
    'forEach',
    'async function f() {\n  ["none"].forEach(async (name) => {\n    await read(name);\n  });\n}\nshow(f());',
    'crash',
    'ENOENT',
  ],
  [
    'a forgotten return',
    'const f = (name) => Promise.resolve().then(() => {\n  read(name);\n});\nshow(f("none"));',
    'crash',
    'ENOENT',
  ],
  [
    'a promise in an executor',
    'const f = (name) => new Promise(resolve => {\n  read(name).then(resolve);\n});\nshow(f("none"));',
    'crash',
    'ENOENT',
  ],
  [
    'an async executor',
    'const f = (name) => new Promise(async (resolve) => resolve(await read(name)));\nshow(f("none"));',
    'crash',
    'ENOENT',
  ],
  [
    'a timer in an executor',
    'const f = (text) => new Promise((resolve) => {\n  setTimeout(() => { resolve(JSON.parse(text)); });\n});\nshow(f("{"));',
    'crash',
    'SyntaxError',
  ],
  [
    'a child in an executor',
    'const f = (name) => new Promise((resolve) => {\n  const child = spawn(name);\n  child.on("exit", resolve);\n});\nshow(f("./none"));',
    'crash',
    'ENOENT',
  ],
  ['a timer', 'function f(text) {\n  setTimeout(() => JSON.parse(text));\n}\nf("{");', 'crash', 'logged'],
  [
    'a named callback with other callers',
    'export const first = () => flush();\nasync function flush() {\n  await read("none");\n}\nsetTimeout(flush);',
    'crash',
    'logged',
  ],
  [
    'a void promise',
    'async function f(name) {\n  void read(name);\n}\nf("none").catch(() => {});',
    'crash',
    'logged',
  ],
  [
    'a call that does not always give a promise',
    'const load = (name) => (name ? read(name) : undefined);\nfunction f(name) {\n  load(name);\n}\nf("");\nf("none");',
    'crash',
    'logged',
  ],
  [
    'a stream with nobody to tell',
    'function f(name) {\n  fs.createReadStream(name).resume();\n}\nf("none");',
    'crash',
    'logged',
  ],
  [
    'a cause',
    'async function f(name) {\n  return read(name).catch(() => {\n    throw new RangeError("No");\n  });\n}\nshow(f("none"));',
    'RangeError',
    'ENOENT',
  ],
  [
    'a return in finally',
    'async function f(name) {\n  try {\n    await read(name);\n  } finally {\n    name = "";\n    return "done";\n  }\n}\nshow(f("none"));',
    'done',
    'ENOENT',
  ],
  [
    'a missing member',
    'async function f(text) {\n  try {\n    JSON.parse(text);\n  } catch (error) {\n    return error.response.status;\n  }\n}\nshow(f("{"));',
    'TypeError',
    'SyntaxError',
  ],
  [
    'a signal',
    'import { redirect } from "@sveltejs/kit";\nasync function f() {\n  try { redirect(); } catch { return "stays"; }\n}\nshow(f());',
    'stays',
    'moved',
  ],
])('%s', async (_, code, before, after) => {
  const root = linkPackages(
    scratchFolder({ 'package.json': { type: 'module' }, 'main.js': `${PRELUDE}${code}\n`, ...KIT }),
    '@types/node',
  );
  expect(outcomeOf(root)).toBe(before);
  const { changes } = await cliJson(root, 'audit', '--write', '--unsafe');
  expect(outcomeOf(root), read(root, 'main.js')).toBe(after);
  expect(changes.filter(({ safe, status }) => safe || status !== 'applied')).toEqual([]);
  expect((await cliJson(root, 'audit', '--write')).changes).toEqual([]);
});

const express = (files: object) =>
  packageOf({ 'package.json': { dependencies: { express: '4' } }, ...files }, { allowJs: true });

test("a route's handler keeps its file's style, and the text of its templates", async () => {
  const root = express({
    'app.js':
      'import express from "express"\r\nexpress().get("/", async req => {\r\n\tconst text = `a\r\nb`\r\n\r\n\tJSON.parse(req.url + text)\r\n})\r\n',
  });
  await cli(root, 'audit', '--write', '--unsafe');
  expect(read(root, 'app.js').replaceAll('\r\n', '|')).toBe(
    'import express from "express"|express().get("/", async (req, _res, next) => {|\ttry {|\t\tconst text = `a|b`||\t\tJSON.parse(req.url + text)|\t} catch (error) {|\t\tnext(error)|\t}|})|',
  );
});

test("it uses the file's own wrapper, and wraps another file's handler where it is added", async () => {
  const root = express({
    'pets.js': 'export async function show(req, res) {\n  res.json(JSON.parse(req.url));\n}\n',
    'plain.js':
      "import express from 'express';\nimport * as pets from './pets.js';\nexpress().get('/', pets.show);\n",
    'wrapping.js': `import express from 'express';
const forward = (handler) => (req, res, next) => handler(req, res).catch(next);
express().get('/a', forward(async (req) => JSON.parse(req.url)));
express().get('/b', async (req) => JSON.parse(req.url));
`,
  });
  await cli(root, 'audit', '--write', '--unsafe');
  expect(read(root, 'plain.js')).toContain("get('/', (req, res, next) => pets.show(req, res).catch(next));");
  expect(read(root, 'wrapping.js')).toContain("get('/b', forward(async (req) => JSON.parse(req.url)));");
});

test('repairs need consent, heed opt-outs, leave a start that fails, and are no part of the migration', async () => {
  const code = `async function load(text: string) { return JSON.parse(text); }
export async function open(text: string) { load(text); }
// throws-migrate-ignore audit
export async function accepted(text: string) { load(text); }
void load(String(Date.now()));
`;
  const root = packageOf({ 'a.ts': code });
  const held = await cli(root, 'audit', '--write');
  expect(held.stdout).toMatch(
    /Held back as unsafe\n {2}a.ts:2 .*\n\nTo repair by hand\n {2}a.ts:5 .*should stop/,
  );
  expect(read(root, 'a.ts')).toBe(code);
  expect((await cliJson(root, '--unsafe')).changes.map(({ transform }) => transform)).not.toContain(
    'floating-rejection',
  );
  await cli(root, 'audit', '--write', '--unsafe');
  expect(read(root, 'a.ts')).toBe(code.replace('{ load', '{ await load'));
  await cli(root, 'undo');
  expect(read(root, 'a.ts')).toBe(code);
});
