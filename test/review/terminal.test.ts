import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY, scratchFolder, writeFiles } from '../support/project.js';
import { openTerminal } from '../support/terminal.js';

const CTRL_C = '\u0003';
const TAGS = ['-i', '--only', 'add-throws'];
/** The last words of a change's screen. */
const HINTS = '? help';

const thrower = (name: string) =>
  `export function ${name}(): void {\n  throw new TypeError('In ${name}');\n}\n`;
const THROWERS = ['one', 'two', 'three'].map(thrower).join('\n');

const UNAWAITED = `class NetError extends Error {}
async function send(): Promise<void> {
  throw new NetError('Down');
}
export async function trySend(): Promise<void> {
  try {
    return send();
  } catch {
    return;
  }
}
`;

function project(text: string, more: Record<string, string> = {}) {
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, target: 'es2022', types: [] } });
  const root = scratchFolder({ 'package.json': '{}', 'tsconfig.json': tsconfig, 'a.ts': text, ...more });
  const read = (file = 'a.ts') => fs.readFileSync(path.join(root, file), 'utf8');
  const tagged = () => [...read().matchAll(/\*\/\nexport function (\w+)/g)].map(([, name]) => name);
  return { root, read, tagged };
}

function runWithoutTerminal(cwd: string, ...args: string[]) {
  const cli = path.join(REPOSITORY, 'bin/throws-migrate.js');
  return spawnSync(process.execPath, [cli, ...args], { cwd, encoding: 'utf8' });
}

test('accepts, rejects and skips, then offers only the skipped change again', async () => {
  const { root, tagged } = project(THROWERS);
  const first = openTerminal(root, TAGS);
  const screen = await first.waitFor('add-throws 1/3', HINTS);
  expect(screen).toContain('a.ts:1');
  expect(screen).toContain('+  * @throws {TypeError} In one');
  expect(screen).toContain('a.ts:2 throws TypeError');
  expect(first.output()).toContain('\u001b[32m+');

  await first.press('?', 'do not propose it again');
  await first.press('y', '2/3');
  await first.press('n', '3/3');
  expect(await first.finish('s')).toBe(0);
  expect(tagged()).toEqual(['one']);

  const second = openTerminal(root, TAGS);
  await second.waitFor('add-throws 1/1', '`three`');
  expect(await second.finish('y')).toBe(0);
  expect(tagged()).toEqual(['one', 'three']);
});

test('goes back, and q writes what was accepted', async () => {
  const { root, tagged, read } = project(THROWERS);
  const terminal = openTerminal(root, TAGS);
  await terminal.waitFor('1/3');
  await terminal.press('yn', '3/3');
  await terminal.press('kk', '1/3');
  await terminal.press('sy', '3/3');

  expect(await terminal.finish('q')).toBe(0);
  expect(tagged()).toEqual(['two']);
  expect(JSON.parse(read('.throws-migrate/decisions.json')).rejected).toEqual({});
});

test('Ctrl-C writes no source and restores the terminal, and the next review resumes', async () => {
  const { root, tagged, read } = project(THROWERS);
  const first = openTerminal(root, TAGS);
  await first.waitFor('1/3');
  await first.press('ys', '3/3');
  expect(await first.finish(CTRL_C)).toBe(130);
  expect(read()).toBe(THROWERS);
  expect(first.output().lastIndexOf('\u001b[?25h')).toBeGreaterThan(
    first.output().lastIndexOf('\u001b[?25l'),
  );

  const second = openTerminal(root, TAGS);
  await second.waitFor('3/3', '2 decisions kept');
  expect(await second.finish('y')).toBe(0);
  expect(tagged()).toEqual(['one', 'three']);
  expect(fs.existsSync(path.join(root, '.throws-migrate/local/review.json'))).toBe(false);
});

test('an edit goes through the gate, and can be corrected', async () => {
  // The first visit breaks the code; the second finds that text again, repairs it and rewords the tag.
  const editor = `const fs = require('fs'), file = process.argv[2], text = fs.readFileSync(file, 'utf8');
    fs.writeFileSync(file, text.includes('missing();')
      ? text.replace('missing(); ', '').replace('} In one', '} Always, café')
      : text.replace('throw new', 'missing(); throw new'));`;
  const script = path.join(scratchFolder({ 'editor.cjs': editor }), 'editor.cjs');
  const { root, read } = project(THROWERS);
  const terminal = openTerminal(root, TAGS, { EDITOR: `"${process.execPath}" "${script}"` });
  await terminal.waitFor('1/3');
  await terminal.press('e', 'Your edit was not accepted', '1/3');
  await terminal.press('e', 'Accepted your edit', '2/3');

  expect(await terminal.finish('q')).toBe(0);
  expect(read()).toBe(`/**\n * @throws {TypeError} Always, café\n */\n${THROWERS}`);
});

test('an editor that cannot start decides nothing', async () => {
  const { root, read } = project(THROWERS);
  const terminal = openTerminal(root, TAGS, { EDITOR: './no-such-editor' });
  await terminal.waitFor('1/3');
  await terminal.press('e', 'Set $EDITOR');

  expect(await terminal.finish('q')).toBe(0);
  expect(read()).toBe(THROWERS);
});

