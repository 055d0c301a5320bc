// `fetch`, and the URLs, headers and bodies that it takes.

import { RECEIVER, type Entry, type Table } from '../../entry.js';
import {
  SAFE,
  STRING,
  classes,
  demand,
  members,
  merge,
  rejects,
  throws,
  unlessConstant,
  visits,
  withCodes,
} from '../../shorthand.js';

const ITERATOR: Entry = { instance: 'Iterator' };
const PAIRS: Table = { forEach: visits('0'), 'entries keys values': ITERATOR };

const checkUrl = (url: string, base?: string): void => demand(URL.canParse(url, base));
const checkHeader = (name: string, value = ''): void => new Headers().set(name, value);

/** A signal gives its reason, which is one of the first two unless the project chose another. */
const ABORTED = withCodes('DOMException', 'AbortError TimeoutError');

/** Reading fails where the body has been used, the connection breaks, or the request is aborted. */
function body(className: string): Table {
  const reads: Entry = {
    promise: true,
    abortable: true,
    open: 'rejects',
    hookedBy: ['ReadableStream', 'TransformStream'],
  };
  return members(`${className}#`, {
    'arrayBuffer blob bytes formData text': { ...reads, rejects: ['DOMException', 'TypeError'] },
    json: { ...reads, isData: true, rejects: ['DOMException', 'SyntaxError', 'TypeError'] },
    clone: { ...throws('TypeError'), instance: className },
  });
}

/** The headers of a fetched response cannot be changed. */
function changesHeaders(needs: number[]): Entry {
  const byState: Entry['byState'] = {
    failures: ['TypeError'],
    unless: { index: RECEIVER, types: ['constructed'] },
  };
  return { ...throws('TypeError'), ...unlessConstant(needs, checkHeader), byState };
}

export const HTTP: Table = merge(
  classes('', {
    URL: { ...throws('TypeError:ERR_INVALID_URL'), ...unlessConstant([0, 1], checkUrl) },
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
      // A stream may be locked or already read.
      byState: {
        failures: ['TypeError'],
        unless: { index: 0, types: ['string', 'nullish', 'array', 'constructed'] },
      },
    },
    'Blob File': SAFE,
    FormData: { ...throws('DOMException', 'TypeError'), safeFor: { index: 1, types: ['nullish'] } },
  }),
  members('URL', { '.canParse .parse .createObjectURL .revokeObjectURL': SAFE, '#toJSON #toString': STRING }),
  members('URLSearchParams#', { ...PAIRS, 'append delete get getAll has set sort': SAFE, toString: STRING }),
  members('FormData#', { ...PAIRS, 'append delete get getAll has set': SAFE }),
  members('Headers#', {
    ...PAIRS,
    getSetCookie: SAFE,
    'get has': { ...throws('TypeError'), ...unlessConstant([0], checkHeader) },
    delete: changesHeaders([0]),
    'append set': changesHeaders([0, 1]),
  }),
  {
    fetch: {
      // A signal comes in the options, or with a `Request`.
      ...rejects(...ABORTED, 'TypeError'),
      abortable: true,
      throwsByType: { index: 1, errors: { nullish: ['TypeError'] } },
      byState: { failures: ABORTED, unless: { index: 0, types: ['string', 'url'] } },
      instance: 'Response',
    },
  },
  body('Request'),
  body('Response'),
  members('Response.', {
    error: { instance: 'Response' },
    redirect: { ...throws('RangeError', 'TypeError'), instance: 'Response' },
    json: { ...throws('RangeError', 'TypeError'), hooks: ['0.toJSON'], instance: 'Response' },
  }),
  members('Blob#', { 'slice stream': SAFE, 'arrayBuffer bytes text': rejects('DOMException') }),
);
