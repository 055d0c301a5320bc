// Iterating: collections, generators, and objects with a `[Symbol.iterator]` of their own.

import { eitherListing, listingOf, unordered, type Elements } from './arrays.js';
import {
  allOf,
  DATA,
  isFunction,
  isNullish,
  isObject,
  isVague,
  join,
  NO_ARGUMENTS,
  NOTHING,
  SOME_DATA,
  STRING,
  typeOf,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../machine/atoms.js';
import type { HeapObject } from '../machine/heap.js';
import type { Machine } from '../machine/machine.js';
import { getProperty } from './properties.js';
import { listCollection } from './natives/collections.js';
import { prototypeNamed } from './natives/platform.js';
import { callValue } from './calls.js';
import { awaitValue } from './promises.js';

/** With `awaits`, as `for await` does. */
export function iterate(machine: Machine, value: Atoms, awaits = false): Elements {
  const listing = eitherListing(
    value.filter((atom) => !isNullish(atom)).map((atom) => iterateOne(machine, atom, awaits, true)),
  );
  return awaits ? unordered(awaitValue(machine, allOf(listing))) : listing;
}

function iterateOne(machine: Machine, atom: Atom, awaits: boolean, asksForIterator: boolean): Elements {
  if (atom === SOME_DATA) return unordered(DATA);
  if (isVague(atom)) return unordered(machine.runUnknown());
  if (!isObject(atom)) return unordered(typeOf(atom) === 'string' ? STRING : NOTHING);
  if (atom.resume) {
    atom.resume(false);
    return unordered(machine.readInner(atom, 'elements'));
  }
  if (atom.kind === 'array' || atom.kind === 'iterator') return listingOf(machine, [atom]);
  const method = (name: string): Atoms =>
    getProperty(machine, [atom], name).filter((each) => each !== undefined);
  const own = { self: [atom], args: NO_ARGUMENTS };
  if (!asksForIterator) {
    return unordered(
      machine.repeatedly(() => {
        const step = callValue(machine, method('next'), own);
        return getProperty(machine, awaits ? awaitValue(machine, step) : step, 'value');
      }),
    );
  }
  const asynchronous = awaits ? method('\0asyncIterator') : NOTHING;
  const start = asynchronous.length > 0 ? asynchronous : method('\0iterator');
  if (start.length > 0 && start.every((each) => isFunction(each) && each.platform)) {
    if (atom.kind === 'map' || atom.kind === 'set') return listCollection(machine, atom, 'default');
    if (asynchronous.length === 0) return unordered(join(machine.readInner(atom, 'elements'), DATA));
  }
  if (start.every((each) => !isFunction(each) && !isVague(each))) return unordered(NOTHING);
  return eitherListing(
    callValue(machine, start, own).map((iterator) => iterateOne(machine, iterator, awaits, false)),
  );
}

/** A generator, whose body is looked at when it is first resumed. Its `elements` are all that it yields. */
export function newGenerator(
  machine: Machine,
  isAsync: boolean,
  body: (onYield: (value: Atoms) => Atoms) => Atoms,
): HeapObject {
  const generator = machine.allocate('generator', [
    prototypeNamed(machine, isAsync ? 'AsyncGenerator' : 'Generator'),
  ]);
  const onYield = (value: Atoms): Atoms => {
    machine.addInner(generator, 'elements', isAsync ? awaitValue(machine, value) : value);
    return join(UNDEFINED, machine.readInner(generator, 'sent'));
  };
  // The arguments of a merged call may have grown since the body was looked at.
  const restart = machine.innerSlot(generator, 'table');
  machine.notify(restart);
  generator.resume ??= (awaits) =>
    machine.consult(
      machine.note(generator, `body${awaits}`, () =>
        machine.newTask(() => {
          machine.read(restart);
          return machine.perhaps(() => body(awaits ? (value) => awaitValue(machine, value) : onYield));
        }),
      ),
    );
  return generator;
}
