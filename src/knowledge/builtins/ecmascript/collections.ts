// Maps, sets and weak references.

import type { Table } from '../../entry.js';
import { RETURNS_THIS, SAFE, classes, members, merge, runs, runsLater, visits } from '../../shorthand.js';

/** The elements of a map are its values, not its pairs. */
export const COLLECTIONS: Table = merge(
  classes('', {
    'Map WeakMap': { iterates: ['0'], elements: ['0[][]'] },
    'Set WeakSet': { iterates: ['0'], elements: ['0[]'] },
    WeakRef: { elements: ['0'] },
    FinalizationRegistry: runsLater('0'),
  }),
  ...['Map#', 'WeakMap#'].map((prefix) =>
    members(prefix, {
      'has delete': SAFE,
      get: { returns: ['this[]'] },
      set: { ...RETURNS_THIS, stores: ['1'] },
    }),
  ),
  ...['Set#', 'WeakSet#'].map((prefix) =>
    members(prefix, { 'has delete': SAFE, add: { ...RETURNS_THIS, stores: ['0'] } }),
  ),
  members('Map', {
    '.groupBy': { ...runs('1', '0[]'), iterates: ['0'], instance: 'Map' },
    '#clear': SAFE,
    '#forEach': visits('0', 'this[]'),
    '#keys #entries': { instance: 'Iterator' },
    '#values': { elements: ['this[]'], instance: 'Iterator' },
  }),
  members('Set#', {
    'clear isDisjointFrom isSubsetOf isSupersetOf': SAFE,
    forEach: visits('0', 'this[]', 'this[]'),
    entries: { instance: 'Iterator' },
    'keys values': { elements: ['this[]'], instance: 'Iterator' },
    'difference intersection symmetricDifference union': { elements: ['this[]', '0[]'], instance: 'Set' },
  }),
  members('WeakRef#', { deref: { returns: ['this[]'] } }),
  // Registering a target as its own held value is a fault like a wrong type.
  members('FinalizationRegistry#', { 'register unregister': SAFE }),
);
