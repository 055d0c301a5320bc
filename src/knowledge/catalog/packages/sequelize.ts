// Sequelize. Validators and hooks add errors of their own.

import { input, surroundings } from '../../failure.js';
import { awaits, rejectsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const READS = rejectsAtLeast(
  surroundings('ConnectionError', 'the database cannot be reached'),
  surroundings('DatabaseError', 'the database refuses the query'),
);
const WRITES = rejectsAtLeast(
  ...READS.rejects!,
  input('ForeignKeyConstraintError', 'a foreign key has no match'),
  input('UniqueConstraintError', 'a unique value is already taken'),
  input('ValidationError', 'the record fails validation'),
);

export const SEQUELIZE: CatalogPackage = {
  versions: { sequelize: '^6' },
  entries: {
    'Model.': {
      'aggregate count findAll findAndCountAll findByPk findOne max min sum sync truncate': READS,
      'bulkCreate create decrement destroy findOrCreate increment restore update upsert': WRITES,
    },
    'Model#': {
      reload: READS,
      'decrement destroy increment restore save update': WRITES,
      validate: rejectsAtLeast(input('ValidationError', 'the record fails validation')),
    },
    'Sequelize#': {
      authenticate: rejectsAtLeast(
        surroundings('ConnectionError', 'the database cannot be reached'),
        surroundings('ConnectionRefusedError', 'the database refuses the connection'),
      ),
      close: rejectsAtLeast(),
      sync: READS,
      query: WRITES,
      transaction: { ...READS, ...awaits('last') },
    },
    'Transaction#': { 'commit rollback': READS },
  },
};
