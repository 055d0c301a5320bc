// The globals that browsers and Node share: timers, the console, events, text coding, crypto.

import type { Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import {
  SAFE,
  STRING,
  classes,
  demandSize,
  formats,
  members,
  merge,
  rejects,
  runsLater,
  throws,
  unlessConstant,
} from '../../shorthand.js';

const LISTENS = runsLater('1', '1.handleEvent');

export const PLATFORM: Table = merge(
  members('', {
    'setTimeout setInterval setImmediate queueMicrotask requestAnimationFrame': runsLater('0'),
    'clearTimeout clearInterval clearImmediate cancelAnimationFrame removeEventListener': SAFE,
    addEventListener: LISTENS,
    atob: {
      ...STRING,
      ...throws(input('DOMException:InvalidCharacterError', 'the text is not valid base64')),
      ...unlessConstant([0], (text) => atob(text)),
    },
    btoa: {
      ...STRING,
      ...throws(input('DOMException:InvalidCharacterError', 'the text has a character outside Latin-1')),
      ...unlessConstant([0], (text) => btoa(text)),
    },
    structuredClone: {
      ...throws(misuse('DOMException:DataCloneError', 'the value cannot be cloned')),
      ...unlessConstant([0], (value) => structuredClone(value)),
      copies: ['0'],
      byState: {
        failures: [misuse('DOMException:DataCloneError', 'a value has been transferred before')],
        unless: { index: 1, types: ['nullish'] },
      },
      safeFor: { index: 0, types: ['string', 'number', 'boolean', 'bigint', 'nullish'] },
    },
  }),
  members('console.', {
    'clear count countReset dir groupEnd table time timeEnd timeLog': SAFE,
    'debug dirxml error group groupCollapsed info log trace warn': formats(0),
    assert: formats(1),
  }),
  members('performance.', {
    'now clearMarks clearMeasures getEntries getEntriesByName getEntriesByType toJSON': SAFE,
    mark: {
      ...throws(
        misuse('DOMException', 'the detail cannot be cloned'),
        misuse('TypeError', 'the options are not valid'),
      ),
      safeFor: { index: 1, types: ['nullish'] },
    },
    measure: throws(
      misuse('DOMException', 'there is no mark of that name'),
      misuse('TypeError', 'the options are not valid'),
    ),
  }),

  classes('', {
    'AbortController CustomEvent DOMException Event EventTarget TextEncoder': SAFE,
    TextDecoder: {
      ...throws(input('RangeError', 'the encoding is not supported')),
      ...unlessConstant([0], (label) => new TextDecoder(label)),
    },
  }),
  members('TextEncoder#', { encode: { instance: 'TypedArray' }, encodeInto: SAFE }),
  // Only a `fatal` decoder throws, which the call does not show.
  members('TextDecoder#', {
    decode: {
      ...STRING,
      ...throws(rarely(input('TypeError', 'the bytes are not valid for a fatal decoder'))),
    },
  }),

  // The errors of listeners are reported to the host, not thrown to whoever dispatches.
  members('AbortController#', { abort: SAFE }),
  members('AbortSignal', {
    '.abort .any': { instance: 'AbortSignal' },
    '.timeout': {
      ...throws(misuse('RangeError', 'the delay is out of range')),
      ...unlessConstant([0], demandSize),
      instance: 'AbortSignal',
    },
    '#addEventListener': LISTENS,
    '#removeEventListener': SAFE,
    // It throws the signal's reason, which can be any value.
    '#throwIfAborted': {
      ...throws(surroundings('DOMException', 'the signal has been aborted')),
      open: 'throws',
    },
  }),
  members('EventTarget#', {
    addEventListener: LISTENS,
    removeEventListener: SAFE,
    dispatchEvent: throws(misuse('Error', 'the event is already being dispatched')),
  }),
  members('Event#', { 'composedPath preventDefault stopImmediatePropagation stopPropagation': SAFE }),

  members('Crypto#', {
    randomUUID: STRING,
    getRandomValues: {
      ...throws(misuse('DOMException', 'the array is too long, or holds no integers')),
      returns: ['0'],
    },
  }),
  members('SubtleCrypto#', {
    'decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey':
      rejects(
        input('DOMException', 'the key or the data is refused'),
        misuse('TypeError', "the algorithm's parameters are not valid"),
      ),
  }),
);
