// Fastify. What becomes of a route's errors is the audit's to say.

import type { Entry } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import { SAFE, demand, manages, rejectsAtLeast, throws, unlessConstant } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** It refuses a duplicate, and anything once the server has started. `onRoute` hooks run at once. */
const REGISTERS: Entry = {
  ...throws(
    misuse('Error', 'it is a duplicate, or the server has started'),
    misuse('FastifyError', 'it is a duplicate, or the server has started'),
  ),
  open: 'throws',
  hookedBy: ['register'],
};

export const FASTIFY: CatalogPackage = {
  versions: { fastify: '>=4 <6' },
  entries: {
    '.': {
      'default fastify': {
        ...throws(misuse('Error', 'an option is not valid')),
        safeFor: { index: 0, types: ['nullish'] },
        instance: 'FastifyInstance',
      },
    },
    'FastifyInstance#': {
      'addHook all decorate decorateReply decorateRequest delete get head options patch post put register setErrorHandler setNotFoundHandler':
        { ...REGISTERS, ...manages('last') },
      route: { ...REGISTERS, ...manages('0.handler') },
      // They load the plugins.
      'close inject listen ready': rejectsAtLeast(
        surroundings('Error', 'a plugin fails to load, or the port cannot be used'),
      ),
    },
    'FastifyReply#': {
      'getHeader getHeaders hasHeader removeHeader': SAFE,
      'code status set:statusCode': {
        ...throws(misuse('FastifyError:FST_ERR_BAD_STATUS_CODE', 'the status code is not valid')),
        ...unlessConstant([0], (code: number) => demand(code >= 100 && code < 600)),
      },
      // A bad header is raised later, when the reply is sent.
      'header headers type': {
        ...throws(rarely(input('TypeError', 'a header has a character that is not allowed'))),
        ...unlessConstant([0, 1], (...parts) => demand(!/[^ -~]|\\/.test(JSON.stringify(parts)))),
      },
      send: {
        ...throws(
          misuse('FastifyError:FST_ERR_REP_INVALID_PAYLOAD_TYPE', "the payload's type cannot be sent"),
        ),
        safeFor: { index: 0, types: ['string', 'nullish'] },
      },
    },
  },
};
