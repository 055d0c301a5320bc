import { consola } from 'consola';
import log from 'loglevel';
import { circular } from './support/setting';

export const quiet = {
  consola: () => consola.error('%o', circular, 1n),
  loglevel: () => log.warn('%o', circular, 1n),
};

export const isPure = true;
export const subjects = { consola, log };
