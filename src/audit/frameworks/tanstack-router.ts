import type { Framework } from './framework.js';

export const TANSTACK_ROUTER: Framework = {
  title: 'TanStack Router',
  signals: [
    {
      modules: /^@tanstack\/(?:\w+-router|router-core)$/,
      raisers: { redirect: 'isRedirect', notFound: 'isNotFound' },
    },
  ],
};
