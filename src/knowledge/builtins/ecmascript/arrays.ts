// Arrays, typed arrays and their buffers.

import type { Entry, Table } from '../../entry.js';
import { misuse } from '../../failure.js';
import {
  FOLDS,
  RETURNS_THIS,
  SAFE,
  classes,
  demandSize,
  localized,
  members,
  merge,
  runs,
  throws,
  unlessConstant,
  visits,
} from '../../shorthand.js';

const TYPED_ARRAYS = `Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array
  Float16Array Float32Array Float64Array BigInt64Array BigUint64Array`;
const VIEW_TYPES = 'Int8 Uint8 Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64';

const CHANGES: Entry = { operates: { set: 'this' } };
const MAPS = runs('0', 'this[]');
const VISITS = visits('0', 'this[]');
const COMPARES: Entry = { ...visits('0', 'this[]', 'this[]'), coerces: ['this[]'] };

/** The methods that arrays and typed arrays have in common. */
function listMethods(owner: string): Table {
  const copy: Entry = { elements: ['this[]'], instance: owner };
  return members(`${owner}#`, {
    'includes indexOf lastIndexOf': SAFE,
    at: { returns: ['this[]'] },
    'keys entries': { instance: 'Iterator' },
    values: { elements: ['this[]'], instance: 'Iterator' },
    'join toString': { coerces: ['this[]'], instance: 'String' },
    toLocaleString: localized(0, (locales, options) => (0).toLocaleString(locales, options)),
    'copyWithin reverse': { ...CHANGES, ...RETURNS_THIS },
    fill: { ...CHANGES, ...RETURNS_THIS, stores: ['0'] },
    'slice toReversed': copy,
    with: {
      ...copy,
      ...throws(misuse('RangeError', 'the index is out of range')),
      elements: ['this[]', '1'],
    },
    'every some forEach findIndex findLastIndex': VISITS,
    'find findLast': { ...VISITS, returns: ['this[]'] },
    filter: { ...VISITS, ...copy },
    map: { ...MAPS, elements: ['0()'], instance: owner },
    sort: { ...CHANGES, ...COMPARES, ...RETURNS_THIS },
    toSorted: { ...COMPARES, ...copy },
    'reduce reduceRight': FOLDS,
  });
}

const SIZED: Entry = {
  ...throws(misuse('RangeError', 'the length is not a valid one')),
  ...unlessConstant([0], demandSize),
};

export const ARRAYS: Table = merge(
  classes('', {
    Array: {
      ...SIZED,
      throwsUpToArity: 1,
      safeFor: { index: 0, types: ['string', 'boolean', 'bigint', 'nullish', 'array', 'size'] },
    },
  }),
  members('Array.', {
    isArray: SAFE,
    of: { elements: ['0...'], instance: 'Array' },
    from: { ...runs('1', '0[]'), iterates: ['0'], elements: ['0[]', '1()'], instance: 'Array' },
    fromAsync: {
      promise: true,
      iterates: ['0'],
      adopts: ['0[]', '1()'],
      callbacks: [{ callee: '1', when: 'promise', receives: ['0[]!'] }],
      instance: 'Array',
    },
  }),
  listMethods('Array'),
  members('Array#', {
    'push unshift': { ...CHANGES, stores: ['0...'] },
    'pop shift': { ...CHANGES, returns: ['this[]'] },
    splice: { ...CHANGES, stores: ['2...'], elements: ['this[]'], instance: 'Array' },
    toSpliced: { elements: ['this[]', '2...'], instance: 'Array' },
    concat: { elements: ['this[]', '0...', '0...[]'], instance: 'Array' },
    flat: { instance: 'Array' },
    flatMap: { ...MAPS, elements: ['0()', '0()[]'], instance: 'Array' },
  }),

  members('', {
    [TYPED_ARRAYS]: {
      ...SIZED,
      iterates: ['0'],
      safeFor: { index: 0, types: ['array', 'size'] },
      instance: 'TypedArray',
    },
  }),
  ...TYPED_ARRAYS.split(/\s+/).map((name) =>
    members(`${name}.`, {
      of: { instance: 'TypedArray' },
      from: { ...runs('1', '0[]'), iterates: ['0'], instance: 'TypedArray' },
    }),
  ),
  listMethods('TypedArray'),
  members('TypedArray#', {
    set: throws(misuse('RangeError', 'the values do not fit')),
    subarray: { instance: 'TypedArray' },
  }),

  classes('', {
    'ArrayBuffer SharedArrayBuffer': {
      ...throws(misuse('RangeError', 'the length is not a valid one')),
      ...unlessConstant([0, 1], (size, options) => [size, options].forEach(demandSize)),
    },
    DataView: {
      ...throws(misuse('RangeError', 'the view does not fit in the buffer')),
      ...unlessConstant([1, 2], (offset, length) => new DataView(new ArrayBuffer(0), offset, length)),
    },
  }),
  members('ArrayBuffer', {
    '.isView #slice': SAFE,
    '#resize #transfer #transferToFixedLength': throws(
      misuse('RangeError', 'the length is not a valid one'),
      misuse('TypeError', 'the buffer is detached, or has a fixed size'),
    ),
  }),
  members('SharedArrayBuffer#', {
    slice: SAFE,
    grow: throws(
      misuse('RangeError', 'the length is not a valid one'),
      misuse('TypeError', 'the buffer is detached, or has a fixed size'),
    ),
  }),
  members('DataView#get', { [VIEW_TYPES]: throws(misuse('RangeError', 'the index is out of range')) }),
  members('DataView#set', { [VIEW_TYPES]: throws(misuse('RangeError', 'the index is out of range')) }),
  members('Atomics.', {
    'add and compareExchange exchange load notify or store sub xor': throws(
      misuse('RangeError', 'the index is out of range'),
    ),
    'wait waitAsync': throws(
      misuse('RangeError', 'the index is out of range'),
      misuse('TypeError', 'the array is not shared, or this thread may not wait'),
    ),
    isLockFree: SAFE,
  }),
);
