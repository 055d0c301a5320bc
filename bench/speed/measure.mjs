import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const fromHere = (name) => path.resolve(import.meta.dirname, name);
export const toolPath = fromHere('../../bin/throws-migrate.js');
export const tscPath = fromHere('../../node_modules/typescript/bin/tsc');

/** Runs `node` with these arguments. A failure is thrown, so that a crash is never timed as a quick run. */
export function measure(words, { cwd, exitCodes = [0], memory = true } = {}) {
  const preload = memory ? ['--require', fromHere('report-memory.cjs')] : [];
  const start = performance.now();
  const { status, stderr, output } = spawnSync(process.execPath, [...preload, ...words], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    env: { ...process.env, NODE_OPTIONS: '' },
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!exitCodes.includes(status)) throw new Error(`${words.slice(0, 3).join(' ')} failed:\n${stderr}`);
  return { seconds, megabytes: Number(output[3]) / 1024 };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The commands take turns, so that a change in the machine's load falls on all of them alike. */
export function medians(runs, commands) {
  const rounds = Array.from({ length: runs }, () => Object.values(commands).map((command) => command()));
  const middle = (index, key) => median(rounds.map((round) => round[index][key]));
  return Object.fromEntries(
    Object.keys(commands).map((name, index) => [
      name,
      { seconds: middle(index, 'seconds'), megabytes: middle(index, 'megabytes') },
    ]),
  );
}

export function onCopy(folder, action) {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'throws-migrate-copy-'));
  try {
    fs.cpSync(fs.realpathSync(folder), copy, { recursive: true, verbatimSymlinks: true });
    return action(copy);
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}

export const times = (value, baseline) => `${(value / baseline).toFixed(2)}×`;

export function printTable(headings, rows) {
  const lines = [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${lines.join('\n')}`);
}
