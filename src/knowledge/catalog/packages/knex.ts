// Knex. A query rejects with the error of whichever driver is configured.

import { awaits, rejectsAtLeast, throwsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const QUERIES = rejectsAtLeast('Error', 'KnexTimeoutError');

export const KNEX: CatalogPackage = {
  versions: { knex: '>=1 <4' },
  spellings: [[/^\.Knex\./, '.']],
  entries: {
    '.': { 'default knex': { ...throwsAtLeast('Error'), returns: undefined, returnsFunction: QUERIES } },
    'Knex#': { raw: QUERIES, destroy: rejectsAtLeast(), transaction: { ...QUERIES, ...awaits('0') } },
    'QueryInterface# QueryBuilder# SchemaBuilder# OnConflictQueryBuilder#': {
      'toQuery toSQL toString': throwsAtLeast('Error'),
      '*': QUERIES,
    },
  },
};
