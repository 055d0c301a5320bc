import type { Framework } from './framework.js';

export const CRONER: Framework = {
  title: 'Croner',
  callbacks: [
    {
      packages: ['croner'],
      names: /^(?:Cron|croner|schedule)$/,
      callbacks: ['0...'],
      kind: 'job',
      catches: 'none',
      handlerOptions: ['catch'],
    },
  ],
};
