import os from 'node:os';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import type { ProgressEvent, ProgressListener } from '../migration/progress.js';
import { execute } from './execute.js';
import type { Invocation, Output } from './invocation.js';

const MEGABYTE = 2 ** 20;

/**
 * Runs a command in a thread, because only a new thread can be given a larger heap and stack than Node started
 * with. The checker recurses once for each call in a chain of inferred return types.
 */
export function executeInThread(invocation: Invocation, onProgress: ProgressListener): Promise<Output> {
  const memory = Math.min(process.constrainedMemory() || Infinity, os.totalmem());
  const resourceLimits = {
    maxOldGenerationSizeMb: Math.floor((memory * 0.75) / MEGABYTE),
    maxYoungGenerationSizeMb: 96,
    stackSizeMb: 256,
  };
  return new Promise((resolve, reject) => {
    new Worker(__filename, { workerData: invocation, resourceLimits })
      .on('message', (message: ProgressEvent | Output) =>
        'title' in message ? onProgress(message) : resolve(message),
      )
      .on('error', reject)
      .on('exit', (code) => reject(new Error(`The work stopped early, with code ${code}.`)));
  });
}

if (!isMainThread && require.main === module) {
  const post = (message: ProgressEvent | Output): void => parentPort?.postMessage(message);
  void execute(workerData as Invocation, post).then(post);
}
