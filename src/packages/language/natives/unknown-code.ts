// Calls from a package into code that cannot be seen, and what that code may do with what it is given.

import { ts } from 'ts-morph';
import { callValue } from '../calls.js';
import {
  allOf,
  ANY_ARGUMENTS,
  ANYTHING,
  isFunction,
  isObject,
  isUnknown,
  NOTHING,
  type Atoms,
  type Sequence,
} from '../../machine/atoms.js';
import type { HeapObject, CallInput } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { loosen } from '../properties.js';
import { callPlatform } from './table.js';

const ARRAY_METHODS = /^(?:forEach|map|flatMap|filter|reduce|some|every|find|findIndex)$/;

export function callUnknown(machine: Machine, { args }: CallInput): Atoms {
  handOver(machine, allOf(args));
  return machine.runUnknown();
}

/** Code that is not seen may call the functions that it gets, and fill the collections. */
export function handOver(machine: Machine, given: Atoms): void {
  const callbacks: HeapObject[] = [];
  const visit = (object: HeapObject, isInside: boolean): void => {
    if (object.platform || object.given || object.birth.epoch !== machine.epoch) return;
    if (object.isWatched) loosen(machine, object);
    if (object.kind === 'function') {
      if (
        !object.closure ||
        ts.isFunctionExpression(object.closure.node) ||
        ts.isArrowFunction(object.closure.node) ||
        !isInside
      )
        callbacks.push(object);
    } else if (object.kind === 'array' || object.kind === 'map' || object.kind === 'set')
      loosen(machine, object);
    else if (!isInside)
      for (const { atoms } of [...object.properties.values()])
        for (const held of atoms.filter(isObject)) visit(held, true);
  };
  // What a module hands over while it loads is a definition, not a job to do.
  if (!machine.isLoading) for (const object of given.filter(isObject)) visit(object, false);
  const callable = callbacks.filter(({ closure }) => !closure || !ts.isClassLike(closure.node));
  if (callable.length > 0)
    machine.attempt(() =>
      machine.repeatedly(() => callValue(machine, callable, { self: ANYTHING, args: ANY_ARGUMENTS })),
    );
}

/**
 * `unknown.then(…)` and `unknown.forEach(…)`. The call stays unknown, but an error that the package's own callback
 * throws is surely meant to come out.
 */
export function callUntyped(machine: Machine, self: Atoms, name: string, args: Sequence): Atoms {
  const hasCallback = args.items.some((item) => item.some((atom) => isFunction(atom) && !atom.given));
  const holder = /^(?:then|catch|finally)$/.test(name)
    ? 'Promise'
    : ARRAY_METHODS.test(name)
      ? 'Array'
      : undefined;
  if (!holder || !hasCallback || !self.some((atom) => isUnknown(atom) || isObject(atom))) return NOTHING;
  return machine.perhaps(() => callPlatform(machine, `${holder}#${name}`, { self, args }));
}
