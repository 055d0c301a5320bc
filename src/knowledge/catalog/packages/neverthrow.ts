// neverthrow. A chain catches nothing: what one of its callbacks throws rejects it.

import type { Entry } from '../../entry.js';
import type { CatalogPackage } from '../package.js';

const CHAINS: Entry = {
  promise: true,
  callbacks: ['0', '1'].map((callee) => ({ callee, when: 'promise' })),
  adopts: ['this', '0()', '1()'],
};

export const NEVERTHROW: CatalogPackage = {
  versions: { neverthrow: '>=6 <9' },
  entries: {
    '.': {
      'errAsync okAsync': { promise: true },
    },
    'ResultAsync.': { fromSafePromise: { promise: true, adopts: ['0'] } },
    'ResultAsync#': { 'andThen map mapErr match orElse': CHAINS },
  },
};
