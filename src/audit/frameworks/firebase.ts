import { FAILS_INVOCATION, type Framework } from './framework.js';

export const FIREBASE: Framework = {
  title: 'Firebase',
  callbacks: [
    {
      packages: ['firebase-functions'],
      names: /^on[A-Z]/,
      callbacks: ['last', 'last.handler'],
      kind: 'function',
      catches: 'all',
      otherwise: FAILS_INVOCATION,
      statusErrors: { classes: /^HttpsError$/ },
    },
  ],
};
