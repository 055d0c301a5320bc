import pino from 'pino';
import { circular } from './support/setting';

const log = pino({}, { write() {} });

export const fails = {
  level: () => pino({ level: 'nonsense' }),
  assigned: () => void (log.level = 'nonsense'),
  childLevel: () => log.child({}, { level: 'nonsense' }),
};

export const quiet = {
  cycle: () => log.info({ circular, count: 1n }, 'text %o', circular),
  child: () => void log.child(circular),
};

export const subjects = { log: pino({}, { write() {} }) };
