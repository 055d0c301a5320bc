// The MongoDB driver, and its BSON library.

import type { Entry } from '../../entry.js';
import { input, misuse, surroundings } from '../../failure.js';
import {
  SAFE,
  STRING,
  awaits,
  demand,
  rejectsAtLeast,
  throws,
  throwsAtLeast,
  unlessConstant,
} from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const UNREACHABLE = [
  surroundings('mongodb.MongoNetworkError', 'the connection breaks'),
  surroundings('mongodb.MongoServerSelectionError', 'the database cannot be reached'),
];
export const WRITE_FAILURES = [
  input('mongodb.MongoServerError:11000', 'a unique key is already taken'),
  surroundings('mongodb.MongoServerError', 'the database refuses the write'),
  ...UNREACHABLE,
];
export const READ_FAILURES = [
  surroundings('mongodb.MongoServerError', 'the database refuses the query'),
  ...UNREACHABLE,
];

const READS = rejectsAtLeast(...READ_FAILURES);
const WRITES = rejectsAtLeast(...WRITE_FAILURES);
const CURSOR: Entry = { iterationThrows: READ_FAILURES, open: 'iterationThrows' };

export const PARSES_ID: Entry = {
  ...throws(input('bson.BSONError', 'the text is not a valid ObjectId')),
  ...unlessConstant([0], (id) => demand(id === undefined || /^[\da-f]{24}$/i.test(id))),
};

export const MONGODB: CatalogPackage = {
  versions: { mongodb: '>=5 <8', bson: '>=5 <8' },
  entries: {
    '.': {
      MongoClient: throwsAtLeast(input('MongoParseError', 'the connection string is not valid')),
      ObjectId: PARSES_ID,
    },
    'ObjectId.': {
      isValid: SAFE,
      createFromHexString: throws(input('bson.BSONError', 'the text is not a valid ObjectId')),
    },
    'ObjectId#': { 'equals getTimestamp': SAFE, 'toHexString toJSON toString': STRING },
    'MongoClient# MongoClient.': {
      connect: rejectsAtLeast(
        surroundings('MongoServerError', 'the database refuses the login'),
        surroundings('MongoServerSelectionError', 'the database cannot be reached'),
      ),
    },
    'MongoClient#': {
      close: rejectsAtLeast(),
      db: throws(misuse('MongoInvalidArgumentError', 'the name is not valid')),
      startSession: SAFE,
    },
    'Db#': {
      // Version 5 checks the name.
      collection: {
        ...throws(misuse('MongoInvalidArgumentError', 'the name is not valid')),
        ...unlessConstant([0], (name) => demand(/^[\w-]+$/.test(name))),
      },
      'collections command createCollection dropCollection dropDatabase stats': READS,
    },
    'Collection#': {
      'aggregate find listIndexes': { ...CURSOR, open: ['throws', 'iterationThrows'] },
      'countDocuments deleteMany deleteOne distinct drop dropIndex estimatedDocumentCount findOne findOneAndDelete indexes':
        READS,
      'createIndex createIndexes findOneAndReplace findOneAndUpdate insertOne replaceOne updateMany updateOne':
        WRITES,
      'bulkWrite insertMany': rejectsAtLeast(
        input('MongoBulkWriteError:11000', 'a unique key is already taken'),
        surroundings('MongoBulkWriteError', 'the database refuses a write'),
        ...UNREACHABLE,
      ),
    },
    'AbstractCursor#': {
      'close hasNext next toArray tryNext': READS,
      forEach: { ...READS, callbacks: [{ callee: '0', when: 'promise', dropsPromise: true }] },
    },
    'FindCursor#': {
      'filter limit project skip sort': {
        ...CURSOR,
        ...throws(misuse('MongoAPIError', 'the cursor is already in use')),
      },
    },
    'ClientSession#': {
      'abortTransaction commitTransaction endSession': READS,
      withTransaction: { ...READS, ...awaits('0') },
    },
  },
};
