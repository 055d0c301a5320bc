import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';

async function open() {
  throw new RangeError('The door is stuck');
}

const lockers = new Hono();
lockers.get('/:id', async () => await open());
lockers.onError((error, context) => context.text('Later', 503));

const app = new Hono();
app.get('/bare', async () => await open());
app.get('/chosen', () => {
  throw new HTTPException(418);
});
app.use('/guarded/*', async () => await open());
app.get('/guarded/door', (context) => context.text('open'));
app.on('PUT', '/described', async () => await open());
app.get('/dropped', async (context) => {
  void open();
  await new Promise((resolve) => setTimeout(resolve, 50));
  return context.text('open');
});
app.route('/lockers', lockers);
serve({ fetch: app.fetch, port: Number(process.env.PORT), hostname: '127.0.0.1' });
