// The `onError` option only reports, so it is no handler.

import type { Framework } from './framework.js';

export const TRPC: Framework = {
  title: 'tRPC',
  callbacks: [
    {
      packages: ['@trpc/server'],
      names: /^(?:query|mutation|subscription)$/,
      callbacks: ['0'],
      middleware: 'use',
      kind: 'route',
      catches: 'all',
      statusErrors: { classes: /^TRPCError$/ },
    },
  ],
};
