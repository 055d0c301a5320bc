// Web streams. They fail with whatever their source or sink does, and refuse most calls while they are locked.

import type { Entry, Table } from '../../entry.js';
import { input, misuse, surroundings } from '../../failure.js';
import { SAFE, classes, members, merge, rejects, runs, throws, unlessConstant } from '../../shorthand.js';

const NEEDS_UNLOCKED = throws(misuse('TypeError', 'the stream is locked or released'));
const PASSES_FAILURE: Entry = {
  ...rejects(misuse('TypeError', 'the stream is locked or released')),
  open: 'rejects',
};

/** `start` runs at once. The stream takes the errors of the other functions. */
const STARTS: Entry = {
  ...runs('0.start'),
  ...throws(misuse('RangeError', 'the high-water mark is not valid')),
  safeFor: { index: 1, types: ['nullish'] },
};

export const WEB_STREAMS: Table = merge(
  classes('', {
    'ReadableStream TransformStream WritableStream': STARTS,
    'CompressionStream DecompressionStream TextEncoderStream': SAFE,
    TextDecoderStream: {
      ...throws(input('RangeError', 'the encoding is not supported')),
      ...unlessConstant([0], (label) => new TextDecoder(label)),
    },
  }),
  members('ReadableStream#', {
    getReader: { ...NEEDS_UNLOCKED, instance: 'ReadableStreamDefaultReader' },
    'pipeThrough tee': NEEDS_UNLOCKED,
    'cancel pipeTo': PASSES_FAILURE,
  }),
  members('ReadableStreamDefaultReader#', { 'cancel read': PASSES_FAILURE, releaseLock: SAFE }),
  members('ReadableStreamDefaultController#', {
    'close enqueue': throws(surroundings('TypeError', 'the stream is closed')),
    error: SAFE,
  }),
  members('WritableStream#', {
    getWriter: { ...NEEDS_UNLOCKED, instance: 'WritableStreamDefaultWriter' },
    'abort close': PASSES_FAILURE,
  }),
  members('WritableStreamDefaultWriter#', { 'abort close write': PASSES_FAILURE, releaseLock: SAFE }),
  members('TransformStreamDefaultController#', {
    enqueue: throws(surroundings('TypeError', 'the stream is closed')),
    'error terminate': SAFE,
  }),
);
