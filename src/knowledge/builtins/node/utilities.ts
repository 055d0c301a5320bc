// Node's assertions, events, timers and `util`.

import { styleText } from 'node:util';
import type { Entry, Operand, Table } from '../../entry.js';
import {
  RETURNS_THIS,
  SAFE,
  STRING,
  classes,
  demandSize,
  members,
  merge,
  rejects,
  runs,
  runsLater,
  throws,
  unlessConstant,
  withCodes,
} from '../../shorthand.js';

const FAILED = 'AssertionError:ERR_ASSERTION';

function asserts(...messages: Operand[]): Entry {
  return { ...throws(FAILED), raises: messages };
}

/** It rejects only through a signal in the options at `index`. */
function abortable(index: number): Entry {
  return { ...rejects('Error:ABORT_ERR'), safeFor: { index, types: ['nullish'] } };
}

export const UTILITIES: Table = merge(
  { assert: asserts('1') },
  members('assert.', {
    [`deepEqual deepStrictEqual doesNotMatch equal match notDeepEqual notDeepStrictEqual notEqual notStrictEqual
      partialDeepStrictEqual strictEqual`]: asserts('2'),
    'ok strict': asserts('1'),
    fail: asserts('0', '2'),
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
    once: { ...rejects(...withCodes('Error', 'ABORT_ERR')), open: 'rejects' },
    on: {
      ...throws('Error:ABORT_ERR'),
      safeFor: { index: 2, types: ['nullish'] },
      iterationThrows: ['Error'],
      open: 'iterationThrows',
    },
  }),
  members('events.EventEmitter#', {
    'addListener on once prependListener prependOnceListener': { ...RETURNS_THIS, ...runsLater('1') },
    'off removeAllListeners removeListener': RETURNS_THIS,
    'eventNames getMaxListeners listenerCount listeners rawListeners': SAFE,
    setMaxListeners: { ...RETURNS_THIS, ...throws('RangeError'), ...unlessConstant([0], demandSize) },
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
    setInterval: { iterationThrows: ['Error:ABORT_ERR'] },
  }),

  members('util.', {
    'callbackify inherits isDeepStrictEqual parseEnv': SAFE,
    'debug debuglog': { returnsFunction: SAFE },
    styleText: {
      ...STRING,
      ...throws('TypeError'),
      ...unlessConstant([0], (format) => styleText(format, '')),
    },
    deprecate: { returns: ['0'] },
    'format formatWithOptions inspect stripVTControlCharacters toUSVString': STRING,
    parseArgs: throws('TypeError'),
    getSystemErrorName: throws('RangeError'),
  }),
  members('util.types.', {
    [`isAnyArrayBuffer isArrayBuffer isArrayBufferView isAsyncFunction isBoxedPrimitive isDataView isDate
      isGeneratorFunction isGeneratorObject isMap isNativeError isPromise isProxy isRegExp isSet
      isSharedArrayBuffer isTypedArray isUint8Array isWeakMap isWeakSet`]: SAFE,
  }),
);
