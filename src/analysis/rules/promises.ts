// Promises: `new Promise(executor)`, `Promise.reject(e)`, `.then(a, b)`, `.catch(b)` and `.finally(c)`.

import { SETTLED } from '../model/guards.js';
import { AWAIT, call, isRejection, isThrown, REJECTION, THROWN, type Path } from '../model/path.js';
import { argumentAt, argumentsOf, derived, OPAQUE, type Arguments, type Value } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { askInstance } from './instances.js';
import { askResolvers, EXECUTOR_CALL } from './callback-arguments.js';

/** `path` starts with `await`. */
type Settlement = (flow: Flow, args: Arguments, path: Path) => void;

/** Anything but awaiting, asked of a promise. */
export function askPromiseMethod(flow: Flow, path: Path): void {
  askInstance(flow, 'Promise', path);
}

function promising(settle: Settlement): (flow: Flow, args: Arguments, path: Path) => void {
  return (flow, args, path) => {
    if (path[0]?.kind === 'await') settle(flow, args, path);
    else if (!isThrown(path)) askPromiseMethod(flow, path);
  };
}

/** A handler settles the next promise with what it returns or throws. */
function askHandler(flow: Flow, handler: Value, given: Value, path: Path): void {
  const run = call(argumentsOf([given]));
  if (isRejection(path)) flow.through(handler, [run, THROWN], []);
  flow.ask(handler, [run, ...path]);
}

/** `promise.then(onFulfilled, onRejected)` and `promise.catch(onRejected)` */
function askChain(
  flow: Flow,
  promise: Value,
  onFulfilled: Value | undefined,
  onRejected: Value,
  path: Path,
): void {
  if (onFulfilled) askHandler(flow, onFulfilled, derived(promise, [AWAIT]), path);
  askHandler(flow, onRejected, derived(promise, REJECTION), path);
  // Without a handler, the outcome passes on as it is.
  const handler = isRejection(path) ? onRejected : onFulfilled;
  if (handler) flow.ask(handler, [{ kind: 'otherwise', args: argumentsOf([], promise) }, ...path]);
  else flow.ask(promise, path);
}

/** `promise.finally(handler)` */
const askFinally: Settlement = (flow, args, path) => {
  flow.ask(args.receiver, path);
  if (isRejection(path)) askHandler(flow, argumentAt(args, 0), OPAQUE, path);
};

/** `new Promise((resolve, reject) => …)` */
const askExecutor: Settlement = (flow, args, path) => {
  const executor = argumentAt(args, 0);
  if (isRejection(path)) flow.through(executor, [EXECUTOR_CALL, THROWN], []);
  askResolvers(flow, executor, path);
};

/** `Promise.reject(error)` */
const askReject: Settlement = (flow, args, path) => {
  if (isRejection(path)) flow.guarded(SETTLED, () => flow.ask(argumentAt(args, 0), []));
};

export const PROMISE_INTRINSICS: [string, (flow: Flow, args: Arguments, path: Path) => void][] = [
  ['Promise', promising(askExecutor)],
  ['Promise.reject', promising(askReject)],
  ['Promise.withResolvers', (flow, _, path) => (isThrown(path) ? undefined : flow.ask(OPAQUE, path))],
  [
    'Promise#then',
    promising((flow, args, path) =>
      askChain(flow, args.receiver, argumentAt(args, 0), argumentAt(args, 1), path),
    ),
  ],
  [
    'Promise#catch',
    promising((flow, args, path) => askChain(flow, args.receiver, undefined, argumentAt(args, 0), path)),
  ],
  ['Promise#finally', promising(askFinally)],
];
