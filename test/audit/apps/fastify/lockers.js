import { Broken, Missing, find, open } from './faults.js';

export default async function lockers(scope) {
  scope.get('/missing', async () => await find());
  scope.get('/broken', async () => await open());
  scope.setErrorHandler((error, request, reply) => {
    if (!(error instanceof Missing)) throw error;
    reply.code(404).send();
  });
  scope.register(
    async (inner) => {
      inner.addHook('preHandler', async () => await find());
      inner.get('/hooked', async () => 'open');
    },
    { prefix: '/inner' },
  );
  scope.register(async (inner) => {
    inner.setErrorHandler((error, request, reply) => void reply.send(error));
    inner.get('/sent-on', async () => await find());
    inner.get('/sent', (request, reply) => void reply.send(new Broken('Sent')));
  });
}
