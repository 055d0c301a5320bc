import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { execute } from '../../src/cli/execute.js';
import { fragmentsAffectedByEdits } from '../../src/migration/reuse/spread.js';
import { BIN, cli } from '../support/cli.js';
import { packageOf } from '../support/migration.js';
import { ROOT, scratchFolder, snapshotOf, writeFiles } from '../support/project.js';

const CACHE = 'node_modules/.cache/throws-migrate';
const BODIES = [
  '',
  'throw new RangeError();',
  'throw new EvalError();',
  "JSON.parse('{');",
  'deep();',
  '\n\n',
];
const DEEP = "import { deep } from './deep';\n";

/** Each file has a body that varies, and is tied to the others in another way. */
const FILES: Record<string, (body: string) => string> = {
  'deep.ts': (body) =>
    `export function deep(): void { ${body.replace('deep();', '')} }\nexport const kinds = [RangeError, EvalError, JSON.parse];\n`,
  'plain.ts': (body) => `${DEEP}export function plain() { ${body} }\n`,
  'standard.ts': (body) => `${DEEP}export default function () { ${body} }\n`,
  'spaced.ts': (body) => `${DEEP}export const inSpace = () => { ${body} };\n`,
  'base.ts': (body) =>
    `${DEEP}export class Base { run() { ${body} } }\nexport interface Shape { draw(): void }\n`,
  'heir.ts': (body) =>
    `${DEEP}import { Base } from './base';\nexport class Heir extends Base { run() { ${body} } }\n`,
  'shaped.ts': (body) =>
    `${DEEP}import type { Shape } from './base';\nexport const shape: Shape = { draw() { ${body} } };\n`,
  'patch.ts': (body) =>
    `${DEEP}import { Base } from './base';\nexport function patch(base: Base) { base.run = () => { ${body} }; }\n`,
  'getter.ts': (body) => `${DEEP}export class Lazy { get size() { ${body} return 1; } }\n`,
  'loaded.ts': (body) => `${DEEP}if (Math.random()) { ${body} }\n`,
  'giver.js': (body) =>
    `${DEEP}import { take } from './taker';\nexport function give() { take({ go() { ${body} } }); }\n`,
  'mixed.ts': (body) =>
    `${DEEP}export function first() { ${body} }\ndeclare function odd(): void;\nexport function second() {\n  odd();\n  void Promise.reject(new RangeError());\n}\nexport const third = () => first();\n`,
  'twin.ts': (body) =>
    `import { d } from './by-base';\nclass Twin { run() { throw new URIError(); } }\nexport function swap() { ${body.includes('throw') ? 'd(new Twin());' : ''} }\n`,
  'frozen.ts': (body) => `export function make() { ${body.includes('throw') ? 'Object.freeze({});' : ''} }\n`,
  'state.ts': (body) =>
    `${DEEP}let current = () => {};\nconst hooks: (() => void)[] = [];\nexport function fill() { ${body && `current = () => { ${body} };`} }\nexport function leak() { ${body && 'return hooks;'} }\nexport const h = () => current();\nexport const i = () => hooks.forEach((hook) => hook());\n`,
  'leaf.ts': (body) => `${DEEP}export function leaf() { ${body} }\n`,
};
const FIXED = {
  'node_modules/.keep': '',
  'taker.js':
    'let held;\nexport function take(thing) { held = thing; }\nexport function later() { held.go(); }\n',
  'barrel.ts': "export { plain as renamed } from './plain';\nexport * from './spaced';\n",
  'by-name.ts': "import { renamed as local } from './barrel';\nexport const a = () => local();\n",
  'by-default.ts': "import chosen from './standard';\nexport const b = () => chosen();\n",
  'by-space.ts': "import * as all from './barrel';\nexport const c = (key: 'inSpace') => all[key]();\n",
  'by-base.ts': "import type { Base } from './base';\nexport const d = (base: Base) => base.run();\n",
  'by-shape.ts': "import type { Shape } from './base';\nexport const e = (shape: Shape) => shape.draw();\n",
  'by-key.ts': 'export const f = (thing: any, key: string) => thing[key];\n',
  'by-loading.ts': "export const g = () => import('./loaded');\n",
};
const project = () =>
  packageOf({
    ...FIXED,
    ...Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, text('')])),
  });

/** The steps that a command went through, with its output. */
async function traced(cwd: string, ...words: string[]) {
  const steps: string[] = [];
  const output = await execute(parseArguments(words, { cwd, color: false }), ({ title }) =>
    steps.push(title),
  );
  return { output, isWarm: steps.length === 0 };
}

