// ioredis. The server's refusals are `ReplyError`s.

import { OPEN, RETURNS_THIS, SAFE, rejects, reports, runsLater, throws } from '../../shorthand.js';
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
        instance: 'RedisCommander',
      },
    },
    // Without types, every member of a client is looked up among the commands.
    'Redis# RedisCommander#': {
      connect: rejects('Error'),
      'disconnect duplicate *Stream': SAFE,
      'on once': { ...RETURNS_THIS, ...runsLater('1') },
      emit: OPEN,
    },
    'Transaction# RedisCommander#': { 'multi pipeline': SAFE },
    'RedisCommander# ChainableCommander#': {
      '*': { ...rejects(...FAILURES), ...reports(...FAILURES), isData: true },
    },
  },
};
