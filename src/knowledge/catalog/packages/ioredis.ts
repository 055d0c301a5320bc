// ioredis. The server's refusals are `ReplyError`s.

import { misuse, surroundings } from '../../failure.js';
import { OPEN, RETURNS_THIS, SAFE, rejects, reports, runsLater, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const FAILURES = [
  surroundings('Error', 'the connection is closed'),
  surroundings('MaxRetriesPerRequestError', 'Redis cannot be reached'),
  surroundings('ReplyError', 'Redis refuses the command'),
];

export const IOREDIS: CatalogPackage = {
  versions: { ioredis: '>=5 <7' },
  entries: {
    '.': {
      'default Redis': {
        ...throws(misuse('TypeError', 'the URL is not valid'), misuse('Error', 'an option is not valid')),
        safeFor: { index: 0, types: ['nullish', 'number'] },
        instance: 'RedisCommander',
      },
    },
    // Without types, every member of a client is looked up among the commands.
    'Redis# RedisCommander#': {
      connect: rejects(surroundings('Error', 'Redis cannot be reached')),
      'disconnect *Stream': SAFE,
      duplicate: {
        ...throws(misuse('Error', 'an option is not valid')),
        safeFor: { index: 0, types: ['nullish'] },
      },
      'on once': { ...RETURNS_THIS, ...runsLater('1') },
      emit: OPEN,
    },
    'Transaction# RedisCommander#': {
      'multi pipeline': {
        ...throws(misuse('TypeError', 'a listed command is unknown')),
        safeFor: { index: 0, types: ['nullish', 'record'] },
      },
    },
    'RedisCommander# ChainableCommander#': {
      '*': { ...rejects(...FAILURES), ...reports(...FAILURES), alwaysPromises: true, isData: true },
    },
  },
};
