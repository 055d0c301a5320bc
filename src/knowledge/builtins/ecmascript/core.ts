// Objects, functions, errors, symbols, `Reflect` and JSON.

import type { Entry, Table } from '../../entry.js';
import { input, misuse } from '../../failure.js';
import {
  GIVES_ANYTHING,
  OPEN,
  SAFE,
  classes,
  members,
  merge,
  runs,
  throws,
  unlessConstant,
} from '../../shorthand.js';

const LISTS_KEYS: Entry = { operates: { ownKeys: '0' }, instance: 'Array' };

export const CORE: Table = merge(
  members('', {
    eval: { ...OPEN, ...throws(input('SyntaxError', 'the text is not valid JavaScript')) },
    Function: throws(input('SyntaxError', 'the text is not valid JavaScript')),
    Boolean: SAFE,
    'Proxy Proxy.revocable': GIVES_ANYTHING,
    Object: { returns: ['0'] },
    Symbol: { coerces: ['0'], gives: 'symbol' },
  }),
  classes('', {
    'Error EvalError RangeError ReferenceError SyntaxError TypeError URIError': { coerces: ['0'] },
    AggregateError: { iterates: ['0'], coerces: ['1'] },
    SuppressedError: { coerces: ['2'] },
  }),
  members('Error', { '.captureStackTrace .isError #toString': SAFE }),
  members('Boolean#', { 'toString valueOf': SAFE }),
  members('Symbol', { '.for': { coerces: ['0'], gives: 'symbol' }, '.keyFor #toString #valueOf': SAFE }),
  members('Function#', { toString: SAFE }),

  members('Object.', {
    create: {
      ...throws(misuse('TypeError', 'a descriptor is not valid')),
      safeFor: { index: 1, types: ['nullish'] },
    },
    [`is hasOwn isExtensible isFrozen isSealed getPrototypeOf
      getOwnPropertyDescriptor getOwnPropertyDescriptors`]: SAFE,
    'keys getOwnPropertyNames': LISTS_KEYS,
    getOwnPropertySymbols: { ...LISTS_KEYS, gives: 'keys' },
    'entries values': { copies: ['0'] },
    assign: { copies: ['1...'], accesses: { kind: 'set', object: '0', keys: '1...' } },
    freeze: { returns: ['0'], operates: { freeze: '0' } },
    'seal preventExtensions': { returns: ['0'] },
    // A cycle of prototypes is a fault like a wrong type. Counting it would tag most error constructors.
    setPrototypeOf: { returns: ['0'], operates: { set: '0' } },
    'defineProperty defineProperties': {
      throws: [misuse('TypeError', 'the property cannot be defined')],
      returns: ['0'],
    },
    fromEntries: { iterates: ['0'] },
    groupBy: { ...runs('1', '0[]'), iterates: ['0'], gives: 'dictionary' },
  }),
  members('Object#', {
    'hasOwnProperty isPrototypeOf propertyIsEnumerable toString': SAFE,
    toLocaleString: { coerces: ['this'] },
    valueOf: { returns: ['this'] },
  }),
  members('Reflect.', {
    [`defineProperty getOwnPropertyDescriptor getPrototypeOf isExtensible
      preventExtensions setPrototypeOf`]: SAFE,
    get: { ...GIVES_ANYTHING, accesses: { kind: 'get', object: '0', keys: '1' } },
    set: { accesses: { kind: 'set', object: '0', keys: '1' } },
    ownKeys: { ...LISTS_KEYS, gives: 'keys' },
    has: { operates: { has: '0' } },
    deleteProperty: { operates: { deleteProperty: '0' } },
  }),

  members('JSON.', {
    parse: {
      isData: true,
      ...throws(input('SyntaxError', 'the text is not valid JSON')),
      ...runs('1'),
      ...unlessConstant([0], (text) => JSON.parse(text)),
      ownData: { index: 0, types: ['serialized'] },
    },
    stringify: {
      ...throws(misuse('TypeError', 'the value holds a cycle or a bigint')),
      ...runs('1'),
      serializes: ['0'],
      safeFor: { index: 0, types: ['string', 'number', 'boolean', 'nullish', 'plainData'] },
      instance: 'String',
    },
    rawJSON: throws(input('SyntaxError', 'the text is not a JSON primitive')),
    isRawJSON: SAFE,
  }),
);
