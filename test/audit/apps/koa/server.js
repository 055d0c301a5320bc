import Router from '@koa/router';
import Koa from 'koa';
import { Missing, find, open } from './faults.js';
import { lockers } from './lockers.js';

const early = new Router().get('/early', async () => await find());
early.param('door', async () => await open());
early.get('/doors/:door', (context) => (context.body = 'open'));
const api = new Router();
api.use('/api', lockers.routes());

const app = new Koa();
app.use(early.routes());
app.use(async (context, next) => {
  try {
    await next();
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    context.status = 404;
  }
});
app.use(api.routes()).use(api.allowedMethods());
app.use(async () => await open());
app.listen(Number(process.env.PORT), '127.0.0.1');
