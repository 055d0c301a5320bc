import Fastify from 'fastify';
import shared from 'fastify-plugin';
import { Broken, Teapot, find, open } from './faults.js';
import lockers from './lockers.js';

const app = Fastify();
app.get('/async', async () => await find());
app.get('/sync', () => {
  throw new Broken('At once');
});
app.get('/status', async () => {
  throw new Teapot('Short and stout');
});
app.get('/option', { preHandler: (request, reply, done) => done(new Broken('Refused')) }, async () => 'open');
app.route({
  method: ['PUT', 'DELETE'],
  url: '/described',
  handler: async () => await open(),
  errorHandler: (error, request, reply) => void reply.code(503).send(),
});
app.get('/dropped', (request, reply) => {
  void open();
  setTimeout(() => reply.send(), 50);
});
app.register(lockers, { prefix: '/lockers' });

const answers = shared(async (scope) =>
  scope.setErrorHandler((error, request, reply) => void reply.code(503).send()),
);
app.register(
  async (scope) => {
    await scope.register(answers);
    scope.get('/answered', async () => await open());
  },
  { prefix: '/shared' },
);
app.get('/serialized', { preSerialization: async () => await open() }, async () => ({}));
await app.register(
  async (scope) => {
    await scope.register(async (early) => {
      early.get('/early', async () => await open());
    });
    scope.get('/between', async () => await open());
    scope.setErrorHandler((error, request, reply) => void reply.code(503).send());
  },
  { prefix: '/ordered' },
);
app.register(async (scope) => {
  scope.addHook('onSend', async () => await open());
  scope.get('/sent', async () => 'open');
});
await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
