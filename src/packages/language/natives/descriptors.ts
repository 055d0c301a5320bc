// Property descriptors: defining a property from one, and making one for a property.

import {
  type Atoms,
  truthOf,
  isObject,
  type Atom,
  isVague,
  ANYTHING,
  UNDEFINED,
  join,
  ABSENT,
  joinOver,
  BOOLEAN,
  NOTHING,
} from '../../machine/atoms.js';
import type { HeapObject } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { hasProperty, copyProperties } from '../own-keys.js';
import { type Key, getProperty, ownProperty, lookUp, newObject } from '../properties.js';
import { defineAccessor, defineProperty } from '../property-writes.js';

export function defineFrom(machine: Machine, targets: Atoms, keys: readonly Key[], descriptor: Atoms): Atoms {
  const part = (name: string): Atoms => getProperty(machine, descriptor, name);
  const accessor = (name: string): Atoms => part(name).filter((atom) => atom !== undefined);
  const [get, set] = [accessor('get'), accessor('set')];
  const isAccessor = get.length + set.length > 0;
  const hasValue = descriptor.some((atom) => hasProperty(machine, atom, 'value', false) !== false);
  const isHidden = part('enumerable').every((atom) => truthOf(atom) === false);
  for (const target of targets.filter(isObject)) {
    for (const key of keys) {
      const isSure = keys.length === 1 && machine.isSure(target, targets);
      if (isAccessor)
        machine.perhaps(
          () => defineAccessor(machine, target, key, { get, set }, isHidden),
          !isSure || hasValue,
        );
      if (hasValue) defineProperty(machine, target, key, part('value'), isSure && !isAccessor, isHidden);
    }
  }
  return targets;
}

export function defineAll(machine: Machine, targets: Atoms, descriptors: Atoms): Atoms {
  copyProperties(machine, descriptors, (key, descriptor, isSure) =>
    machine.perhaps(() => defineFrom(machine, targets, [key], descriptor), !isSure),
  );
  return targets;
}

export function describe(machine: Machine, target: Atom, key: Key): Atoms {
  if (isVague(target) || !isObject(target)) return isVague(target) ? ANYTHING : UNDEFINED;
  const held = typeof key === 'string' ? ownProperty(machine, target, key) : lookUp(machine, target, key);
  const isAccessor = (atom: Atom): atom is HeapObject => isObject(atom) && atom.kind === 'accessor';
  const others = machine.readInner(target, 'others');
  const [accessors, values] = [
    held.filter(isAccessor),
    join(
      held.filter((atom) => atom !== ABSENT && !isAccessor(atom)),
      others,
    ),
  ];
  if (accessors.length + values.length === 0) return UNDEFINED;
  const descriptor = newObject(machine, `${target.id}${typeof key === 'string' ? key : ''}`);
  const set = (name: string, value: Atoms): unknown =>
    value.length > 0 &&
    defineProperty(machine, descriptor, name, value, accessors.length === 0 || values.length === 0);
  set('value', values);
  for (const name of ['get', 'set'] as const)
    set(
      name,
      joinOver(accessors, (each) => machine.readInner(each, name)),
    );
  set(
    'enumerable',
    typeof key === 'string' && !target.platform ? [!target.properties.get(key)?.isHidden] : BOOLEAN,
  );
  set('configurable', [true]);
  set('writable', values.length > 0 ? [true] : NOTHING);
  return held.includes(ABSENT) ? [descriptor, undefined] : [descriptor];
}
