// mysql2, with promises or callbacks. Its errors are plain, and told apart by `code`.

import type { Entry } from '../../entry.js';
import { misuse, surroundings } from '../../failure.js';
import { SAFE, rejects, reports, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const CONNECT_FAILURES = [
  surroundings('Error:ECONNREFUSED', 'the database cannot be reached'),
  surroundings('Error', 'the connection fails'),
];
const QUERY_FAILURES = [
  surroundings('Error:ER_DUP_ENTRY', 'a unique key is already taken'),
  surroundings('Error', 'the database refuses the query, or cannot be reached'),
];

const CONNECTS: Entry = { ...rejects(...CONNECT_FAILURES), ...reports(...CONNECT_FAILURES) };
/** The `TypeError` is for a parameter that is `undefined`, and comes on either channel. */
const QUERIES: Entry = {
  ...rejects(...QUERY_FAILURES, misuse('TypeError', 'a parameter is undefined')),
  ...reports(...QUERY_FAILURES),
  throws: [misuse('TypeError', 'a parameter is undefined')],
  isData: true,
  open: 'rejects',
  hookedBy: ['queryFormat', 'toSqlString', 'typeCast'],
};

export const MYSQL2: CatalogPackage = {
  versions: { mysql2: '>=2 <4' },
  spellings: [[/^\/promise/, '']],
  entries: {
    '.': {
      createConnection: { ...CONNECTS, throws: [misuse('TypeError', 'the URL or an option is not valid')] },
      createPool: throws(misuse('TypeError', 'the URL or an option is not valid')),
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
