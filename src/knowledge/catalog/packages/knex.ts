// Knex. A query rejects with the error of whichever driver is configured.

import { misuse, surroundings } from '../../failure.js';
import { awaits, rejectsAtLeast, throwsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const QUERIES = rejectsAtLeast(
  surroundings('Error', 'the database refuses the query, or cannot be reached'),
  surroundings('KnexTimeoutError', 'no connection is free in time'),
);

export const KNEX: CatalogPackage = {
  versions: { knex: '>=1 <4' },
  spellings: [[/^\.Knex\./, '.']],
  entries: {
    '.': {
      'default knex': {
        ...throwsAtLeast(misuse('Error', 'the client is unknown, or is not installed')),
        returns: undefined,
        returnsFunction: QUERIES,
      },
    },
    'Knex#': { raw: QUERIES, destroy: rejectsAtLeast(), transaction: { ...QUERIES, ...awaits('0') } },
    'QueryInterface# QueryBuilder# SchemaBuilder# OnConflictQueryBuilder#': {
      'toQuery toSQL toString': throwsAtLeast(misuse('Error', 'a binding is undefined')),
      '*': QUERIES,
    },
  },
};
