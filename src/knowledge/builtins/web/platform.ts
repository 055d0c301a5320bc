// The globals that browsers and Node share: timers, the console, events, text coding, crypto.

import type { Table } from '../../entry.js';
import {
  SAFE,
  STRING,
  classes,
  demandSize,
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
      ...throws('DOMException:InvalidCharacterError'),
      ...unlessConstant([0], (text) => atob(text)),
    },
    btoa: {
      ...STRING,
      ...throws('DOMException:InvalidCharacterError'),
      ...unlessConstant([0], (text) => btoa(text)),
    },
    structuredClone: {
      ...throws('DOMException:DataCloneError'),
      ...unlessConstant([0], (value) => structuredClone(value)),
      copies: ['0'],
      byState: { failures: ['DOMException:DataCloneError'], unless: { index: 1, types: ['nullish'] } },
      safeFor: { index: 0, types: ['string', 'number', 'boolean', 'bigint', 'nullish'] },
    },
  }),
  members('console.', {
    [`assert clear count countReset debug dir dirxml error group groupCollapsed groupEnd info log table
      time timeEnd timeLog trace warn`]: SAFE,
  }),
  members('performance.', {
    'now clearMarks clearMeasures getEntries getEntriesByName getEntriesByType toJSON': SAFE,
    mark: { ...throws('DOMException', 'TypeError'), safeFor: { index: 1, types: ['nullish'] } },
    measure: throws('DOMException', 'TypeError'),
  }),

  classes('', {
    'AbortController CustomEvent DOMException Event EventTarget TextEncoder': SAFE,
    TextDecoder: { ...throws('RangeError'), ...unlessConstant([0], (label) => new TextDecoder(label)) },
  }),
  members('TextEncoder#', { encode: { instance: 'TypedArray' }, encodeInto: SAFE }),
  // Only a `fatal` decoder throws, which the call does not show.
  members('TextDecoder#', { decode: { ...STRING, ...throws('TypeError') } }),

  // The errors of listeners are reported to the host, not thrown to whoever dispatches.
  members('AbortController#', { abort: SAFE }),
  members('AbortSignal', {
    '.abort .any': { instance: 'AbortSignal' },
    '.timeout': { ...throws('RangeError'), ...unlessConstant([0], demandSize), instance: 'AbortSignal' },
    '#addEventListener': LISTENS,
    '#removeEventListener': SAFE,
    // It throws the signal's reason, which can be any value.
    '#throwIfAborted': { ...throws('DOMException'), open: 'throws' },
  }),
  members('EventTarget#', {
    addEventListener: LISTENS,
    removeEventListener: SAFE,
    dispatchEvent: throws('Error'),
  }),
  members('Event#', { 'composedPath preventDefault stopImmediatePropagation stopPropagation': SAFE }),

  members('Crypto#', { randomUUID: STRING, getRandomValues: { ...throws('DOMException'), returns: ['0'] } }),
  members('SubtleCrypto#', {
    'decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey':
      rejects('DOMException', 'TypeError'),
  }),
);
