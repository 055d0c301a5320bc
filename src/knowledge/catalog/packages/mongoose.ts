// Mongoose. Validators, hooks and plugins run inside every operation, so no list is exhaustive.

import { PARSES_ID, READ_FAILURES, WRITE_FAILURES } from './mongodb.js';
import type { Entry } from '../../entry.js';
import { input, misuse, surroundings } from '../../failure.js';
import { OPEN, RETURNS_THIS, SAFE, awaits, manages, rejectsAtLeast, throwsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const QUERIES = rejectsAtLeast(input('CastError', "a value does not fit its field's type"), ...READ_FAILURES);
const UPDATES = rejectsAtLeast(
  input('CastError', "a value does not fit its field's type"),
  input('ValidationError', 'the document fails validation'),
  ...WRITE_FAILURES,
);
const SAVES = rejectsAtLeast(input('ValidationError', 'the document fails validation'), ...WRITE_FAILURES);
const VALIDATES = rejectsAtLeast(input('ValidationError', 'the document fails validation'));
const REFINES: Entry = { ...QUERIES, adopts: ['this'] };

export const MONGOOSE: CatalogPackage = {
  versions: { mongoose: '>=7 <10' },
  accessorGroups: ['virtuals'],
  entries: {
    '. Mongoose#': {
      connect: rejectsAtLeast(
        surroundings('MongooseServerSelectionError', 'the database cannot be reached'),
        input('mongodb.MongoParseError', 'the connection string is not valid'),
        surroundings('mongodb.MongoServerError', 'the database refuses the login'),
      ),
      'disconnect startSession': rejectsAtLeast(),
      model: throwsAtLeast(
        misuse('MissingSchemaError', 'the model is not registered'),
        misuse('OverwriteModelError', 'the model is already registered'),
      ),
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
        input('ValidationError', 'the document fails validation'),
        input('mongodb.MongoBulkWriteError:11000', 'a unique key is already taken'),
        surroundings('mongodb.MongoBulkWriteError', 'the database refuses a write'),
      ),
      validate: VALIDATES,
    },
    'Document#': {
      save: {
        ...SAVES,
        rejects: [
          ...SAVES.rejects!,
          surroundings('DocumentNotFoundError', 'the document has been deleted'),
          surroundings('VersionError', 'the document has been changed by someone else'),
        ],
      },
      validate: VALIDATES,
      'deleteOne populate': QUERIES,
      updateOne: UPDATES,
      'isModified markModified modifiedPaths': SAFE,
    },
    // A step of a chain fails as the query before it does.
    'Query# Aggregate#': {
      orFail: { ...REFINES, rejects: [input('DocumentNotFoundError', 'no document matches')] },
      'getFilter getOptions getQuery getUpdate': SAFE,
      cursor: OPEN,
      '*': REFINES,
    },
  },
};
