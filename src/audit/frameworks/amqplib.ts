// It needs a broker. `dispatchMessage` in its lib/channel.js calls the consumer, and drops what that returns.

import type { Framework } from './framework.js';

export const AMQPLIB: Framework = {
  title: 'amqplib',
  callbacks: [{ packages: ['amqplib'], names: /^consume$/, callbacks: ['1'], kind: 'job', catches: 'none' }],
};