it.each([['analyze'], ['--check'], ['status']])(
  'a warm %s equals a fresh one, over edits, new files and deletions',
  async (command) => {
    const step = fc.record({
      name: fc.constantFrom(...Object.keys(FILES)),
      body: fc.option(fc.constantFrom(...BODIES), { freq: 8 }),
      tagsFirst: fc.nat(9).map((n) => n === 0),
    });
    const root = project();
    if (command !== 'analyze') await cli(root, '--write');
    for (const { name, body, tagsFirst } of fc.sample(step, {
      seed: 20,
      numRuns: command === 'analyze' ? 90 : 20,
    })) {
      if (tagsFirst && command !== 'analyze') await cli(root, '--write');
      await cli(root, command, '--format', 'json');
      if (body === null) fs.rmSync(`${root}/${name}`, { force: true });
      else writeFiles(root, { [name]: FILES[name](body) });
      const warm = await cli(root, command, '--format', 'json');
      expect(warm.stdout, `${name}: ${body}`).toBe(
        (await cli(root, command, '--format', 'json', '--no-cache')).stdout,
      );
    }
  },
);

it.each([
  ['a variable that is assigned', 'let run = () => {};', 'run = () => JSON.parse("");', 'run();'],
  [
    'a list that is filled',
    'const all: (() => void)[] = [];',
    'all.push(() => JSON.parse(""));',
    'all[0]();',
  ],
  [
    'a reject that is stored',
    'interface Box { fail(error: Error): void }\nconst wait = () => new Promise((_, reject) => { const box: Box = { fail: reject }; return box; });',
    '(given as Box).fail(new URIError());',
    'return wait();',
  ],
  [
    'a class that stands in',
    'class Real { go() {} }\nclass Fake { go() { throw new URIError(); } }\ndeclare const real: Real;',
    'const other: Real = new Fake();',
    'real.go();',
  ],
])('an edit reaches the users of %s', async (_, shared, edit, use) => {
  const text = (body: string) =>
    `${shared}\nexport function edited(given: object) { ${body} }\nexport function user() { ${use} }\n`;
  const root = packageOf({ 'node_modules/.keep': '', 'main.ts': text('') });
  await cli(root, '--write');
  await cli(root, '--check');
  const tagged = fs.readFileSync(`${root}/main.ts`, 'utf8');
  writeFiles(root, { 'main.ts': tagged.replace('object) {', `$& ${edit}`) });
  const warm = await cli(root, '--check');
  expect(warm.stdout).toBe((await cli(root, '--check', '--no-cache')).stdout);
  expect(warm.stdout).toContain('user');
});

it.each([
  ['its own name', "import { announce } from './bus';", "announce('saved');"],
  ['another name', "import { announce as tell } from './bus';", "tell('saved');"],
  ['a default import', "import tell from './bus';", "tell('saved');"],
  ['a required name', "const { announce: tell } = require('./bus');", "tell('saved');"],
  ['no helper', "import { bus } from './bus';", "bus.emit('saved');"],
])('a finding goes once its event is emitted, by %s', async (_, header, call) => {
  const caller = (body: string) => `${header}\nexport function save() { ${body} }\n`;
  const root = packageOf({
    'node_modules/.keep': '',
    'bus.js': `import { EventEmitter } from 'node:events';
      export const bus = new EventEmitter();
      export function announce(event) { bus.emit(event); }
      export default announce;`,
    'listener.js': "import { bus } from './bus';\nbus.on('saved', () => { throw new EvalError(); });\n",
    'caller.js': caller(''),
    'other.js': 'export const other = 1;',
  });
  await cli(root, '--check');
  writeFiles(root, { 'other.js': 'export const other = 2;' });
  expect((await cli(root, '--check')).stdout).toContain('uncaught-callback');
  writeFiles(root, { 'caller.js': caller(call) });
  expect((await cli(root, '--check')).stdout).not.toContain('uncaught-callback');
});

it.each([
  ['leaf.ts', ['leaf.ts']],
  ['standard.ts', ['by-default.ts', 'standard.ts']],
  ['getter.ts', undefined],
])('an edit to %s affects %j', (name, expected) => {
  const files = Object.fromEntries(
    Object.entries(FILES).map(([file, text]) => [file, text(file === name ? BODIES[1] : '')]),
  );
  const others = { ...FIXED, 'by-loading.ts': '' };
  const affected = fragmentsAffectedByEdits(
    new Map([[`${ROOT}/${name}`, FILES[name]('')]]),
    snapshotOf({ ...others, ...files }),
  );
  expect(
    affected && [...new Set([...affected].map(({ file }) => file.slice(ROOT.length + 1)))].sort(),
  ).toEqual(expected);
});

