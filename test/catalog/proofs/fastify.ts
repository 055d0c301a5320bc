import Fastify, { type FastifyReply } from 'fastify';
import { boom } from './support/setting';

const server = Fastify();
const replies: FastifyReply[] = [];
await new Promise<void>((arrived) => {
  server.get('/', (_, reply) => void (replies.push(reply), arrived()));
  void server.inject('/');
});
const [reply] = replies;

export const fails = {
  duplicate: () => Fastify().get('/', boom).get('/', boom),
  assigned: () => void (reply.statusCode = 1),
  started: () => server.addHook('onRequest', boom),
};

export const codes = {
  FST_ERR_BAD_STATUS_CODE: () => void reply.code(1),
  FST_ERR_REP_INVALID_PAYLOAD_TYPE: () => void reply.type('text/plain').send({}),
};

export const quiet = {
  create: () => void Fastify(),
  code: () => void reply.code(404).header('name', 'value'),
};

export const unknown = {
  plugin: () =>
    Fastify()
      .register(async () => boom())
      .ready(),
};

export const subjects = { reply };
