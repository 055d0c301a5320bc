import { on } from 'node:events';
import { writeSync } from 'node:fs';
import type { MessagePort } from 'node:worker_threads';
import { parentPort } from 'node:worker_threads';
import type { ProgressEvent } from '../migration/progress.js';
import { forTerminal } from '../report/escape.js';
import { count } from '../report/style.js';
import type { ProgressMessage } from './progress-display.js';

/** A longer run, such as one over several packages, starts a new list. */
const ROWS = 14;

// eslint-disable-next-line no-control-regex -- the codes that hide and show the cursor
const CURSOR_CODES = /\u001b\[\?25[hl]/g;

/** Writes to the terminal directly, since a thread's `process.stderr` waits for the main thread. */
function terminal(columns: number): NodeJS.WriteStream {
  const write = (text: string): void => {
    try {
      writeSync(2, text.replace(CURSOR_CODES, ''));
    } catch {
      // A terminal that is busy or gone misses a frame, which is no reason to stop the run.
    }
  };
  return { columns, write } as NodeJS.WriteStream;
}

function rowOf({ title, done, total, changes }: ProgressEvent, isFinished: boolean): string {
  if (total === undefined) return forTerminal(title);
  const files = isFinished ? count(total, 'file') : `${done}/${total} files`;
  return `${title} (${changes === undefined ? files : `${files}, ${count(changes, 'change')}`})`;
}

async function draw(port: MessagePort): Promise<void> {
  const messages = on(port, 'message');
  const next = async (): Promise<ProgressMessage> => (await messages.next()).value[0];
  const { Listr, ListrLogger, ProcessOutput } = await import('listr2');
  let message = await next();

  // Listr hides a task that has no title, so each takes on the next step when its turn comes.
  const follow = async (_context: unknown, task: { title: string }): Promise<void> => {
    const title = message.event?.title;
    while (message.event && message.event.title === title) {
      const { event } = message;
      task.title = rowOf(event, false);
      message = await next();
      task.title = rowOf(event, true);
    }
  };
  for (;;) {
    const processOutput = new ProcessOutput(terminal(message.columns), terminal(message.columns));
    await new Listr(
      Array.from({ length: ROWS }, () => ({ task: follow })),
      {
        forceTTY: true,
        registerSignalListeners: false,
        rendererOptions: { clearOutput: true, logger: new ListrLogger({ useIcons: true, processOutput }) },
      },
    ).run();
    if (message.event) continue;
    port.postMessage('cleared');
    message = await next();
  }
}

if (parentPort) void draw(parentPort);
