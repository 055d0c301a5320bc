// How errors travel down an RxJS stream. One that reaches a subscriber with no error callback is thrown on a later turn.

import { surroundings, type Failure } from './failure.js';

const REQUEST_FAILS = 'the request fails, or is answered with an error';

/** Sources and operators that fail of themselves, by the access path of their call. */
export const FAILING_OBSERVABLES: [RegExp, Failure][] = [
  [/^rxjs\/ajax\b/, surroundings('AjaxError', REQUEST_FAILS)],
  [/^rxjs\/fetch\b/, surroundings('TypeError', 'the network fails')],
  [/^rxjs\/webSocket\b/, surroundings('Error', 'the connection is refused or lost')],
  [/^@angular\/common.*HttpClient\(\)\.\w+\(\)$/, surroundings('HttpErrorResponse', REQUEST_FAILS)],
  [/^@nestjs\/axios\.HttpService\(\)\.\w+\(\)$/, surroundings('AxiosError', REQUEST_FAILS)],
  [/^rxjs\b.*\.timeout\(\)$/, surroundings('TimeoutError', 'no value comes in time')],
];

/** They take the errors from upstream. `retry` does so only without a limit. */
export const CATCHING_OPERATORS = /^(?:catchError|retryWhen|materialize|onErrorResumeNext(?:With)?)$/;

/** What their callback returns is subscribed to or awaited. */
export const FLATTENING_OPERATORS =
  /^(?:(?:merge|concat|switch|exhaust|flat)Map|defer|expand|catchError|mergeScan)$/;

/** Their arguments are promises or streams, alone or in a list or object. */
export const JOINING_OPERATORS =
  /^(?:from|forkJoin|(?:merge|concat|race|zip|combineLatest)(?:With)?|withLatestFrom|takeUntil)$/;
