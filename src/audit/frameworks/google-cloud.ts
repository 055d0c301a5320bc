import { FAILS_INVOCATION, type Framework } from './framework.js';

export const GOOGLE_CLOUD: Framework = {
  title: 'Google Cloud',
  callbacks: [
    {
      packages: ['@google-cloud/functions-framework'],
      names: /^(?:http|cloudEvent)$/,
      callbacks: ['last', 'last.handler'],
      kind: 'function',
      catches: 'all',
      otherwise: FAILS_INVOCATION,
    },
  ],
};
