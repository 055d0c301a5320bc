import mysql from 'mysql2/promise';
import { afterAll } from 'vitest';
import { CLOSED_PORT, HOST, MARIADB } from './support/setting';

const pool = mysql.createPool(MARIADB);
afterAll(() => pool.end());

export const fails = {
  badAddress: () => mysql.createPool('nonsense'),
  noParameter: () => pool.execute('select ?', [undefined as never]),
};

export const codes = {
  ECONNREFUSED: () => mysql.createConnection({ host: HOST, port: CLOSED_PORT }),
  ER_DUP_ENTRY: () => pool.query("insert into pets values (2, 'Rex')"),
};

/** Version 2 throws this from a pool's own callback, where nobody can catch it. */
export const newerOnly = ['fails.noParameter'];
