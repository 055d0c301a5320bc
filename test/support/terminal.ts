import path from 'node:path';
import { spawn } from '@lydell/node-pty';
import { Terminal } from '@xterm/headless';
import { onTestFailed, onTestFinished } from 'vitest';
import { REPOSITORY } from './project.js';

const SIZE = { cols: 80, rows: 24 };

/** Runs the built command line in a pseudo-terminal, and reads what a user would see there. */
export function openTerminal(cwd: string, args: string[], env: Record<string, string> = {}) {
  const display = new Terminal({ ...SIZE, allowProposedApi: true });
  const child = spawn(process.execPath, [path.join(REPOSITORY, 'bin/throws-migrate.js'), ...args], {
    ...SIZE,
    cwd,
    name: 'xterm-256color',
    env: { PATH: process.env.PATH, ...env },
  });
  let output = '';
  let exitCode: number | undefined;
  let wake = () => {};
  child.onData((data) => {
    output += data;
    display.write(data, () => wake());
  });
  child.onExit((exit) =>
    display.write('', () => {
      exitCode = exit.signal ? 128 + exit.signal : exit.exitCode;
      wake();
    }),
  );
  onTestFailed(() => console.log(screen()));
  onTestFinished(() => void (exitCode === undefined && child.kill('SIGKILL')));

  function screen(): string {
    const { active } = display.buffer;
    const row = (_: unknown, index: number) => active.getLine(active.baseY + index)?.translateToString(true);
    return Array.from({ length: display.rows }, row).join('\n').trimEnd();
  }

  async function until(isReached: () => boolean): Promise<void> {
    while (!isReached()) {
      if (exitCode !== undefined) throw new Error(`It exited with ${exitCode}, showing:\n${screen()}`);
      await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  /** Resolves with the screen once it shows all of these. */
  async function waitFor(...texts: string[]): Promise<string> {
    await until(() => texts.every((text) => screen().includes(text)));
    return screen();
  }

  return {
    screen,
    waitFor,
    /** Everything that was sent to the terminal, escape codes included. */
    output: () => output,
    /** Sends keys, then waits for these texts. */
    press(keys: string, ...texts: string[]): Promise<string> {
      child.write(keys);
      return waitFor(...texts);
    },
    /** Sends the last keys, and resolves with the exit code. */
    async finish(keys = ''): Promise<number | undefined> {
      if (keys) child.write(keys);
      await until(() => exitCode !== undefined);
      return exitCode;
    },
  };
}
