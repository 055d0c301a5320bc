// Fastify. What becomes of a route's errors is the audit's to say.

import type { Entry } from '../../entry.js';
import { SAFE, demand, manages, rejectsAtLeast, throws, unlessConstant } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** It refuses a duplicate, and anything once the server has started. `onRoute` hooks run at once. */
const REGISTERS: Entry = { ...throws('Error', 'FastifyError'), open: 'throws', hookedBy: ['register'] };

export const FASTIFY: CatalogPackage = {
  versions: { fastify: '>=4 <6' },
  entries: {
    '.': {
      'default fastify': {
        ...throws('Error'),
        safeFor: { index: 0, types: ['nullish'] },
        instance: 'FastifyInstance',
      },
    },
    'FastifyInstance#': {
      'addHook all decorate decorateReply decorateRequest delete get head options patch post put register setErrorHandler setNotFoundHandler':
        { ...REGISTERS, ...manages('last') },
      route: { ...REGISTERS, ...manages('0.handler') },
      // They load the plugins.
      'close inject listen ready': rejectsAtLeast('Error'),
    },
    'FastifyReply#': {
      'getHeader getHeaders hasHeader removeHeader': SAFE,
      'code status set:statusCode': {
        ...throws('FastifyError:FST_ERR_BAD_STATUS_CODE'),
        ...unlessConstant([0], (code: number) => demand(code >= 100 && code < 600)),
      },
      // A bad header is raised later, when the reply is sent.
      'header headers type': {
        ...throws('TypeError'),
        ...unlessConstant([0, 1], (...parts) => demand(!/[^ -~]|\\/.test(JSON.stringify(parts)))),
      },
      send: {
        ...throws('FastifyError:FST_ERR_REP_INVALID_PAYLOAD_TYPE'),
        safeFor: { index: 0, types: ['string', 'nullish'] },
      },
    },
  },
};
