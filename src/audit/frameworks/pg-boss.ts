// It needs a database. Its manager.js awaits the handler in a `try`, and calls `fail` from the `catch`.

import type { Framework } from './framework.js';

export const PG_BOSS: Framework = {
  title: 'pg-boss',
  callbacks: [
    {
      packages: ['pg-boss'],
      names: /^work$/,
      callbacks: ['last'],
      kind: 'job',
      catches: 'all',
      otherwise: 'marks the job as failed',
    },
  ],
};
