// Where the servers are, and what the proofs share.

export const HOST = '127.0.0.1';
/** Nothing listens here. */
export const CLOSED_PORT = 1;

export const WEB = `http://${HOST}:${process.env.WEB_PORT}`;
export const POSTGRES = `postgresql://proof:proof@${HOST}:${process.env.POSTGRES_PORT}/postgres`;
export const NO_POSTGRES = `postgresql://proof:proof@${HOST}:${CLOSED_PORT}/postgres`;
export const MARIADB = `mysql://proof:proof@${HOST}:${process.env.MARIADB_PORT}/proof`;
export const MONGO = `mongodb://${HOST}:${process.env.MONGO_PORT}/proof`;
export const NO_MONGO = `mongodb://${HOST}:${CLOSED_PORT}/proof?serverSelectionTimeoutMS=50`;
export const REDIS_PORT = Number(process.env.REDIS_PORT);

export class Boom extends Error {}

export function boom(): never {
  throw new Boom('From a callback');
}

/** Hides a constant from the analysis. */
export const given = <Value>(value: Value): Value => value;

export const circular: { self?: object } = {};
circular.self = circular;
