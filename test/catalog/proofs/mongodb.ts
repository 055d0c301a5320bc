import { MongoClient, MongoServerError, ObjectId } from 'mongodb';
import { afterAll } from 'vitest';
import { MONGO, NO_MONGO } from './support/setting';

const client = new MongoClient(MONGO);
const pets = client.db().collection('pets');
afterAll(() => client.close());

export const fails = {
  badAddress: () => new MongoClient('nonsense'),
  unreachable: () => MongoClient.connect(NO_MONGO),
  refused: () => pets.countDocuments({ $nonsense: 1 }),
  cursor: () => pets.aggregate([{ $nonsense: 1 }]).toArray(),
  async iterated() {
    for await (const pet of pets.aggregate([{ $nonsense: 1 }])) return pet;
  },
  renamed: () => pets.updateOne({ name: 'Nobody' }, { $set: { name: 'Rex' } }, { upsert: true }),
  unknownCommand: () => client.db().command({ nonsense: 1 }),
  bulk: () => pets.insertMany([{ name: 'Rex' }]),
  badId: () => new ObjectId('nonsense'),
};

export const codes = { 11000: () => pets.insertOne({ name: 'Rex' }) };

export const handles = {
  async MongoServerError() {
    try {
      await pets.insertOne({ name: 'Rex' });
    } catch (error) {
      if (!(error instanceof MongoServerError)) throw error;
    }
  },
};

export const quiet = {
  newId: () => new ObjectId().toHexString(),
  isValid: () => ObjectId.isValid('nonsense'),
};

export const subjects = { ObjectId, id: new ObjectId(), client: new MongoClient(NO_MONGO) };
