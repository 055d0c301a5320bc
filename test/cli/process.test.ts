import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { spawn as spawnInTerminal } from '@lydell/node-pty';
import { describe, expect, it } from 'vitest';
import { BIN, cli, SHOP } from '../support/cli.js';
import { contentsOf, packageOf, read } from '../support/migration.js';
import { REPOSITORY, scratchFolder } from '../support/project.js';

const ESCAPE = '\u001b';
const ENVIRONMENT = { PATH: process.env.PATH, TERM: 'xterm' };
const THROWER = 'export function f() {\n  throw new RangeError("out of range");\n}\n';
const MANY = { 'a.ts': Array.from({ length: 1500 }, (_, n) => THROWER.replace('f()', `f${n}()`)).join('') };

function run(cwd: string, words: string[], env: object = {}) {
  return spawnSync(process.execPath, [BIN, ...words], {
    cwd,
    encoding: 'utf8',
    env: { ...ENVIRONMENT, ...env },
  });
}

/** The environment in which a script runs ahead of the command. */
function preloading(script: string) {
  return { NODE_OPTIONS: `--require ${scratchFolder({ 'preload.js': script })}/preload.js` };
}

function inTerminal(cwd: string, words: string[], env: object = {}, keyAfterFirstOutput?: string) {
  const terminal = spawnInTerminal(process.execPath, [BIN, ...words], {
    cwd,
    env: { ...ENVIRONMENT, ...env },
  });
  let screen = '';
  terminal.onData((text) => {
    if (screen === '' && keyAfterFirstOutput) terminal.write(keyAfterFirstOutput);
    screen += text;
  });
  return new Promise<{ screen: string; exitCode: number }>((resolve) =>
    terminal.onExit(({ exitCode }) => resolve({ screen, exitCode })),
  );
}

describe('the built command', () => {
  it('prints help and its version without loading the compiler', () => {
    const listModules = preloading(
      'process.on("exit", () => console.error(Object.keys(require.cache).join()));',
    );
    const help = run(REPOSITORY, ['--help'], listModules);
    expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
    expect(help.stderr).toContain('commander');
    expect(help.stderr).not.toMatch(/ts-morph|jscodeshift|zod|listr2|inquirer/);
    expect(run(REPOSITORY, ['--version']).stdout).toBe(
      `${JSON.parse(read(REPOSITORY, 'package.json')).version}\n`,
    );
  });

  it('writes plain results to a pipe, even in CI, and exits with 1 from a failed check', () => {
    const { stdout, stderr, status } = run(packageOf(SHOP), ['--check'], { CI: 'true' });
    expect(stdout).toContain('Check failed');
    expect(stdout).not.toContain(ESCAPE);
    expect({ stderr, status }).toEqual({ stderr: '', status: 1 });
  });

  it('refuses a review without a terminal', () => {
    expect(run(packageOf(SHOP), ['-i'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--write'),
    });
  });

  it('delivers more output than a pipe holds', () => {
    const { stdout } = run(packageOf(MANY), ['analyze', '--format', 'json']);
    expect(JSON.parse(stdout).functions).toHaveLength(1500);
  });

  it('ends quietly when the reader has gone', async () => {
    const child = spawn(process.execPath, [BIN, 'analyze'], { cwd: packageOf(MANY) });
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect({ stderr, code }).toEqual({ stderr: [], code: 0 });
  });
});

describe('in a terminal', () => {
  const COLOUR = new RegExp(`${ESCAPE}\\[3\\dm`);

  it('it shows progress and colour, unless NO_COLOR is set', async () => {
    const root = packageOf(SHOP);
    const { screen } = await inTerminal(root, []);
    expect(screen).toMatch(/Finding the source files[^]*Would apply/);
    expect(screen).toMatch(/Finding awaits that can reject \(2 files, 1 change\)/);
    expect(screen).toMatch(COLOUR);
    expect((await inTerminal(root, [], { NO_COLOR: '1' })).screen).not.toMatch(COLOUR);
  });

  it('Ctrl-C exits with 130, writes nothing and leaves the cursor showing', async () => {
    const root = packageOf(MANY);
    const { screen, exitCode } = await inTerminal(root, ['--write'], {}, '\u0003');
    expect(exitCode).toBe(130);
    expect(screen).not.toContain(`${ESCAPE}[?25l`);
    expect(read(root, 'a.ts')).toBe(MANY['a.ts']);
  });
});

describe('a write that is cut short', () => {
  const FILES = { 'a.ts': THROWER, 'b.ts': THROWER, 'c.ts': THROWER };

  it.each([
    [
      'with a draft half done',
      'writeFileSync',
      'typeof a === "number" && String(b).includes("@throws") && ++calls === 2',
    ],
    ['before a rename', 'renameSync', 'b.endsWith("b.ts")'],
    ['while a hard link is detached', 'appendFileSync', 'a.endsWith("-link")'],
  ])('by a kill %s leaves whole files, and undo restores them', async (_, method, condition) => {
    const [root, finished] = [packageOf(FILES), packageOf(FILES)];
    fs.linkSync(`${root}/b.ts`, `${root}/b.copy`);
    const before = contentsOf(root);
    await cli(finished, '--write');
    const killer = preloading(`
      const fs = require('node:fs');
      const original = fs.${method};
      let calls = 0;
      fs.${method} = (a, b, ...rest) => {
        if (${condition}) process.kill(process.pid, 'SIGKILL');
        return original(a, b, ...rest);
      };`);

    expect(run(root, ['--write'], killer).signal).toBe('SIGKILL');
    expect(read(root, 'a.ts')).toBe(read(finished, 'a.ts'));
    expect([THROWER, read(finished, 'b.ts')]).toContain(read(root, 'b.ts'));
    expect(read(root, 'c.ts')).toBe(THROWER);

    expect((await cli(root, 'undo')).exitCode).toBe(0);
    expect(contentsOf(root)).toEqual(before);
    expect(fs.statSync(`${root}/b.ts`).ino).toBe(fs.statSync(`${root}/b.copy`).ino);
  });

  it('by a real limit on size leaves the file old', async () => {
    // The journal's copy of the old text fits in the limit of 128 blocks of 512 bytes, and the new text does not.
    const text = MANY['a.ts'].slice(0, MANY['a.ts'].indexOf('export function f900'));
    const root = packageOf({ 'a.ts': text });
    const before = contentsOf(root);
    const limited = ['-c', 'ulimit -f 128; exec "$0" "$@"', process.execPath, BIN, '--write'];
    const { status, stderr } = spawnSync('sh', limited, {
      cwd: root,
      encoding: 'utf8',
      env: { ...ENVIRONMENT, POSIXLY_CORRECT: '1' },
    });
    expect(stderr).toMatch(/Cannot write .*a\.ts: file too large \(EFBIG\)\. No file was changed\./);
    expect(status).toBe(2);
    expect(contentsOf(root)).toEqual(before);
  });
});
