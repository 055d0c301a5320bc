// Express. What becomes of a route's errors is the audit's to say.

import {
  BAD_STATUS,
  checkStatus,
  HEADERS_SENT,
  SETS_HEADER,
  UNLESS_SENT,
} from '../../builtins/node/network.js';
import type { Entry } from '../../entry.js';
import { misuse } from '../../failure.js';
import {
  OPEN,
  RETURNS_THIS,
  SAFE,
  demand,
  manages,
  runsLater,
  throws,
  unlessConstant,
} from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const PLAIN_PATH = /^(?:[\w /.-]|:[a-z_]\w*)*$/i;

/** A path is compiled at once. */
const ROUTES: Entry = {
  ...RETURNS_THIS,
  ...manages('0...'),
  ...throws(misuse('TypeError', 'the path or a handler is not valid')),
  ...unlessConstant([0], (path) => demand(PLAIN_PATH.test(path))),
  safeFor: { index: 0, types: ['function', 'regexp'] },
};

const TAKES_STATUS: Entry = {
  ...throws(BAD_STATUS),
  ...unlessConstant([0], checkStatus),
};

export const EXPRESS: CatalogPackage = {
  versions: { express: '>=4 <6', 'express-serve-static-core': '>=4 <6' },
  spellings: [[/^\.e\./, '.']],
  entries: {
    '.': {
      default: { instance: 'Application' },
      Router: { instance: 'Router' },
      'json raw static text urlencoded': {
        ...throws(misuse('TypeError', 'an option is not valid')),
        ...unlessConstant([0, 1], (first, second) => demand(typeof first !== 'object' && !second)),
      },
    },
    'Application# IRouter# Router# IRoute#': {
      'all delete get head options param patch post put use': ROUTES,
      route: { ...ROUTES, returns: undefined, instance: 'IRoute' },
    },
    'Application#': {
      'disable disabled enable enabled': SAFE,
      // Version 4 refuses both.
      'get:router set:router': OPEN,
      set: {
        ...RETURNS_THIS,
        ...throws(misuse('TypeError', "the setting's value is not valid")),
        ...unlessConstant([0], (name) => demand(!/^(?:etag|query parser|trust proxy)$/.test(name))),
      },
      listen: {
        ...runsLater('last'),
        ...throws(misuse('RangeError:ERR_SOCKET_BAD_PORT', 'the port is out of range')),
        instance: 'http.Server',
      },
    },
    'Request#': {
      'accepts acceptsEncodings acceptsLanguages is': SAFE,
      'get header': {
        ...throws(misuse('TypeError', 'the name is empty')),
        ...unlessConstant([0], (name) => demand(!!name)),
      },
      // Version 5 has only a getter.
      'set:query': OPEN,
    },
    'Response#': {
      get: SAFE,
      // Version 4 raises this one later, when the response is sent.
      status: { ...RETURNS_THIS, ...TAKES_STATUS },
      sendStatus: { ...TAKES_STATUS, ...UNLESS_SENT },
      'json jsonp send': {
        ...throws(misuse('TypeError', 'the value holds a cycle or a bigint')),
        ...UNLESS_SENT,
        serializes: ['0'],
        safeFor: { index: 0, types: ['string', 'boolean', 'number', 'nullish', 'plainData'] },
      },
      'append header set': { ...RETURNS_THIS, ...SETS_HEADER },
      'attachment clearCookie contentType links location type vary': {
        ...RETURNS_THIS,
        ...throws(HEADERS_SENT, misuse('TypeError', "the header's value is not valid")),
      },
      'cookie redirect': throws(
        misuse('Error', 'the headers have been sent, or a signed cookie has no secret'),
        misuse('TypeError', 'the name, the value or an option is not valid'),
      ),
      'download sendFile': {
        ...throws(misuse('TypeError', 'the path is missing or is not absolute')),
        ...runsLater('last'),
      },
    },
  },
};
