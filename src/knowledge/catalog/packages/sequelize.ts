// Sequelize. Validators and hooks add errors of their own.

import { awaits, rejectsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const READS = rejectsAtLeast('ConnectionError', 'DatabaseError');
const WRITES = rejectsAtLeast(
  ...READS.rejects!,
  'ForeignKeyConstraintError',
  'UniqueConstraintError',
  'ValidationError',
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
      validate: rejectsAtLeast('ValidationError'),
    },
    'Sequelize#': {
      authenticate: rejectsAtLeast('ConnectionError', 'ConnectionRefusedError'),
      close: rejectsAtLeast(),
      sync: READS,
      query: WRITES,
      transaction: { ...READS, ...awaits('last') },
    },
    'Transaction#': { 'commit rollback': READS },
  },
};
