// It catches a job's error only to emit it on the job.

import type { Framework } from './framework.js';

export const NODE_SCHEDULE: Framework = {
  title: 'node-schedule',
  callbacks: [
    {
      packages: ['node-schedule'],
      names: /^scheduleJob$/,
      callbacks: ['1', '2'],
      kind: 'job',
      catches: 'none',
      handlerEvent: 'error',
    },
  ],
};
