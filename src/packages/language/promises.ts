// Promises. Each holds all that it can be fulfilled or rejected with, and both only grow.

import {
  ANYTHING,
  argumentAt,
  isFunction,
  isObject,
  isUnknown,
  join,
  joinOver,
  NOTHING,
  Some,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../machine/atoms.js';
import { Slot, type HeapObject } from '../machine/heap.js';
import type { Machine } from '../machine/machine.js';
import { lookUp, resolveFound } from './properties.js';
import { awaitGiven } from './natives/given.js';
import { prototypeNamed } from './natives/platform.js';
import { callValue } from './calls.js';
import { nativeFunction } from './functions.js';

export function newPromise(machine: Machine, tag = '', place?: unknown): HeapObject {
  return machine.allocate('promise', [prototypeNamed(machine, 'Promise')], tag, place);
}

/** Settles a promise with what some code returns or throws. This has to be in a task, as what it awaits may grow. */
export function settleWith(machine: Machine, promise: HeapObject, run: () => Atoms): void {
  const { result, thrown } = machine.attempt(() => awaitValue(machine, run()));
  machine.addInner(promise, 'fulfilled', result);
  machine.addInner(promise, 'rejected', thrown);
}

/** Runs code after the present call. In a task, the same place may do so again with `inputs` that have grown. */
export function runLater(
  machine: Machine,
  tag: string,
  inputs: readonly Atoms[],
  run: (inputs: Atoms[]) => unknown,
): void {
  const key = `${tag}:${inputs.length}`;
  const slots = machine.once(machine.stack?.site, key, () =>
    inputs.map(() => new Slot(NOTHING, machine.generation, machine.epoch)),
  );
  slots.forEach((slot, at) => machine.add(slot, inputs[at]!));
  machine.later(key, () => run(slots.map((slot) => machine.read(slot))));
}

/** A promise of what some code gives later. */
export function promiseOf(
  machine: Machine,
  inputs: readonly Atoms[],
  run: (inputs: Atoms[]) => Atoms,
  tag = '',
): Atoms {
  const promise = newPromise(machine, tag);
  runLater(machine, `${promise.id}`, inputs, (grown) => settleWith(machine, promise, () => run(grown)));
  return [promise];
}

/** The `resolve` and `reject` of a promise. */
export function resolversOf(machine: Machine, promise: HeapObject): [Atoms, Atoms] {
  const resolve = nativeFunction(machine, `resolve${promise.id}`, (_, { args }) => {
    runLater(machine, `${promise.id}`, [argumentAt(args, 0)], ([value]) =>
      settleWith(machine, promise, () => value!),
    );
    return UNDEFINED;
  });
  const reject = nativeFunction(machine, `reject${promise.id}`, (_, { args }) => {
    machine.addInner(promise, 'rejected', machine.attempt(() => machine.raise(argumentAt(args, 0))).thrown);
    return UNDEFINED;
  });
  return [[resolve], [reject]];
}

/** `await value`: throws what it can be rejected with. */
export function awaitValue(machine: Machine, value: Atoms): Atoms {
  const promises = joinOver(value, (atom) => [adopt(machine, atom)]);
  if (!machine.task && promises.some((atom) => isObject(atom) && atom.kind === 'promise'))
    finishPromises(machine);
  return joinOver(promises, (atom) => {
    if (isUnknown(atom)) return machine.runUnknown();
    if (!isObject(atom)) return [atom];
    if (atom.given && (atom.kind === 'vague' || atom.kind === 'promise')) return awaitGiven(machine, atom);
    if (atom.kind !== 'promise') return [atom];
    machine.raise(machine.readInner(atom, 'rejected'));
    const fulfilled = machine.readInner(atom, 'fulfilled');
    // It is settled by a call that was not seen.
    return atom.birth.generation > 0 && atom.birth.generation < machine.generation
      ? join(fulfilled, machine.runUnknown())
      : fulfilled;
  });
}

/** An object with a `then` of its own is turned into a promise. */
function adopt(machine: Machine, atom: Atom): Atom {
  if (!isObject(atom) || atom.kind === 'promise' || atom.kind === 'vague' || atom.platform) return atom;
  const then = resolveFound(machine, lookUp(machine, atom, 'then'), [atom]);
  if (!then.some(isFunction)) return atom.prototype.atoms.some(isUnknown) ? ANYTHING[0] : atom;
  const promise = newPromise(machine, `then${atom.id}`);
  const args = { items: resolversOf(machine, promise) };
  const { thrown } = machine.attempt(() =>
    machine.perhaps(() => callValue(machine, then, { self: [atom], args })),
  );
  machine.addInner(promise, 'rejected', thrown);
  return promise;
}

interface Expectation {
  promise: HeapObject;
  canReject: boolean;
}

const expectations = (machine: Machine): Map<HeapObject, Expectation> =>
  machine.note(expectations, '', () => new Map());

/** `canReject`: its executor takes a `reject`. */
export function expectSettlement(machine: Machine, promise: HeapObject, canReject: boolean): void {
  if (!expectations(machine).has(promise)) expectations(machine).set(promise, { promise, canReject });
}

/** Runs all that was put off. A promise that was not seen to settle as its executor suggests is settled by unknown code. */
function finishPromises(machine: Machine): void {
  machine.finish();
  for (const { promise, canReject } of expectations(machine).values()) {
    const has = (name: 'fulfilled' | 'rejected'): boolean => machine.readInner(promise, name).length > 0;
    if (has('rejected') || (has('fulfilled') && !canReject)) continue;
    if (!has('fulfilled')) machine.addInner(promise, 'fulfilled', ANYTHING);
    machine.addInner(promise, 'rejected', [new Some('unknown', promise.madeAt)]);
    machine.finish();
  }
}
