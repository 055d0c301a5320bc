import Redis from 'ioredis';
import { afterAll } from 'vitest';
import { CLOSED_PORT, HOST, REDIS_PORT } from './support/setting';

const redis = new Redis({ host: HOST, port: REDIS_PORT });
const unreachable = new Redis({ host: HOST, port: CLOSED_PORT, maxRetriesPerRequest: 0 }).on(
  'error',
  () => {},
);
afterAll(() => [redis, unreachable].forEach((client) => client.disconnect()));

export const fails = {
  badAddress: () => new Redis('redis://127.0.0.1:port', { lazyConnect: true }),
  noSentinel: () => new Redis({ sentinels: [], lazyConnect: true }),
  unknownCommand: () => redis.pipeline([['nonsense']]),
  refusal: () => redis.incrby('count', 'nonsense'),
  transaction: () => redis.multi().call('nonsense').exec(),
  retries: () => unreachable.get('key'),
  connected: () => redis.connect(),
};

export const quiet = {
  batch: () => void redis.pipeline(),
};

export const subjects = {
  redis: new Redis({ host: HOST, port: CLOSED_PORT, lazyConnect: true }).on('error', () => {}),
};
