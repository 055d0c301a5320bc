import { on } from 'node:events';
import { writeSync } from 'node:fs';
import type { MessagePort } from 'node:worker_threads';
import { parentPort } from 'node:worker_threads';
import type { ProgressMessage } from './progress-display.js';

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

async function draw(port: MessagePort): Promise<void> {
  const messages = on(port, 'message');
  const next = async (): Promise<ProgressMessage> => (await messages.next()).value[0];
  const { Listr, ListrLogger, ProcessOutput } = await import('listr2');
  for (;;) {
    const { line, columns } = await next();
    const processOutput = new ProcessOutput(terminal(columns), terminal(columns));
    const follow = async (_context: unknown, task: { title: string }): Promise<void> => {
      for (let message = await next(); message.line !== undefined; message = await next()) {
        task.title = message.line;
      }
    };
    await new Listr([{ title: line, task: follow }], {
      forceTTY: true,
      registerSignalListeners: false,
      rendererOptions: { clearOutput: true, logger: new ListrLogger({ useIcons: true, processOutput }) },
    }).run();
    port.postMessage('cleared');
  }
}

if (parentPort) void draw(parentPort);
