// Has a second core answer questions about packages before the analysis gets to them. A report depends only on its
// question and the files, so results are the same whoever works it out.

import os from 'node:os';
import path from 'node:path';
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
  type ResourceLimits,
} from 'node:worker_threads';
import { memoize, once } from '../maps.js';
import type { Inputs } from './files.js';
import type { Question } from './question.js';
import type { WorkedOut } from './stored-reports.js';
import {
  ANALYSIS,
  claim,
  questionKey,
  type ReadReply,
  type ReadRequest,
  type ThreadSetup,
} from './thread-protocol.js';

/** A thread that has run out of memory says nothing. No question takes this long. */
const PATIENCE_MS = 60_000;

let readAhead: ReadAhead | undefined;

/** For a process that makes one run over a whole project. `limits` must give the stack that the analysis has. */
export function allowReadingAhead(limits: ResourceLimits): void {
  if (os.availableParallelism() > 1) readAhead ??= new ReadAhead(limits);
}

export const readAheadIfAllowed = (): ReadAhead | undefined => readAhead;

const sharedCounter = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

export class ReadAhead {
  private readonly replies = sharedCounter();
  private readonly ownerOf = memoize<string, Int32Array>(sharedCounter);
  private readonly sent = new Set<string>();
  private readonly results = new Map<string, WorkedOut | undefined>();
  private readonly latestInputs = new Map<string, Inputs>();
  private isLost = false;

  constructor(private readonly limits: ResourceLimits) {}

  private readonly port = once((): MessagePort => {
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadSetup = { port: port2, replies: this.replies };
    const options = { workerData, transferList: [port2], resourceLimits: this.limits };
    new Worker(path.join(__dirname, 'reader-thread.js'), options)
      .on('error', () => (this.isLost = true))
      .unref();
    return port1;
  });

  send(question: Question, isUrgent = false): void {
    if (!isUrgent && this.sent.has(questionKey(question))) return;
    this.sent.add(questionKey(question));
    this.port().postMessage({
      question,
      owner: this.ownerOf(question.entry),
      isUrgent,
    } satisfies ReadRequest);
  }

  /** Waits for the thread if the entry is its own. Undefined if the caller is to work the report out. */
  resultOf(question: Question): WorkedOut | undefined {
    if (this.isLost || claim(this.ownerOf(question.entry), ANALYSIS)) return undefined;
    const key = questionKey(question);
    for (let isSent = false; ; isSent = true) {
      const count = Atomics.load(this.replies, 0);
      this.receive();
      if (this.results.has(key)) return this.results.get(key);
      if (!isSent) this.send(question, true);
      this.isLost = Atomics.wait(this.replies, 0, count, PATIENCE_MS) === 'timed-out';
      if (this.isLost) return undefined;
    }
  }

  private receive(): void {
    for (let sent = receiveMessageOnPort(this.port()); sent; sent = receiveMessageOnPort(this.port())) {
      const { question, report, inputs, hasFailed } = sent.message as ReadReply;
      if (inputs) this.latestInputs.set(question.entry, inputs);
      this.results.set(
        questionKey(question),
        hasFailed ? undefined : { report, inputs: this.latestInputs.get(question.entry)! },
      );
    }
  }
}
