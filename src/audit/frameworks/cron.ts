import { LOGS, type CallbackModel, type Framework } from './framework.js';

const TICKS: Omit<CallbackModel, 'catches'> = {
  packages: ['cron'],
  names: /^(?:CronJob|from|job)$/,
  callbacks: ['1', '0.onTick'],
  kind: 'job',
  otherwise: LOGS,
  handlerOptions: ['errorHandler'],
};

export const CRON: Framework = {
  title: 'cron',
  callbacks: [
    { ...TICKS, versions: '<3.3', catches: 'none', handlerOptions: [] },
    // Only with this option does it await the job.
    { ...TICKS, versions: '<4.3.4', catches: 'thrown', handlerOptions: ['waitForCompletion'] },
    { ...TICKS, catches: 'all' },
  ],
};
