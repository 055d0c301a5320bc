import os from 'node:os';
import { interrupt } from '../files/interruption.js';
import { parseArguments } from './arguments.js';
import { failure } from './failure.js';
import type { ParsedCommand, Output } from './parsed-command.js';

export async function main(words: readonly string[]): Promise<never> {
  let exitCodeOfSignal: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    // Work that has begun to write stops by itself, and says how far it got.
    process.on(signal, function exitWhenFree() {
      exitCodeOfSignal ??= 128 + os.constants.signals[signal];
      if (interrupt()) process.exit(exitCodeOfSignal);
      setTimeout(exitWhenFree, 20);
    });
  }
  const { stdout, stderr, exitCode } = await outputOf(words).catch(failure);
  const error = await print(process.stdout, stdout);
  // A reader that stops early, as `head` does, has what it wants.
  const failed = error && error.code !== 'EPIPE' ? failure(error) : undefined;
  await print(process.stderr, stderr + (failed?.stderr ?? ''));
  return process.exit(exitCodeOfSignal ?? failed?.exitCode ?? exitCode);
}

async function outputOf(words: readonly string[]): Promise<Output> {
  if (words.includes('--no-color')) {
    // The task list and the prompts take their colours from the environment.
    process.env.NO_COLOR = '1';
    delete process.env.FORCE_COLOR;
  }
  const parsed = parseArguments(words, { cwd: process.cwd(), color: takesColor(process.stdout) });
  return 'command' in parsed ? perform(parsed) : parsed;
}

async function perform(parsed: ParsedCommand): Promise<Output> {
  const { ProgressDisplay } = await import('./progress-display.js');
  const display = new ProgressDisplay();
  try {
    if (parsed.command === 'interactive') {
      return await (await import('./interactive.js')).executeInteractively(parsed, display);
    }
    return await (await import('./work-thread.js')).executeInThread(parsed, display.show);
  } finally {
    await display.clear();
  }
}

function takesColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return Boolean(stream.isTTY) && TERM !== 'dumb';
}

/** Resolves once everything has been handed on, since exiting sooner would cut off what a pipe has not taken. */
function print(
  stream: NodeJS.WriteStream,
  data: Output['stdout'],
): Promise<NodeJS.ErrnoException | null | undefined> {
  return new Promise((resolve) => {
    if (data.length === 0) resolve(undefined);
    else stream.on('error', resolve).write(data, resolve);
  });
}
