// RxJS. An operator's errors travel down the stream, and those of a subscriber are thrown on a later turn.

import { input, misuse, rarely, surroundings } from '../../failure.js';
import { SAFE, manages, rejects, runs, runsLater, throws, throwsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const RXJS: CatalogPackage = {
  versions: { rxjs: '>=6.5 <8' },
  spellings: [[/^\/operators\./, '.']],
  entries: {
    '.': {
      [`audit auditTime buffer bufferCount bufferTime catchError combineLatestWith concatAll concatMap concatWith debounce
    debounceTime defaultIfEmpty delay delayWhen distinct distinctUntilChanged distinctUntilKeyChanged endWith every
    exhaustMap expand filter find first groupBy ignoreElements last map mergeAll mergeMap mergeWith observeOn pairwise
    reduce repeat retry sample scan share shareReplay skip skipUntil skipWhile startWith switchAll switchMap take
    takeLast takeUntil takeWhile tap throttle throttleTime throwIfEmpty toArray withLatestFrom finalize`]: {
        ...manages('0...'),
        returnsFunction: SAFE,
      },
      'defer iif interval of range throwError timer Observable': manages('0'),
      'combineLatest concat forkJoin race zip isObservable AsyncSubject BehaviorSubject ReplaySubject Subject Subscription':
        SAFE,
      // Version 6 refuses an empty string.
      from: {
        ...throws(misuse('TypeError', 'the source is no stream')),
        safeFor: { index: 0, types: ['array', 'record'] },
      },
      // The declarations take a number in any place, as the limit.
      merge: throws(misuse('TypeError', 'a source is no stream')),
      'firstValueFrom lastValueFrom': {
        ...rejects(input('EmptyError', 'the stream ends without a value')),
        open: 'rejects',
      },
    },
    'Observable#': {
      pipe: runs('0...'),
      subscribe: runsLater('0', '1', '2', '0.next', '0.error', '0.complete'),
    },
    'AsyncSubject# BehaviorSubject# ReplaySubject# Subject#': {
      asObservable: SAFE,
      'complete error next': throws(misuse('ObjectUnsubscribedError', 'the subject has been unsubscribed')),
    },
    // It throws what the subject has failed with.
    'BehaviorSubject#': {
      'get:value getValue': throwsAtLeast(
        misuse('ObjectUnsubscribedError', 'the subject has been unsubscribed'),
      ),
    },
    'Subscription#': {
      unsubscribe: throws(rarely(surroundings('UnsubscriptionError', 'a teardown throws'))),
    },
  },
};
