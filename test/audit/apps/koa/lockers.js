import Router from '@koa/router';
import { Teapot, find, open } from './faults.js';

export const lockers = new Router({ prefix: '/lockers' });
lockers.get('/missing', async () => await find());
lockers.get('named', '/broken', async () => await open());
lockers.get('/status', () => {
  throw new Teapot('Short and stout');
});
lockers.get('/dropped', async () => {
  open();
  await new Promise((resolve) => setTimeout(resolve, 50));
});
lockers.get(
  '/unawaited',
  async (context, next) => {
    next();
    await new Promise((resolve) => setTimeout(resolve, 50));
  },
  async () => await open(),
);
lockers.get(
  '/caught',
  (context, next) => next().catch(() => (context.status = 503)),
  async () => await open(),
);
