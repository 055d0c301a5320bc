// `fetch`, and the URLs, headers and bodies that it takes.

import type { Entry, Table } from '../../entry.js';
import {
  SAFE,
  STRING,
  classes,
  demand,
  members,
  merge,
  rejects,
  runs,
  throws,
  unlessConstant,
} from '../../shorthand.js';

const ITERATOR: Entry = { instance: 'Iterator' };
const PAIRS: Table = { forEach: runs('0'), 'entries keys values': ITERATOR };

const checkUrl = (url: string, base?: string): void => demand(URL.canParse(url, base));
const checkHeader = (name: string, value = ''): void => new Headers().set(name, value);

/** Reading fails where the body has been used or the connection breaks. */
const BODY: Table = {
  'arrayBuffer blob bytes formData text': rejects('TypeError'),
  json: rejects('SyntaxError', 'TypeError'),
  clone: throws('TypeError'),
};

export const HTTP: Table = merge(
  classes('', {
    URL: { ...throws('TypeError'), ...unlessConstant([0, 1], checkUrl) },
    // A pair of the wrong length is the one way to fail.
    URLSearchParams: {
      ...throws('TypeError'),
      ...unlessConstant([0], (pairs) => new URLSearchParams(pairs)),
      iterates: ['0'],
      safeFor: { index: 0, types: ['string', 'nullish', 'record'] },
    },
    Headers: { ...throws('TypeError'), ...unlessConstant([0], (headers) => new Headers(headers)) },
    Request: { ...throws('TypeError'), ...unlessConstant([0, 1], (url, init) => new Request(url, init)) },
    Response: {
      ...throws('RangeError', 'TypeError'),
      ...unlessConstant([1], (init) => new Response('', init)),
    },
    'Blob File FormData': SAFE,
  }),
  members('URL', { '.canParse .parse .createObjectURL .revokeObjectURL': SAFE, '#toJSON #toString': STRING }),
  members('URLSearchParams#', { ...PAIRS, 'append delete get getAll has set sort': SAFE, toString: STRING }),
  members('FormData#', { ...PAIRS, 'append delete get getAll has set': SAFE }),
  members('Headers#', {
    ...PAIRS,
    getSetCookie: SAFE,
    'delete get has': { ...throws('TypeError'), ...unlessConstant([0], checkHeader) },
    'append set': { ...throws('TypeError'), ...unlessConstant([0, 1], checkHeader) },
  }),
  {
    fetch: {
      // The `DOMException` comes from a signal in the options.
      ...rejects('DOMException', 'TypeError'),
      throwsByType: { index: 1, errors: { nullish: ['TypeError'] } },
      instance: 'Response',
    },
  },
  members('Request#', BODY),
  members('Response#', BODY),
  members('Response.', {
    error: { instance: 'Response' },
    'json redirect': { ...throws('RangeError', 'TypeError'), instance: 'Response' },
  }),
  members('Blob#', { 'slice stream': SAFE, 'arrayBuffer bytes text': rejects('DOMException') }),
);
