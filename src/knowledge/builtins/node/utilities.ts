// Node's assertions, events, timers and `util`.

import { styleText } from 'node:util';
import type { Entry, Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import {
  RETURNS_THIS,
  SAFE,
  STRING,
  classes,
  demandSize,
  formats,
  members,
  merge,
  rejects,
  runs,
  runsLater,
  throws,
  unlessConstant,
} from '../../shorthand.js';

const FAILED = misuse('AssertionError:ERR_ASSERTION', 'the assertion fails');

function asserts(...message: number[]): Entry {
  return { ...throws(FAILED), message, raises: message.map(String) };
}

/** It rejects only through a signal in the options at `index`. */
function abortable(index: number): Entry {
  return {
    ...rejects(surroundings('Error:ABORT_ERR', 'the signal aborts the wait')),
    safeFor: { index, types: ['nullish'] },
  };
}

export const UTILITIES: Table = merge(
  { assert: asserts(1) },
  members('assert.', {
    [`deepEqual deepStrictEqual doesNotMatch equal match notDeepEqual notDeepStrictEqual notEqual notStrictEqual
      partialDeepStrictEqual strictEqual`]: asserts(2),
    'ok strict': asserts(1),
    fail: asserts(0, 2),
    ifError: throws(FAILED),
    // An error that the validator throws, or that is not the expected one, comes out as it is.
    throws: { ...throws(FAILED), ...runs('1') },
    doesNotThrow: { ...throws(FAILED), ...runs('0') },
    rejects: { ...rejects(FAILED), callbacks: ['0', '1'].map((callee) => ({ callee, when: 'promise' })) },
    doesNotReject: {
      ...rejects(FAILED),
      callbacks: [{ callee: '0', when: 'promise' }],
      adopts: ['0', '0()'],
    },
    AssertionError: { instance: 'AssertionError' },
  }),

  classes('events.', { EventEmitter: SAFE }),
  members('events.', {
    getEventListeners: SAFE,
    // They pass on whatever is emitted as an `error`.
    once: {
      ...rejects(
        rarely(surroundings('Error:ABORT_ERR', 'the signal aborts the wait')),
        surroundings('Error', 'the emitter emits an error'),
      ),
      open: 'rejects',
    },
    on: {
      ...throws(surroundings('Error:ABORT_ERR', 'the signal aborts the wait')),
      safeFor: { index: 2, types: ['nullish'] },
      iterationThrows: [surroundings('Error', 'the emitter emits an error')],
      open: 'iterationThrows',
    },
  }),
  members('events.EventEmitter#', {
    'addListener on once prependListener prependOnceListener': { ...RETURNS_THIS, ...runsLater('1') },
    'off removeAllListeners removeListener': RETURNS_THIS,
    'eventNames getMaxListeners listenerCount listeners rawListeners': SAFE,
    setMaxListeners: {
      ...RETURNS_THIS,
      ...throws(misuse('RangeError', 'the limit is negative')),
      ...unlessConstant([0], demandSize),
    },
    emit: { open: 'throws' },
  }),

  members('timers.', {
    'clearImmediate clearInterval clearTimeout': SAFE,
    'setImmediate setInterval setTimeout': runsLater('0'),
  }),
  members('Timeout#', { 'close ref refresh unref': RETURNS_THIS, hasRef: SAFE }),
  members('Immediate#', { 'ref unref': RETURNS_THIS, hasRef: SAFE }),
  members('timers/promises.', {
    setTimeout: { ...abortable(2), resolves: ['1'] },
    setImmediate: { ...abortable(1), resolves: ['0'] },
    setInterval: { iterationThrows: [surroundings('Error:ABORT_ERR', 'the signal aborts the wait')] },
  }),

  members('util.', {
    'callbackify inherits isDeepStrictEqual parseEnv': SAFE,
    'debug debuglog': { returnsFunction: formats(0) },
    styleText: {
      ...STRING,
      ...throws(misuse('TypeError', 'the format is not a known one')),
      ...unlessConstant([0], (format) => styleText(format, '')),
    },
    deprecate: { returns: ['0'] },
    format: { ...STRING, ...formats(0) },
    formatWithOptions: { ...STRING, ...formats(1) },
    'inspect stripVTControlCharacters toUSVString': STRING,
    parseArgs: throws(input('TypeError', 'an argument is unknown, or lacks its value')),
    getSystemErrorName: throws(misuse('RangeError', "the number is not an error's")),
  }),
  members('util.types.', {
    [`isAnyArrayBuffer isArrayBuffer isArrayBufferView isAsyncFunction isBoxedPrimitive isDataView isDate
      isGeneratorFunction isGeneratorObject isMap isNativeError isPromise isProxy isRegExp isSet
      isSharedArrayBuffer isTypedArray isUint8Array isWeakMap isWeakSet`]: SAFE,
  }),
);
