// node-postgres. The server's errors are `DatabaseError`s, whose `code` is the SQLSTATE; the socket's are plain.

import type { Entry } from '../../entry.js';
import { misuse, rarely, surroundings } from '../../failure.js';
import { RETURNS_THIS, SAFE, STRING, rejects, reports, runsLater, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const BAD_PORT = misuse('RangeError:ERR_SOCKET_BAD_PORT', 'the port is out of range');
const BAD_URL = misuse('TypeError:ERR_INVALID_URL', 'the connection string is not valid');
/** A host with several addresses, such as `localhost`, gives the `AggregateError`. */
const CONNECT_FAILURES = [
  surroundings('pg-protocol.DatabaseError', 'the database refuses the login'),
  rarely(surroundings('AggregateError', "none of the host's addresses can be reached")),
  surroundings('Error:ECONNREFUSED', 'the database cannot be reached'),
  surroundings('Error', 'the connection fails'),
];
/** The text of a query does not show whether it writes, so a conflict counts among the database's refusals. */
const QUERY_FAILURES = [
  surroundings('pg-protocol.DatabaseError:23505', 'a unique value is already taken'),
  surroundings('pg-protocol.DatabaseError:23503', 'a foreign key has no match'),
  surroundings('pg-protocol.DatabaseError', 'the database refuses the query'),
  surroundings('Error', 'the connection fails'),
  misuse('TypeError', 'a value cannot be serialised'),
];

/** A pool connects as it needs to. */
const POOLED_FAILURES = [
  ...QUERY_FAILURES,
  ...CONNECT_FAILURES.filter(({ className, code }) => code || className === 'AggregateError'),
];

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
      Client: {
        ...throws(misuse('Error', 'an option is not valid, or a certificate cannot be read'), BAD_URL),
        safeFor: { index: 0, types: ['nullish'] },
      },
      'escapeIdentifier escapeLiteral': STRING,
    },
    'Pool#': {
      // The connection string is parsed when the first client is made.
      connect: { ...CONNECTS, throws: [BAD_URL, BAD_PORT], instance: 'PoolClient' },
      query: {
        ...QUERIES,
        ...rejects(...POOLED_FAILURES),
        ...reports(...POOLED_FAILURES),
        throws: [BAD_URL, BAD_PORT],
      },
    },
    'Client# ClientBase# PoolClient#': { connect: CONNECTS, query: QUERIES },
    'Client# Pool#': {
      end: {
        ...rejects(misuse('Error', 'the pool has already been ended')),
        ...reports(misuse('Error', 'the pool has already been ended')),
      },
    },
    'Client# ClientBase# Pool# PoolClient#': { 'on once': { ...RETURNS_THIS, ...runsLater('1') } },
    'QueryResult#': { rows: { isData: true, open: 'throws' } },
    // A second release is refused.
    'PoolClient#': { release: throws(misuse('Error', 'the client has already been released')) },
  },
};
