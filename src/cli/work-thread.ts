import v8 from 'node:v8';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import type { ProgressEvent, ProgressListener } from '../migration/progress.js';
import { allowReadingAhead } from '../packages/read-ahead.js';
import { execute } from './execute.js';
import type { ParsedCommand, Output } from './parsed-command.js';
import { threadLimits, tightenIfLarge, V8_FLAGS } from './limits.js';

/** Runs a command in a thread with room for a large project. The main thread stays free for Ctrl-C. */
export function executeInThread(parsed: ParsedCommand, onProgress: ProgressListener): Promise<Output> {
  for (const flag of V8_FLAGS) v8.setFlagsFromString(flag);
  setInterval(tightenIfLarge, 2000).unref();
  return new Promise((resolve, reject) => {
    new Worker(__filename, { workerData: parsed, resourceLimits: threadLimits() })
      .on('message', (message: ProgressEvent | Output) =>
        'title' in message ? onProgress(message) : resolve(message),
      )
      .on('error', reject)
      .on('exit', (code) => reject(new Error(`The work stopped early, with code ${code}.`)));
  });
}

if (!isMainThread && require.main === module) {
  const post = (message: ProgressEvent | Output): void => parentPort?.postMessage(message);
  const parsed = workerData as ParsedCommand;
  if (parsed.paths.length === 0) allowReadingAhead(threadLimits());
  void execute(parsed, post).then(post);
}
