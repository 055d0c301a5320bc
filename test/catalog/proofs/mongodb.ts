import { MongoClient, MongoServerError, ObjectId } from 'mongodb';
import { afterAll } from 'vitest';
import { MONGO, NO_MONGO } from './support/setting';

const client = new MongoClient(MONGO, { serverApi: '1' });
const pets = client.db().collection('pets');
afterAll(() => client.close());

export const fails = {
  badAddress: () => new MongoClient('nonsense'),
  unreachable: () => MongoClient.connect(NO_MONGO),
  refused: () => pets.countDocuments(),
  cursor: () => pets.aggregate([]).toArray(),
  async iterated() {
    for await (const pet of pets.aggregate([])) return pet;
  },
  bulk: () => pets.insertMany([{}]),
  badId: () => new ObjectId('nonsense'),
};

export const codes = { 11000: () => pets.insertOne({}) };

export const handles = {
  async MongoServerError() {
    try {
      await pets.insertOne({});
    } catch (error) {
      if (!(error instanceof MongoServerError)) throw error;
    }
  },
};

export const quiet = {
  newId: () => new ObjectId().toHexString(),
  isValid: () => ObjectId.isValid('nonsense'),
};
