// Koa's context, whose types declare its setters as fields. What becomes of a route's errors is the audit's to say.

import type { Entry } from '../../entry.js';
import { SAFE, demand, throws, unlessConstant } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** An error among the arguments is thrown in place of a new one. */
const REFUSES: Entry = { ...throws('http-errors.HttpError'), raises: ['0', '1', '2'] };

export const KOA: CatalogPackage = {
  versions: { koa: '>=2 <4' },
  spellings: [[/^\.Application\./, '.']],
  entries: {
    'BaseContext#': { throw: REFUSES, assert: { ...REFUSES, raises: ['1', '2'] } },
    'ContextDelegatedRequest#': { get: SAFE },
    'ContextDelegatedResponse# ExtendableContext#': {
      'set:status': {
        ...throws('AssertionError'),
        ...unlessConstant([0], (code: number) =>
          demand(Number.isInteger(code) && code >= 100 && code <= 999),
        ),
      },
      'set:etag': {
        ...throws('TypeError:ERR_INVALID_CHAR'),
        ...unlessConstant([0], (tag) => demand(!/[^ -~]/.test(tag))),
      },
    },
  },
};
