import { PassThrough } from 'node:stream';
import winston from 'winston';
import { boom } from './support/setting';

const transports = [new winston.transports.Stream({ stream: new PassThrough().resume() })];
const broken = winston.createLogger({ transports, format: winston.format.printf(boom) });

export const fails = { oldOption: () => winston.createLogger({ colors: {} } as never) };

export const quiet = {
  formats: () => void winston.format.combine(winston.format.timestamp(), winston.format.json()),
};

export const unknown = { format: () => broken.info('text') };

export const subjects = { format: winston.format, logger: winston.createLogger({ transports }) };
