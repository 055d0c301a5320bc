// ioredis. The server's refusals are `ReplyError`s.

import { RETURNS_THIS, SAFE, rejects, reports, runsLater, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** A closed connection gives the plain `Error`. */
const FAILURES = ['Error', 'MaxRetriesPerRequestError', 'ReplyError'];

export const IOREDIS: CatalogPackage = {
  versions: { ioredis: '^5' },
  entries: {
    '.': {
      'default Redis': {
        ...throws('TypeError'),
        safeFor: { index: 0, types: ['nullish', 'number', 'record'] },
        instance: 'Redis',
      },
    },
    'Redis#': {
      connect: rejects('Error'),
      'disconnect duplicate': SAFE,
      'on once': { ...RETURNS_THIS, ...runsLater('1') },
    },
    'Transaction#': { 'multi pipeline': SAFE },
    'RedisCommander# ChainableCommander#': { '*': { ...rejects(...FAILURES), ...reports(...FAILURES) } },
  },
};
