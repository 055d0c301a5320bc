// Koa's context, whose types declare its setters as fields. What becomes of a route's errors is the audit's to say.

import type { Entry } from '../../entry.js';
import { input, misuse, rarely } from '../../failure.js';
import { SAFE, demand, throws, unlessConstant } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** An error among the arguments is thrown in place of a new one. */
const REFUSES: Entry = {
  ...throws(input('http-errors.HttpError', 'the request is refused')),
  message: [0, 1],
  raises: ['0', '1', '2'],
};

export const KOA: CatalogPackage = {
  versions: { koa: '>=2 <4' },
  spellings: [[/^\.Application\./, '.']],
  entries: {
    'BaseContext#': { throw: REFUSES, assert: { ...REFUSES, message: [1, 2], raises: ['1', '2'] } },
    'ContextDelegatedRequest#': { get: SAFE },
    'ContextDelegatedResponse# ExtendableContext#': {
      'set:status': {
        ...throws(misuse('AssertionError', 'the status code is not valid')),
        ...unlessConstant([0], (code: number) =>
          demand(Number.isInteger(code) && code >= 100 && code <= 999),
        ),
      },
      'set:etag': {
        ...throws(rarely(input('TypeError:ERR_INVALID_CHAR', 'the tag has a character that is not allowed'))),
        ...unlessConstant([0], (tag) => demand(!/[^ -~]/.test(tag))),
      },
    },
  },
};
