// The thread that reads packages while the analysis does other work.

import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { diskSources } from '../project/disk-sources.js';
import { widened } from './widening.js';
import { createResolver } from './files.js';
import type { Question } from './question.js';
import { PackageReader } from './reader.js';
import {
  claim,
  questionKey,
  THREAD,
  type ReadReply,
  type ReadRequest,
  type ThreadSetup,
} from './thread-protocol.js';

const { port, replies } = workerData as ThreadSetup;
const disk = diskSources();
const reader = new PackageReader(disk, createResolver(disk));
const queue: ReadRequest[] = [];
const answered = new Set<string>();
const sizesSent = new WeakMap<object, number>();

function replyTo(question: Question): ReadReply {
  try {
    const { report, inputs } = reader.answer(question);
    const size = inputs.texts.size + inputs.imports.size;
    const isNew = sizesSent.get(inputs) !== size;
    sizesSent.set(inputs, size);
    return { question, report, inputs: isNew ? inputs : undefined };
  } catch {
    return { question, hasFailed: true };
  }
}

/** What is waited for, else more of the same entry, which leaves the others for the analysis to take. */
function next(lastEntry: string | undefined): ReadRequest | undefined {
  for (let sent = receiveMessageOnPort(port); sent; sent = receiveMessageOnPort(port))
    queue.push(sent.message as ReadRequest);
  const urgent = queue.findIndex(({ isUrgent }) => isUrgent);
  const at = urgent >= 0 ? urgent : queue.findIndex(({ question }) => question.entry === lastEntry);
  return queue.splice(Math.max(at, 0), 1)[0];
}

port.on('message', (first: ReadRequest) => {
  queue.push(first);
  for (let request = next(undefined); request; request = next(request.question.entry)) {
    const { question, owner } = request;
    if (answered.has(questionKey(question)) || !claim(owner, THREAD)) continue;
    answered.add(questionKey(question));
    const reply = replyTo(question);
    if (reply.report?.isGivenUp)
      queue.unshift({
        ...request,
        question: { entry: question.entry, accessPath: widened(question.accessPath), isTentative: false },
      });
    port.postMessage(reply);
    Atomics.add(replies, 0, 1);
    Atomics.notify(replies, 0);
  }
});
