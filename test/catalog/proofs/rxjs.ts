import {
  BehaviorSubject,
  config,
  defer,
  EMPTY,
  firstValueFrom,
  map,
  of,
  Subject,
  Subscription,
  tap,
} from 'rxjs';
import * as rxjs from 'rxjs';
import { boom } from './support/setting';

config.onUnhandledError = () => {};
const closed = new Subject<void>();
closed.unsubscribe();
const failed = new BehaviorSubject(1);
failed.error(new RangeError());

export const fails = {
  empty: () => firstValueFrom(EMPTY),
  closed: () => closed.next(),
  teardown: () => new Subscription(boom).unsubscribe(),
  operator: () => of(1).pipe(boom),
};

export const quiet = {
  operators: () => void of(1).pipe(map(boom), tap(boom)).subscribe(),
  source: () => void defer(boom).subscribe({ error: boom }),
  subscriber: () => void of(1).subscribe(boom),
};

export const unknown = { streamError: () => firstValueFrom(defer(boom)), lastValue: () => failed.value };

export const subjects = { rxjs };

/** Version 6 has no hook for what a subscriber throws, which then ends the process. */
export const newerOnly = ['quiet.source', 'quiet.subscriber'];