describe('the cache', () => {
  const small = () =>
    packageOf({
      'node_modules/dep/index.d.ts': 'export function f(): void;',
      'a.ts': "import { f } from 'dep';\nexport const g = () => f();\n",
    });

  it('goes by content, not by times', async () => {
    const root = small();
    const { output } = await traced(root, 'analyze');
    fs.utimesSync(`${root}/a.ts`, 5, 5);
    writeFiles(root, { 'notes.txt': '' });
    expect(await traced(root, 'analyze')).toEqual({ output, isWarm: true });

    writeFiles(root, { 'a.ts': "import { f } from 'dep';\nexport const h = () => f();\n" });
    fs.utimesSync(`${root}/a.ts`, 5, 5);
    expect((await cli(root, 'analyze')).stdout).toContain('  h  ');
  });

  it.each([
    [{ 'node_modules/dep/index.d.ts': '/** @throws {URIError} */\nexport function f(): void;' }],
    [
      {
        'node_modules/dep/index.js': 'exports.f = () => { throw new URIError(); };',
        'node_modules/dep/package.json': { name: 'dep', version: '1.0.0' },
      },
    ],
    [{ 'throws-migrate.config.json': { externals: { 'dep.f': ['URIError'] } } }],
  ])('notices %j', async (files) => {
    const root = small();
    await cli(root, 'analyze');
    writeFiles(root, files);
    expect((await cli(root, 'analyze')).stdout).toContain('URIError');
  });

  it('serves at another path', async () => {
    const [root, elsewhere] = [small(), `${scratchFolder()}/deeper`];
    const { output } = await traced(root, '--check');
    fs.cpSync(root, elsewhere, { recursive: true });
    fs.rmSync(`${root}/a.ts`);
    expect(await traced(elsewhere, '--check')).toEqual({ output, isWarm: true });
  });

  it('costs only time when it is truncated, unwritable or shared', async () => {
    const root = small();
    const { output } = await traced(root, 'analyze', '--no-cache');
    expect(fs.existsSync(`${root}/${CACHE}`)).toBe(false);

    const run = () => promisify(execFile)(process.execPath, [BIN, 'analyze'], { cwd: root });
    expect((await Promise.all([run(), run()])).map(({ stdout }) => stdout)).toEqual([
      output.stdout,
      output.stdout,
    ]);
    await traced(root, 'analyze');
    for (const name of fs.readdirSync(`${root}/${CACHE}`)) fs.truncateSync(`${root}/${CACHE}/${name}`, 90);
    expect(await traced(root, 'analyze')).toEqual({ output, isWarm: false });

    // Root may write to a read-only folder, but nobody to a folder that is a file.
    fs.rmSync(`${root}/${CACHE}`, { recursive: true });
    writeFiles(root, { [CACHE]: '' });
    expect(await traced(root, 'analyze')).toEqual({ output, isWarm: false });
  });
});

it('a kept finding cites the line that its origin has moved to', async () => {
  const store =
    "export const unused = 1;\nexport async function save() {\n  throw new RangeError('No');\n}\n";
  const main = "import { save } from './store';\nexport function go() {\n  void save();\n}\n";
  const root = packageOf({ 'node_modules/.keep': '', 'store.ts': store, 'main.ts': main });
  const check = (...flags: string[]) => cli(root, '--check', '--only', 'add-throws', ...flags);
  expect((await check()).stdout).toContain('(from store.ts:3)');
  writeFiles(root, { 'store.ts': store.replace('1;', '[\n  1,\n];') });
  const { stdout } = await check();
  expect(stdout).toContain('(from store.ts:5)');
  expect(stdout).toBe((await check('--no-cache')).stdout);
});

it("a new function's own variables, and the methods of its strings, lead to no other code", () => {
  const old = 'export function split(any: any) {}\nexport const text = (any: any) => split(any);\n';
  const added = "export function words(text: string) {\n  return text.split(' ');\n}\n";
  const pieces = fragmentsAffectedByEdits(
    new Map([[`${ROOT}/a.ts`, old]]),
    snapshotOf({ 'a.ts': old + added }),
  );
  expect([...pieces].map(({ text }) => text)).toEqual([added.trim()]);
});

it('a new file in a dependency that an import now leads to is noticed', async () => {
  const root = packageOf({
    'node_modules/lock/package.json': { name: 'lock', version: '1.0.0' },
    'node_modules/lock/index.js': "exports.open = require('./key').turn;\n",
    'node_modules/lock/key/index.js': 'exports.turn = () => {};\n',
    'a.js': "import { open } from 'lock';\nexport const enter = () => open();\n",
  });
  expect((await cli(root, 'analyze')).stdout).not.toContain('EvalError');
  writeFiles(root, { 'node_modules/lock/key.js': 'exports.turn = () => { throw new EvalError(); };\n' });
  expect((await cli(root, 'analyze')).stdout).toContain('EvalError');
});
