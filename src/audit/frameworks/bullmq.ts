// It needs a Redis server. `processJob` in its classes/worker.js awaits the processor in a `try`, and Bull's in lib/queue.js does the like.

import type { Framework } from './framework.js';

const FAILS_JOB = { kind: 'job', catches: 'all', otherwise: 'marks the job as failed' } as const;

export const BULLMQ: Framework = {
  title: 'BullMQ',
  callbacks: [
    { ...FAILS_JOB, packages: ['bullmq'], names: /^Worker$/, callbacks: ['1'], handlerEvent: 'failed' },
    { ...FAILS_JOB, packages: ['bull'], names: /^process$/, callbacks: ['last'] },
  ],
};
