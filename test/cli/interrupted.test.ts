import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { BIN, cli, cliJson } from '../support/cli.js';
import { contentsOf, packageOf, read } from '../support/migration.js';
import { scratchFolder } from '../support/project.js';

const THROWER = 'export function f() {\n  throw new RangeError("x");\n}\n';

/** Runs a write, and sends it a signal once `marker` exists. */
async function stopWhen(marker: string, signal: NodeJS.Signals, cwd: string, words: string[], env = {}) {
  const child = spawn(process.execPath, [BIN, '--write', ...words], { cwd, env: { ...process.env, ...env } });
  const ended = Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  while (!fs.existsSync(marker) && child.exitCode === null) await setTimeout(10);
  child.kill(signal);
  const [stderr, [code]] = await ended;
  return { code, stderr: stderr.join('') };
}

const locksIn = (root: string) =>
  fs.readdirSync(`${root}/.throws-migrate/local`).filter((name) => name.endsWith('.lock'));

describe('a run that is stopped during afterWrite', () => {
  async function stopped(signal: NodeJS.Signals) {
    const marker = `${scratchFolder()}/edited`;
    const script = `for file; do echo "// fixed" >> "$file"; done; touch ${marker}; sleep 600`;
    const root = packageOf({ 'a.ts': THROWER, 'b.ts': THROWER, 'fix.sh': script });
    const result = await stopWhen(marker, signal, root, ['--after-write', 'sh fix.sh']);
    fs.appendFileSync(`${root}/b.ts`, '// mine\n');
    return { root, ...result };
  }

  it("by Ctrl-C says so, and undo tells the command's edits from later ones", async () => {
    const { root, code, stderr } = await stopped('SIGINT');
    expect({ code, stderr }).toEqual({
      code: 130,
      stderr: expect.stringMatching(/afterWrite\. 2 files were written.*undo/),
    });
    expect(locksIn(root)).toEqual([]);
    expect(await cliJson(root, 'undo')).toMatchObject({ restored: ['a.ts'], leftAlone: ['b.ts'] });
    expect(read(root, 'a.ts')).toBe(THROWER);
    expect(read(root, 'b.ts')).toContain('// mine');
  });

  it('by a kill is undone, with a copy of each file that may hold an edit', async () => {
    const { root } = await stopped('SIGKILL');
    const { exitCode, stdout } = await cli(root, 'undo');
    expect([exitCode, read(root, 'a.ts'), read(root, 'b.ts')]).toEqual([0, THROWER, THROWER]);
    expect(read(root, /b\.ts +is in +(.*)/.exec(stdout)[1])).toContain('// fixed\n// mine\n');
  });
});

/** A script that makes the run wait, at its first call of `fs[method]` that passes `test`, until it has been interrupted. */
function pausing(method: string, test: string) {
  const folder = scratchFolder({
    'pause.js': `const fs = require('node:fs'), original = fs.${method};
      fs.${method} = (a, b, ...rest) => {
        if (${test}) {
          fs.mkdirSync(__dirname + '/paused', { recursive: true });
          while (!require(${JSON.stringify(`${BIN}/../../dist/src/files/interruption.js`)}).isInterrupted());
        }
        return original(a, b, ...rest);
      };`,
  });
  return { marker: `${folder}/paused`, env: { NODE_OPTIONS: `--require ${folder}/pause.js` } };
}

it('Ctrl-C in the middle of a write finishes that file, counts the written ones and leaves no other', async () => {
  const root = packageOf({ 'a.ts': THROWER, 'b.ts': THROWER, 'c.ts': THROWER });
  const before = contentsOf(root);
  const { marker, env } = pausing('renameSync', 'b.endsWith("b.ts")');
  const { code, stderr } = await stopWhen(marker, 'SIGINT', root, [], env);
  expect({ code, stderr }).toEqual({
    code: 130,
    stderr: expect.stringMatching(/2 of 3 files were written.*undo/),
  });
  expect(Object.keys(contentsOf(root))).toEqual(Object.keys(before));
  await cli(root, 'undo');
  expect(contentsOf(root)).toEqual(before);
});

it('Ctrl-C before any write leaves no lock', async () => {
  const root = packageOf({ 'a.ts': THROWER });
  const { marker, env } = pausing('readFileSync', 'String(a).endsWith("/a.ts")');
  expect((await stopWhen(marker, 'SIGINT', root, [], env)).code).toBe(130);
  expect([locksIn(root), read(root, 'a.ts')]).toEqual([[], THROWER]);
});
