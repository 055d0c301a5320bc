// node-postgres. The server's errors are `DatabaseError`s, whose `code` is the SQLSTATE; the socket's are plain.

import type { Entry } from '../../entry.js';
import {
  RETURNS_THIS,
  SAFE,
  STRING,
  rejects,
  reports,
  runsLater,
  throws,
  withCodes,
} from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const BAD_URL = 'TypeError:ERR_INVALID_URL';
/** A host with several addresses, such as `localhost`, gives the `AggregateError`. */
const CONNECT_FAILURES = [
  'pg-protocol.DatabaseError',
  'AggregateError',
  ...withCodes('Error', 'ECONNREFUSED'),
];
/** 23503 is a foreign key violation, and 23505 a unique one. The `TypeError` is for a value that cannot be serialised. */
const QUERY_FAILURES = [...withCodes('pg-protocol.DatabaseError', '23503 23505'), 'Error', 'TypeError'];

const CONNECTS: Entry = { ...rejects(...CONNECT_FAILURES), ...reports(...CONNECT_FAILURES) };
const QUERIES: Entry = {
  ...rejects(...QUERY_FAILURES),
  ...reports(...QUERY_FAILURES),
  isData: true,
  open: 'rejects',
  hookedBy: ['getTypeParser', 'setTypeParser', 'toPostgres'],
};

export const PG: CatalogPackage = {
  versions: { pg: '^8' },
  spellings: [[/^\.PG\./, '.']],
  entries: {
    '.': {
      Pool: SAFE,
      Client: { ...throws('Error', BAD_URL), safeFor: { index: 0, types: ['nullish'] } },
      'escapeIdentifier escapeLiteral': STRING,
    },
    'Pool#': {
      // The connection string is parsed when the first client is made.
      connect: { ...CONNECTS, throws: [BAD_URL], instance: 'PoolClient' },
      query: { ...QUERIES, throws: [BAD_URL] },
    },
    'Client# ClientBase# PoolClient#': { connect: CONNECTS, query: QUERIES },
    'Client# Pool#': { end: { ...rejects('Error'), ...reports('Error') } },
    'Client# ClientBase# Pool# PoolClient#': { 'on once': { ...RETURNS_THIS, ...runsLater('1') } },
    'QueryResult#': { rows: { isData: true, open: 'throws' } },
    // A second release is refused.
    'PoolClient#': { release: throws('Error') },
  },
};
