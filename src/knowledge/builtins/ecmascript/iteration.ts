// Iterator helpers and promise combinators.

import type { Entry, Table } from '../../entry.js';
import { misuse, surroundings } from '../../failure.js';
import {
  FOLDS,
  awaits,
  demandSize,
  members,
  merge,
  throws,
  unlessConstant,
  visits,
} from '../../shorthand.js';

const CONSUMES: Entry = { ...visits('0', 'this[]'), iterates: ['this'] };
const LAZY: Entry = { defers: ['this'], instance: 'Iterator' };
const LAZY_VISIT: Entry = { ...LAZY, callbacks: [{ callee: '0', when: 'iteration', receives: ['this[]'] }] };
const COMBINES: Entry = { promise: true, iterates: ['0'] };

export const ITERATION: Table = merge(
  members('Iterator', {
    '.from': { defers: ['0'], elements: ['0[]'], instance: 'Iterator' },
    '#map': { ...LAZY_VISIT, elements: ['0()'] },
    '#filter': { ...LAZY_VISIT, elements: ['this[]'] },
    '#flatMap': { ...LAZY_VISIT, defers: ['this', '0()'], elements: ['0()[]'] },
    '#take #drop': {
      ...LAZY,
      ...throws(misuse('RangeError', 'the count is negative or not a number')),
      ...unlessConstant([0], demandSize),
      elements: ['this[]'],
    },
    '#forEach #some #every': CONSUMES,
    '#find': { ...CONSUMES, returns: ['this[]'] },
    '#reduce': { ...FOLDS, iterates: ['this'] },
    '#toArray': { iterates: ['this'], elements: ['this[]'], instance: 'Array' },
  }),
  // An intrinsic says what the executor settles.
  { Promise: { promise: true, callbacks: [{ callee: '0', when: 'promise', dropsPromise: true }] } },
  members('Promise.', {
    resolve: { promise: true, adopts: ['0'], resolves: ['0!'] },
    all: { ...COMBINES, adopts: ['0[]'], elements: ['0[]!'], instance: 'Array' },
    race: { ...COMBINES, adopts: ['0[]'], resolves: ['0[]!'] },
    any: {
      ...COMBINES,
      rejects: [surroundings('AggregateError', 'every promise rejects')],
      resolves: ['0[]!'],
    },
    allSettled: { ...COMBINES, instance: 'Array' },
    try: awaits('0'),
  }),
);
