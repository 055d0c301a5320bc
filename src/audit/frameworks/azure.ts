import { FAILS_INVOCATION, type Framework } from './framework.js';

export const AZURE: Framework = {
  title: 'Azure',
  callbacks: [
    {
      packages: ['@azure/functions'],
      names: /^(?:http|get|post|put|patch|deleteRequest|timer|storage\w+|serviceBus\w+|event\w+|cosmosDB)$/,
      callbacks: ['last', 'last.handler'],
      kind: 'function',
      catches: 'all',
      otherwise: FAILS_INVOCATION,
    },
  ],
};
