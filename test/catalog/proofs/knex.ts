import knex from 'knex';
import { afterAll } from 'vitest';
import { MARIADB, boom } from './support/setting';

const db = knex({ client: 'mysql2', connection: MARIADB });
afterAll(() => db.destroy());

export const fails = {
  noDriver: () => knex({ client: 'nonsense' }),
  duplicate: () => db('pets').insert({ id: 2, name: 'Rex' }),
  wholeTable: () => db('nonsense'),
  slow: () => db.select(db.raw('sleep(1)')).timeout(20),
  callback: () => db.transaction(async () => boom()),
};
