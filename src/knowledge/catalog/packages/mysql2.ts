// mysql2, with promises or callbacks. Its errors are plain, and told apart by `code`.

import type { Entry } from '../../entry.js';
import { SAFE, rejects, reports, throws, withCodes } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const CONNECT_FAILURES = withCodes('Error', 'ECONNREFUSED');
const QUERY_FAILURES = withCodes('Error', 'ER_DUP_ENTRY');

const CONNECTS: Entry = { ...rejects(...CONNECT_FAILURES), ...reports(...CONNECT_FAILURES) };
/** The `TypeError` is for a parameter that is `undefined`, and comes on either channel. */
const QUERIES: Entry = {
  ...rejects(...QUERY_FAILURES, 'TypeError'),
  ...reports(...QUERY_FAILURES),
  throws: ['TypeError'],
  isData: true,
  open: 'rejects',
  hookedBy: ['queryFormat', 'toSqlString', 'typeCast'],
};

export const MYSQL2: CatalogPackage = {
  versions: { mysql2: '>=2 <4' },
  spellings: [[/^\/promise/, '']],
  entries: {
    '.': {
      createConnection: { ...CONNECTS, throws: ['TypeError'] },
      createPool: throws('TypeError'),
    },
    // The declarations mix these in without naming a class.
    '. Connection# Pool#': { 'execute query': QUERIES },
    'Connection# Pool#': {
      'beginTransaction commit connect end getConnection ping rollback': CONNECTS,
      'destroy promise releaseConnection': SAFE,
    },
    'PoolConnection#': { release: SAFE },
  },
};
