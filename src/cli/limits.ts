import { spawn } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import v8 from 'node:v8';
import type { ResourceLimits } from 'node:worker_threads';

const MEGABYTE = 2 ** 20;

/** Node's own limits are too small for a large project, and cannot be raised in a thread that has started. */
export function threadLimits(): Required<Omit<ResourceLimits, 'codeRangeSizeMb'>> {
  const memory = Math.min(process.constrainedMemory() || Infinity, os.totalmem());
  return {
    maxOldGenerationSizeMb: Math.floor((memory * 0.75) / MEGABYTE),
    maxYoungGenerationSizeMb: 48,
    // The checker recurses once for each call in a chain of inferred return types.
    stackSizeMb: 256,
  };
}

export const V8_FLAGS = [
  // Under so high a limit V8 lets the heap grow fourfold between collections, which keeps each stage's dead checker.
  '--heap-growing-percent=60',
  // Inlining into the checker's huge functions keeps a second core busy for the whole run, and wins next to nothing.
  '--no-turbo-inlining',
];

const LARGE_HEAP = 1500 * MEGABYTE;

/** Once the heap is large, collects more often, so that it stays close to what is alive. Call it now and then. */
export function tightenIfLarge(): void {
  if (process.memoryUsage.rss() > LARGE_HEAP) v8.setFlagsFromString('--heap-growing-percent=12');
}

/** A main thread's stack is the system's: 8 MB, or as little as 1 MB on Windows. */
const STACK_FLAG = `--stack-size=${process.platform === 'win32' ? 984 : 7000}`;

export function hasRaisedLimits(): boolean {
  return process.execArgv.includes(STACK_FLAG);
}

/** Runs the same command line in a new process with higher limits, for work that needs the main thread. */
export async function rerunWithRaisedLimits(): Promise<number> {
  const flags = [`--max-old-space-size=${threadLimits().maxOldGenerationSizeMb}`, ...V8_FLAGS, STACK_FLAG];
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
  });
  // The child has the terminal to put right, so it decides when both end.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.removeAllListeners(signal).on(signal, () => child.kill(signal));
  }
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  return code ?? 128 + os.constants.signals[signal];
}
