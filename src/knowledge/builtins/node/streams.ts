// Node's streams, and `readline`. A failure of the source or sink is an `error` event, which no call throws.

import type { Entry, Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import {
  RETURNS_THIS,
  SAFE,
  classes,
  members,
  merge,
  rejects,
  reports,
  runsLater,
  throws,
} from '../../shorthand.js';

/** It may run the stream's own `write` or `read`, and `data` listeners, before it returns. */
const RUNS_STREAM_CODE: Entry = { open: 'throws' };

/** It fails with whatever one of the streams fails with. */
const FAILURES = [
  surroundings('Error:ERR_STREAM_PREMATURE_CLOSE', 'a stream closes early'),
  surroundings('Error', 'a stream fails'),
];
const SETTLES: Entry = { ...rejects(...FAILURES), open: 'rejects' };

/** Streams whose sink is the system, so that writing runs none of the project's code. */
const SYSTEM_SINKS = ['fs.WriteStream#', 'http.OutgoingMessage#', 'net.Socket#'];

/** The declarations allow any chunk. */
const WRITES_BYTES: Entry = {
  ...runsLater('last'),
  ...throws(misuse('TypeError:ERR_INVALID_ARG_TYPE', 'the chunk is neither text nor bytes')),
  safeFor: { index: 0, types: ['string', 'array', 'function', 'nullish'] },
};

const ASKS: Entry = throws(misuse('Error:ERR_USE_AFTER_CLOSE', 'the interface is closed'));

export const STREAMS: Table = merge(
  classes('stream.', {
    'Duplex PassThrough Readable Transform Writable': {
      ...throws(misuse('TypeError', 'the high-water mark is not valid')),
      // The options hold the stream's functions, so only one of them can be wrong.
      onlyWith: { index: 0, option: 'highWaterMark' },
    },
  }),
  members('stream.', {
    'Readable.from': {
      defers: ['0'],
      iterationThrows: [surroundings('Error', 'the source fails')],
      instance: 'stream.Readable',
    },
    'Readable.fromWeb': throws(misuse('TypeError', 'the stream is locked')),
    'Readable.toWeb': SAFE,
    'Stream#pipe': { returns: ['0'] },
    finished: { ...reports(...FAILURES), open: 'rejects' },
    pipeline: { ...reports(...FAILURES), open: 'throws' },
  }),
  members('stream.Readable#', {
    'destroy pause resume setEncoding unpipe': RETURNS_THIS,
    isPaused: SAFE,
    toArray: SETTLES,
    'push read unshift': RUNS_STREAM_CODE,
  }),
  members('stream.Writable#', {
    destroy: RETURNS_THIS,
    cork: SAFE,
    'end uncork write': { ...RUNS_STREAM_CODE, ...runsLater('last') },
  }),
  ...SYSTEM_SINKS.map((prefix) => members(prefix, { 'end write': WRITES_BYTES })),
  members('stream/promises.', { 'finished pipeline': SETTLES }),
  members('stream/consumers.', {
    'arrayBuffer blob buffer text': SETTLES,
    json: { ...SETTLES, rejects: [...FAILURES, input('SyntaxError', 'the text is not valid JSON')] },
  }),

  ...['readline', 'readline/promises'].map((module) =>
    members(`${module}.`, {
      createInterface: {
        iterationThrows: [surroundings('Error', 'the source fails')],
        open: 'iterationThrows',
        instance: `${module}.Interface`,
      },
    }),
  ),
  members('readline.', {
    'clearLine clearScreenDown emitKeypressEvents moveCursor': SAFE,
    cursorTo: throws(misuse('TypeError', 'the position is not a number')),
  }),
  members('readline.Interface#', {
    'getPrompt setPrompt': SAFE,
    // It runs the `close` listeners.
    close: RUNS_STREAM_CODE,
    // Newer versions of Node refuse these once the interface is closed.
    'pause prompt resume write': ASKS,
    question: { ...ASKS, ...runsLater('last') },
  }),
  members('readline/promises.Interface#', {
    question: rejects(
      rarely(surroundings('Error:ABORT_ERR', 'the signal aborts the question')),
      misuse('Error:ERR_USE_AFTER_CLOSE', 'the interface is closed'),
    ),
  }),
);
