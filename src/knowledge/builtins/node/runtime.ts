// Node's worker threads, async context and module loading.

import type { Entry, Table } from '../../entry.js';
import { input, misuse, surroundings } from '../../failure.js';
import {
  GIVES_ANYTHING,
  OPEN,
  SAFE,
  STRING,
  classes,
  members,
  merge,
  rejects,
  runs,
  throws,
  throwsAtLeast,
} from '../../shorthand.js';

const NOT_FOUND = [
  surroundings('Error:MODULE_NOT_FOUND', 'the module is not found'),
  surroundings('Error', 'the module cannot be loaded'),
];

export const POSTS: Entry = {
  ...throws(misuse('DOMException:DataCloneError', 'the value cannot be cloned')),
  copies: ['0'],
  safeFor: { index: 0, types: ['string', 'number', 'boolean', 'bigint', 'nullish', 'plainData'] },
  // What is transferred may have been transferred before.
  byState: {
    failures: [misuse('DOMException:DataCloneError', 'a value has been transferred before')],
    unless: { index: 1, types: ['nullish', 'string'] },
  },
};

export const RUNTIME: Table = merge(
  classes('async_hooks.', { AsyncLocalStorage: SAFE }),
  members('async_hooks.AsyncLocalStorage', {
    '.bind': { returns: ['0'] },
    '#disable #enterWith': SAFE,
    '#getStore': GIVES_ANYTHING,
    '#run': { ...runs('1', '2', '3'), returns: ['1()'] },
    '#exit': { ...runs('0', '1', '2'), returns: ['0()'] },
  }),
  members('async_hooks.', {
    'executionAsyncId triggerAsyncId': SAFE,
    'AsyncResource.bind': { returns: ['0'] },
  }),

  classes('worker_threads.', {
    // A script that is missing or fails is an `error` event.
    Worker: throws(
      misuse('DOMException:DataCloneError', 'the value cannot be cloned'),
      misuse('TypeError', "the script's path is not valid"),
    ),
    MessageChannel: SAFE,
  }),
  members('worker_threads.Worker#', { postMessage: POSTS, 'ref unref': SAFE, terminate: rejects() }),
  members('worker_threads.MessagePort#', { postMessage: POSTS, 'close ref start unref': SAFE }),
  members('worker_threads.', { 'getEnvironmentData receiveMessageOnPort': SAFE }),

  members('module.', {
    isBuiltin: SAFE,
    createRequire: {
      ...throws(misuse('TypeError:ERR_INVALID_ARG_VALUE', 'the path is not absolute')),
      safeFor: { index: 0, types: ['ownLocation'] },
      // Loading a module runs its code.
      returnsFunction: throwsAtLeast(...NOT_FOUND),
    },
  }),
  { 'require.resolve': { ...STRING, ...throws(...NOT_FOUND) } },
  members('v8.', {
    serialize: { ...throws(misuse('Error', 'the value cannot be cloned')), copies: ['0'] },
    deserialize: throws(input('Error', 'the data is corrupt')),
  }),
  members('vm.', {
    'runInContext runInNewContext runInThisContext': OPEN,
    Script: throws(input('SyntaxError', 'the text is not valid JavaScript')),
  }),
);
