// `fetch`, and the URLs, headers and bodies that it takes.

import { RECEIVER, type Entry, type Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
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
} from '../../shorthand.js';

const ITERATOR: Entry = { instance: 'Iterator' };
const PAIRS: Table = { forEach: visits('0'), 'entries keys values': ITERATOR };

const checkUrl = (url: string, base?: string): void => demand(URL.canParse(url, base));
const checkHeader = (name: string, value = ''): void => new Headers().set(name, value);

/** A signal gives its reason, which is one of the first two unless the project chose another. */
const ABORTED = [
  surroundings('DOMException:AbortError', 'the request is aborted'),
  surroundings('DOMException:TimeoutError', 'the request times out'),
  rarely(surroundings('DOMException', "the request's signal aborts it")),
];

/** Reading fails where the body has been used, the connection breaks, or the request is aborted. */
function body(className: string): Table {
  const reads: Entry = {
    promise: true,
    abortable: true,
    open: 'rejects',
    hookedBy: ['ReadableStream', 'TransformStream'],
  };
  return members(`${className}#`, {
    'arrayBuffer blob bytes formData text': {
      ...reads,
      rejects: [
        rarely(surroundings('DOMException', 'the request is aborted')),
        surroundings('TypeError', 'the connection breaks while the body is read'),
      ],
    },
    json: {
      ...reads,
      isData: true,
      rejects: [
        rarely(surroundings('DOMException', 'the request is aborted')),
        input('SyntaxError', 'the body is not valid JSON'),
        surroundings('TypeError', 'the connection breaks while the body is read'),
      ],
    },
    clone: { ...throws(misuse('TypeError', 'the body has been read, or is locked')), instance: className },
  });
}

/** The headers of a fetched response cannot be changed. */
function changesHeaders(needs: number[]): Entry {
  const byState: Entry['byState'] = {
    failures: [misuse('TypeError', 'the headers cannot be changed')],
    unless: { index: RECEIVER, types: ['constructed'] },
  };
  return {
    ...throws(rarely(input('TypeError', 'a header has a character that is not allowed'))),
    ...unlessConstant(needs, checkHeader),
    byState,
  };
}

export const HTTP: Table = merge(
  classes('', {
    URL: {
      ...throws(input('TypeError:ERR_INVALID_URL', 'the text is not a valid URL')),
      ...unlessConstant([0, 1], checkUrl),
      ownData: { index: 1, types: ['ownLocation'] },
    },
    // A pair of the wrong length is the one way to fail.
    URLSearchParams: {
      ...throws(misuse('TypeError', 'a pair does not have two items')),
      ...unlessConstant([0], (pairs) => new URLSearchParams(pairs)),
      iterates: ['0'],
      safeFor: { index: 0, types: ['string', 'nullish', 'record'] },
    },
    Headers: {
      ...throws(rarely(input('TypeError', 'a header has a character that is not allowed'))),
      ...unlessConstant([0], (headers) => new Headers(headers)),
    },
    Request: {
      ...throws(rarely(input('TypeError', 'the URL or an option is not valid'))),
      ...unlessConstant([0, 1], (url, init) => new Request(url, init)),
    },
    Response: {
      ...throws(
        misuse('RangeError', 'the status is out of range'),
        misuse('TypeError', 'a header is not valid, or the status allows no body'),
      ),
      ...unlessConstant([1], (init) => new Response('', init)),
      // A stream may be locked or already read.
      byState: {
        failures: [misuse('TypeError', 'the body has been read, or is locked')],
        unless: { index: 0, types: ['string', 'nullish', 'array', 'constructed'] },
      },
    },
    'Blob File': SAFE,
    FormData: {
      ...throws(
        misuse('DOMException', 'the button belongs to another form'),
        misuse('TypeError', 'the element is not a submit button'),
      ),
      safeFor: { index: 1, types: ['nullish'] },
    },
  }),
  members('URL', { '.canParse .parse .createObjectURL .revokeObjectURL': SAFE, '#toJSON #toString': STRING }),
  members('URLSearchParams#', { ...PAIRS, 'append delete get getAll has set sort': SAFE, toString: STRING }),
  members('FormData#', { ...PAIRS, 'append delete get getAll has set': SAFE }),
  members('Headers#', {
    ...PAIRS,
    getSetCookie: SAFE,
    'get has': {
      ...throws(misuse('TypeError', "the header's name is not valid")),
      ...unlessConstant([0], checkHeader),
    },
    delete: changesHeaders([0]),
    'append set': changesHeaders([0, 1]),
  }),
  {
    fetch: {
      // A signal comes in the options, or with a `Request`.
      ...rejects(surroundings('TypeError', 'the server cannot be reached'), ...ABORTED),
      abortable: true,
      throwsByType: {
        index: 1,
        errors: { nullish: [surroundings('TypeError', 'the server cannot be reached')] },
      },
      byState: { failures: ABORTED, unless: { index: 0, types: ['string', 'url'] } },
      instance: 'Response',
    },
  },
  body('Request'),
  body('Response'),
  members('Response.', {
    error: { instance: 'Response' },
    redirect: {
      ...throws(
        misuse('RangeError', 'the status is out of range'),
        input('TypeError', 'the text is not an absolute URL'),
      ),
      instance: 'Response',
    },
    json: {
      ...throws(
        misuse('RangeError', 'the status is out of range'),
        misuse('TypeError', 'the value cannot be turned into JSON'),
      ),
      serializes: ['0'],
      instance: 'Response',
    },
  }),
  members('Blob#', {
    'slice stream': SAFE,
    'arrayBuffer bytes text': rejects(
      surroundings('DOMException', 'the file behind the blob cannot be read'),
    ),
  }),
);
