// Node's assertions, events, timers and `util`.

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
  throws,
  unlessConstant,
} from '../../shorthand.js';

function asserts(...messages: Operand[]): Entry {
  return { ...throws('AssertionError'), raises: messages };
}

/** It rejects only through a signal in the options at `index`. */
function abortable(index: number): Entry {
  return { ...rejects('Error'), safeFor: { index, types: ['nullish'] } };
}

export const UTILITIES: Table = merge(
  { assert: asserts('1') },
  members('assert.', {
    [`deepEqual deepStrictEqual doesNotMatch equal match notDeepEqual notDeepStrictEqual notEqual notStrictEqual
      partialDeepStrictEqual strictEqual`]: asserts('2'),
    'ok strict': asserts('1'),
    fail: asserts('0', '2'),
    'doesNotThrow ifError throws': throws('AssertionError'),
    'doesNotReject rejects': rejects('AssertionError'),
    AssertionError: { instance: 'AssertionError' },
  }),

  classes('events.', { EventEmitter: SAFE }),
  members('events.', { getEventListeners: SAFE, once: rejects('Error'), on: { iterationThrows: ['Error'] } }),
  members('events.EventEmitter#', {
    'addListener off on once prependListener prependOnceListener removeAllListeners removeListener':
      RETURNS_THIS,
    'eventNames getMaxListeners listenerCount listeners rawListeners': SAFE,
    setMaxListeners: { ...RETURNS_THIS, ...throws('RangeError'), ...unlessConstant([0], demandSize) },
    emit: { open: 'throws' },
  }),

  members('timers.', {
    'clearImmediate clearInterval clearTimeout setImmediate setInterval setTimeout': SAFE,
  }),
  members('Timeout#', { 'close ref refresh unref': RETURNS_THIS, hasRef: SAFE }),
  members('Immediate#', { 'ref unref': RETURNS_THIS, hasRef: SAFE }),
  members('timers/promises.', {
    setTimeout: { ...abortable(2), resolves: ['1'] },
    setImmediate: { ...abortable(1), resolves: ['0'] },
    setInterval: { iterationThrows: ['Error'] },
  }),

  members('util.', {
    'callbackify debuglog inherits isDeepStrictEqual': SAFE,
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
  members('net.', { 'isIP isIPv4 isIPv6': SAFE }),
);
