import pg, { DatabaseError } from 'pg';
import { afterAll } from 'vitest';
import { HOST, NO_POSTGRES, POSTGRES, circular } from './support/setting';

const pool = new pg.Pool({ connectionString: POSTGRES });
afterAll(() => pool.end());

export const fails = {
  badAddress: () => new pg.Client('postgresql://127.0.0.1:port/'),
  badPort: () => new pg.Pool({ host: HOST, port: 99999 }).query('select 1'),
  unserialisable: () => pool.query('select $1', [circular]),
  reported: () => new Promise((_, reject) => pool.query('nonsense', reject)),
  async releasedTwice() {
    const client = await pool.connect();
    client.release();
    client.release();
  },
};

export const codes = {
  23505: () => pool.query("insert into pets values (2, 'Rex')"),
  ECONNREFUSED: () => new pg.Pool({ connectionString: NO_POSTGRES }).query('select 1'),
  ERR_INVALID_URL: () => new pg.Pool({ connectionString: 'postgresql://127.0.0.1:port/' }).connect(),
};

export const handles = {
  async DatabaseError() {
    try {
      await pool.query('nonsense');
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
    }
  },
};

export const quiet = { pool: () => void new pg.Pool({ connectionString: 'postgresql://127.0.0.1:port/' }) };

export const subjects = { pg };

/** Early versions ignore a bad port, and do not export the class. */
export const newerOnly = ['codes.ERR_INVALID_URL', 'handles.DatabaseError'];