test('going back over a stage and rejecting a `return await` changes the tags', async () => {
  const { root, read } = project(UNAWAITED);
  const terminal = openTerminal(root, ['-i', '--only', 'return-await,add-throws']);
  await terminal.waitFor('return-await 1/1', 'Unsafe:', 'NetError');
  await terminal.press('y', 'add-throws 1/2');
  await terminal.press('y', '2/2', '@throws {never}');
  await terminal.press('kk', 'return-await 1/1');
  await terminal.press('n', 'add-throws 1/2');
  await terminal.press('y', '2/2', '@throws {NetError} From `send`: Down');

  expect(await terminal.finish('y')).toBe(0);
  expect(read()).toContain('From `send`: Down\n */\nexport async function trySend');
  expect(read()).toContain('return send();');
});

test('an unsafe change of a later stage comes before the safe ones of an earlier', async () => {
  const stale = '/** @throws {RangeError} Once. */\nexport const one = () => 1;\n';
  const { root, read } = project(`export async function f(p: Promise<1>) {\n  await p;\n}\n${stale}`);
  const terminal = openTerminal(root, ['-i', '--only', 'wrap-awaits,add-throws']);
  await terminal.waitFor('add-throws 1/1', 'Unsafe:');
  await terminal.press('y', 'wrap-awaits 1/1', 'Also defines `awaitable` at the top of this file.');

  expect(await terminal.finish('q')).toBe(0);
  expect(read()).not.toMatch(/RangeError|awaitable/);
});

test('the checklist shows counts and leaves out what is unticked', async () => {
  const { root, read } = project(UNAWAITED);
  const terminal = openTerminal(root, ['-i']);
  const screen = await terminal.waitFor('Which transforms', '2 changes');
  expect(screen).toMatch(/return-await +1 change\n/);

  await terminal.press(' \r', 'add-throws 1/2');
  expect(await terminal.finish('A')).toBe(0);
  expect(read()).toContain('return send();');
  expect(read().match(/@throws \{NetError\}/g)).toHaveLength(2);
});

test('a rejection holds after lines are inserted above it and other functions are edited', async () => {
  const { root, tagged } = project(THROWERS);
  const terminal = openTerminal(root, TAGS);
  await terminal.waitFor('1/3');
  expect(await terminal.finish('sns')).toBe(0);

  writeFiles(root, {
    'a.ts': `${thrower('zero')}\n${THROWERS.replace("TypeError('In one')", 'RangeError()')}`,
  });
  expect(runWithoutTerminal(root, '--write').status).toBe(0);
  expect(tagged()).toEqual(['zero', 'one', 'three']);
  expect(runWithoutTerminal(root, '--check').status).toBe(0);
});

test('the never tags come as one group, which scrolls and opens', async () => {
  const functions = Array.from(
    { length: 40 },
    (_, index) => `export function safe${index + 1}() {\n  return 1;\n}\n`,
  );
  const { root, tagged } = project(functions.join(''));
  const terminal = openTerminal(root, TAGS);
  expect(await terminal.waitFor('40 functions', HINTS)).not.toContain('`safe40`');
  expect(await terminal.press('   ', '`safe40`', HINTS)).toContain('40 functions');

  await terminal.press('o', 'add-throws 1/40');
  expect(await terminal.finish('syd')).toBe(0);
  expect(tagged()).toEqual(['safe2']);
});

test('escape codes in the source show as text, and long lines wrap', async () => {
  const line = `  throw new TypeError(); // \u001b[2J\u001b]0;title\u0007 ${'long '.repeat(30)}§`;
  const { root } = project(`export function one(): void {\n${line}\n}\n`);
  const terminal = openTerminal(root, TAGS, { NO_COLOR: '1' });

  expect(await terminal.waitFor('1/1', '§', HINTS)).toContain('\\u001b[2J\\u001b]0;title\\u0007');
  expect(terminal.output()).not.toContain('\u001b]0;');
  expect(terminal.output()).not.toContain('\u001b[32m');
  expect(await terminal.finish('q')).toBe(0);
});

test('a damaged resume file stops the review, and is left as it is', async () => {
  const file = '.throws-migrate/local/review.json';
  const { root, read } = project(THROWERS, { [file]: '{' });
  const terminal = openTerminal(root, TAGS);

  expect(await terminal.finish()).toBe(2);
  expect(terminal.output()).toContain('Delete it to start the review afresh');
  expect(read(file)).toBe('{');
});

test('without a terminal it exits with 2 and names --write', () => {
  const { status, stderr } = runWithoutTerminal(project(THROWERS).root, '-i');
  expect(status).toBe(2);
  expect(stderr).toContain('--write');
});

test.each([
  [['--no-color'], {}],
  [[], { NO_COLOR: '1' }],
])('shows no colour with %j and %j, from the spinner to the summary', async (flags, env) => {
  const terminal = openTerminal(project(thrower('one')).root, ['-i', ...flags], env);
  await terminal.waitFor('Which transforms');
  await terminal.press('\r', HINTS);
  expect(await terminal.finish('y')).toBe(0);
  // eslint-disable-next-line no-control-regex -- the codes that set a colour
  expect(terminal.output()).not.toMatch(/\u001b\[[39]\dm/);
});

test("reviews the audit's repairs, and remembers a rejection", async () => {
  const drops = (name: string) =>
    `export async function ${name}() {\n  Promise.reject(new RangeError());\n}\n`;
  const { root, read } = project(drops('one') + drops('two'));
  const terminal = openTerminal(root, ['audit', '-i']);
  expect(await terminal.waitFor('floating-rejection 1/2', HINTS)).toContain('await Promise.reject');
  await terminal.press('y', '2/2');
  expect(await terminal.finish('n')).toBe(0);
  expect(terminal.output()).toContain('Applied 1 repair');
  expect(runWithoutTerminal(root, 'audit', '--write', '--unsafe').stdout).toContain('1 repair is rejected');
  expect(read().match(/await/g)).toHaveLength(1);
});
