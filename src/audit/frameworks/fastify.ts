import { HTTP_METHODS, STATUS_MEMBERS, type Framework } from './framework.js';

export const FASTIFY: Framework = {
  title: 'Fastify',
  router: {
    apps: { fastify: ['', 'fastify'] },
    routers: {},
    types: { packages: /^fastify\b/, names: /^FastifyInstance$/ },
    parameter: /^(?:fastify|app|server)$/,
    loader: { package: '@fastify/autoload', file: /(?:^|\/)routes(\/.*)\/[^/]+$/ },
    isScoped: true,
    completedBy: ['register', 'after'],
    verbs: HTTP_METHODS,
    methods: {
      route: 'describe',
      register: 'plugin',
      addHook: 'hook',
      setErrorHandler: 'catch',
      withTypeProvider: 'self',
      decorate: 'self',
    },
    hooks: ['onRequest', 'preParsing', 'preValidation', 'preHandler', 'preSerialization', 'onSend'],
    sharing: ['fastify-plugin'],
    errorParameters: [{ next: 2 }, { next: 3 }, { next: 1, method: 'send' }],
    errorHandler: { passesTo: { next: 2, method: 'send' } },
    statusErrors: { members: STATUS_MEMBERS, throwers: /^(?:http-errors|@fastify\/(?:error|sensible))\b/ },
  },
};
