import mongoose from 'mongoose';
import { afterAll, beforeAll } from 'vitest';
import { MONGO, NO_MONGO, boom } from './support/setting';

const schema = new mongoose.Schema({ name: String, age: Number }, { autoCreate: false, autoIndex: false });
schema.pre('deleteMany', boom);
schema.virtual('nickname').get(boom);
const Pet = mongoose.model('Pet', schema);
beforeAll(() => mongoose.connect(MONGO));
afterAll(() => mongoose.disconnect());

export const fails = {
  unreachable: () => new mongoose.Mongoose().connect(NO_MONGO),
  twice: () => mongoose.model('Pet', new mongoose.Schema({})),
  invalid: () => new Pet({ age: 'old' }).save(),
  cast: () => Pet.findById('nonsense').sort('age').lean().exec(),
  missing: () => Pet.findOne({ name: 'Nobody' }).orFail().exec(),
  bulk: () => Pet.insertMany([{ name: 'Rex' }]),
  async deletedMeanwhile() {
    const pet = await Pet.create({ name: 'Tom' });
    await Pet.deleteOne({ name: 'Tom' });
    pet.age = 2;
    await pet.save();
  },
  badId: () => new mongoose.Types.ObjectId('nonsense'),
};

export const codes = { 11000: () => Pet.create({ name: 'Rex' }) };

export const handles = {
  async ValidationError() {
    try {
      await new Pet({ age: 'old' }).validate();
    } catch (error) {
      if (!(error instanceof mongoose.Error.ValidationError)) throw error;
    }
  },
  CastError: () => Pet.findById('nonsense').catch(() => null),
};

const named = new Pet() as unknown as { nickname: string };

export const unknown = { hook: () => Pet.deleteMany(), virtual: () => named.nickname };

export const subjects = {
  mongoose: new mongoose.Mongoose(),
  schema: new mongoose.Schema({}),
  pet: new Pet(),
  query: Pet.find(),
};
