import type { Framework } from './framework.js';

export const NODE_CRON: Framework = {
  title: 'node-cron',
  callbacks: [
    {
      packages: ['node-cron'],
      names: /^(?:schedule|createTask)$/,
      callbacks: ['1'],
      kind: 'job',
      catches: 'all',
      otherwise: 'gives up that run and goes on',
      handlerEvent: 'execution:failed',
    },
  ],
};
