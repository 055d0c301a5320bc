// Mongoose. Validators, hooks and plugins run inside every operation, so no list is exhaustive.

import { PARSES_ID, READ_FAILURES, WRITE_FAILURES } from './mongodb.js';
import type { Entry } from '../../entry.js';
import {
  OPEN,
  RETURNS_THIS,
  SAFE,
  awaits,
  manages,
  rejectsAtLeast,
  throwsAtLeast,
  withCodes,
} from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const QUERIES = rejectsAtLeast('CastError', ...READ_FAILURES);
const UPDATES = rejectsAtLeast('CastError', 'ValidationError', ...WRITE_FAILURES);
const SAVES = rejectsAtLeast('ValidationError', ...WRITE_FAILURES);
const VALIDATES = rejectsAtLeast('ValidationError');
const REFINES: Entry = { ...QUERIES, adopts: ['this'] };

export const MONGOOSE: CatalogPackage = {
  versions: { mongoose: '>=7 <10' },
  accessorGroups: ['virtuals'],
  entries: {
    '. Mongoose#': {
      connect: rejectsAtLeast(
        'MongooseServerSelectionError',
        'mongodb.MongoParseError',
        'mongodb.MongoServerError',
      ),
      'disconnect startSession': rejectsAtLeast(),
      model: throwsAtLeast('MissingSchemaError', 'OverwriteModelError'),
      'isObjectIdOrHexString isValidObjectId': SAFE,
      'Types.ObjectId': PARSES_ID,
    },
    'Schema#': { 'post pre': { ...RETURNS_THIS, ...manages('last') }, index: RETURNS_THIS },
    'Connection#': { close: rejectsAtLeast(), transaction: { ...QUERIES, ...awaits('0') } },
    'Model#': {
      [`aggregate countDocuments deleteMany deleteOne distinct estimatedDocumentCount exists find findById findByIdAndDelete
    findOne findOneAndDelete populate`]: QUERIES,
      'findByIdAndUpdate findOneAndReplace findOneAndUpdate replaceOne updateMany updateOne': UPDATES,
      create: SAVES,
      'bulkWrite insertMany': rejectsAtLeast(
        'ValidationError',
        ...withCodes('mongodb.MongoBulkWriteError', '11000'),
      ),
      validate: VALIDATES,
    },
    'Document#': {
      save: { ...SAVES, rejects: [...SAVES.rejects!, 'DocumentNotFoundError', 'VersionError'] },
      validate: VALIDATES,
      'deleteOne populate': QUERIES,
      updateOne: UPDATES,
      'isModified markModified modifiedPaths': SAFE,
    },
    // A step of a chain fails as the query before it does.
    'Query# Aggregate#': {
      orFail: { ...REFINES, rejects: ['DocumentNotFoundError'] },
      'getFilter getOptions getQuery getUpdate': SAFE,
      cursor: OPEN,
      '*': REFINES,
    },
  },
};
