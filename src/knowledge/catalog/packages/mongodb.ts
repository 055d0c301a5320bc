// The MongoDB driver, and its BSON library.

import type { Entry } from '../../entry.js';
import {
  SAFE,
  STRING,
  awaits,
  demand,
  rejectsAtLeast,
  throws,
  throwsAtLeast,
  unlessConstant,
  withCodes,
} from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const UNREACHABLE = ['mongodb.MongoNetworkError', 'mongodb.MongoServerSelectionError'];
/** 11000 is a duplicate key. */
export const WRITE_FAILURES = [...withCodes('mongodb.MongoServerError', '11000'), ...UNREACHABLE];
export const READ_FAILURES = ['mongodb.MongoServerError', ...UNREACHABLE];

const READS = rejectsAtLeast(...READ_FAILURES);
const WRITES = rejectsAtLeast(...WRITE_FAILURES);
const CURSOR: Entry = { iterationThrows: READ_FAILURES, open: 'iterationThrows' };

export const PARSES_ID: Entry = {
  ...throws('bson.BSONError'),
  ...unlessConstant([0], (id) => demand(id === undefined || /^[\da-f]{24}$/i.test(id))),
};

export const MONGODB: CatalogPackage = {
  versions: { mongodb: '>=5 <8', bson: '>=5 <8' },
  entries: {
    '.': {
      MongoClient: throwsAtLeast('MongoParseError'),
      ObjectId: PARSES_ID,
    },
    'ObjectId.': { isValid: SAFE, createFromHexString: throws('bson.BSONError') },
    'ObjectId#': { 'equals getTimestamp': SAFE, 'toHexString toJSON toString': STRING },
    'MongoClient# MongoClient.': { connect: rejectsAtLeast('MongoServerError', 'MongoServerSelectionError') },
    'MongoClient#': { close: rejectsAtLeast(), db: throws('MongoInvalidArgumentError'), startSession: SAFE },
    'Db#': {
      // Version 5 checks the name.
      collection: {
        ...throws('MongoInvalidArgumentError'),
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
      'bulkWrite insertMany': rejectsAtLeast(...withCodes('MongoBulkWriteError', '11000'), ...UNREACHABLE),
    },
    'AbstractCursor#': {
      'close hasNext next toArray tryNext': READS,
      forEach: { ...READS, callbacks: [{ callee: '0', when: 'promise', dropsPromise: true }] },
    },
    'FindCursor#': { 'filter limit project skip sort': { ...CURSOR, ...throws('MongoAPIError') } },
    'ClientSession#': {
      'abortTransaction commitTransaction endSession': READS,
      withTransaction: { ...READS, ...awaits('0') },
    },
  },
};
