import 'reflect-metadata';
import { Column, DataSource, Entity, In, PrimaryColumn, QueryFailedError } from 'typeorm';
import { afterAll, beforeAll } from 'vitest';
import * as typeorm from 'typeorm';
import { NO_POSTGRES, POSTGRES, boom } from './support/setting';

@Entity('pets')
class Pet {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') name!: string;
}

const source = new DataSource({ type: 'postgres', url: POSTGRES, entities: [Pet] });
const unreachable = new DataSource({ type: 'postgres', url: NO_POSTGRES });
const pets = source.getRepository(Pet);
beforeAll(() => source.initialize());
afterAll(() => source.destroy());

export const fails = {
  refused: () => unreachable.initialize(),
  duplicate: () => pets.insert({ id: 2, name: 'Rex' }),
  missing: () => pets.findOneByOrFail({ id: 9 }),
  built: () => pets.createQueryBuilder().where('nonsense').getMany(),
  callback: () => source.transaction(async () => boom()),
};

export const handles = {
  async QueryFailedError() {
    try {
      await pets.save({ id: 2, name: 'Rex' });
    } catch (error) {
      if (!(error instanceof QueryFailedError)) throw error;
    }
  },
};

export const quiet = { entity: () => new Pet(), operator: () => In([]) };

export const subjects = { typeorm, source };
