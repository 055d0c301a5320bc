// Assigning, defining and deleting the properties of a package's objects.

import type { ts } from 'ts-morph';
import { callValue } from './calls.js';
import {
  type Atoms,
  isObject,
  OVERFLOW,
  SOME_DATA,
  isFunction,
  type Atom,
  NOTHING,
  joinOver,
  isNullish,
  ANYTHING,
  NUMBER,
  SOME_NUMBER,
} from '../machine/atoms.js';
import type { HeapObject, Slot } from '../machine/heap.js';
import type { Machine } from '../machine/machine.js';
import {
  type Key,
  MAX_PROTOTYPES,
  present,
  isAccessor,
  ownProperty,
  isIndex,
  MISSING,
} from './properties.js';

/** `targets[key] = value`. False if a setter never returns. `writer` is the left side of the assignment. */
export function setProperty(
  machine: Machine,
  targets: Atoms,
  keys: readonly Key[],
  value: Atoms,
  writer?: ts.Node,
): boolean {
  let goesOn = !targets.some(isObject);
  for (const target of targets) {
    if (target === OVERFLOW || (target === SOME_DATA && value.some(isFunction))) machine.isLossy = true;
    if (!isObject(target)) continue;
    machine.steps += keys.length;
    const isSure = keys.length === 1 && machine.isSure(target, targets);
    for (const key of keys) goesOn = assign(machine, target, key, value, isSure, writer) || goesOn;
  }
  return goesOn;
}

function assign(
  machine: Machine,
  target: HeapObject,
  key: Key,
  value: Atoms,
  isSure: boolean,
  writer: ts.Node | undefined,
): boolean {
  if (key === '__proto__') setPrototype(machine, target, value, isSure);
  const setters =
    typeof key === 'string' && key !== '__proto__' ? settersOf(machine, target, key) : undefined;
  if (setters) {
    const run = (): Atoms => callValue(machine, setters, { self: [target], args: { items: [value] } });
    return setters.length === 0 || machine.perhaps(run, !isSure).length > 0;
  }
  const slot = defineProperty(machine, target, key, value, isSure);
  if (slot && slot.writer !== writer) machine.change(slot).writer = writer;
  if (target.kind === 'array') resize(machine, target, key, isSure);
  return true;
}

function settersOf(machine: Machine, target: HeapObject, key: string): Atoms | undefined {
  let holder: Atom = target;
  for (let depth = 0; isObject(holder) && depth < MAX_PROTOTYPES; depth++) {
    const held = present(holder.properties.get(key)?.atoms ?? NOTHING);
    if (held.length > 0) {
      if (!held.every(isAccessor)) return undefined;
      return joinOver(held, (accessor) => machine.readInner(accessor, 'set')).filter(
        (atom) => !isNullish(atom),
      );
    }
    // The platform's setters check what they are given, as that of `url.href` does.
    const real = holder.platform?.real;
    if (real && holder !== target && Object.getOwnPropertyDescriptor(real, key)?.set) return ANYTHING;
    holder = holder.prototype.atoms[0];
  }
  return undefined;
}

function resize(machine: Machine, array: HeapObject, key: Key, isSure: boolean): void {
  const [length, ...others] = ownProperty(machine, array, 'length');
  if (typeof key === 'string' && !isIndex(key)) return;
  const isKnown = typeof key === 'string' && typeof length === 'number' && others.length === 0;
  if (isKnown && Number(key) < length) return;
  defineProperty(machine, array, 'length', isKnown && isSure ? [Number(key) + 1] : NUMBER, isSure);
}

/** Gives an object a property of its own, whatever its prototypes have. */
export function defineProperty(
  machine: Machine,
  object: HeapObject,
  key: Key,
  value: Atoms,
  isSure = machine.isSure(object),
  isHidden = false,
): Slot | undefined {
  if (typeof key !== 'string') {
    machine.addInner(object, key === SOME_NUMBER || object.kind === 'array' ? 'elements' : 'others', value);
    return undefined;
  }
  const before = object.properties.get(key)?.atoms;
  const initial = before ?? (isSure ? NOTHING : ownProperty(machine, object, key));
  const slot = machine.slotIn(object.properties, key, object.birth, initial);
  machine.write(slot, value, isSure && !(before && object.birth.isMany));
  if (!before || present(before).length === 0) {
    machine.change(slot).isHidden = isHidden;
    const listing = object.inner?.get('keys');
    if (listing) machine.notify(listing);
  }
  return slot;
}

export function defineAccessor(
  machine: Machine,
  object: HeapObject,
  key: Key,
  parts: { get?: Atoms; set?: Atoms },
  isHidden: boolean,
): void {
  const name = typeof key === 'string' ? key : '';
  const known = object.properties.get(name)?.atoms.find(isAccessor);
  const accessor = known ?? machine.allocate('accessor', [null], `${object.id}${name}`);
  machine.addInner(accessor, 'get', parts.get ?? NOTHING);
  machine.addInner(accessor, 'set', parts.set ?? NOTHING);
  defineProperty(machine, object, key, [accessor], undefined, isHidden);
}

export function setPrototype(machine: Machine, object: HeapObject, prototype: Atoms, isSure: boolean): void {
  if (object.platform) return;
  const slot = object.prototype;
  if (isSure && !(slot.writer && object.birth.isMany)) machine.replace(slot, prototype);
  else machine.add(slot, prototype);
  machine.change(slot).writer = machine.stack?.site;
  if (object.birth.epoch === machine.epoch && prototype.some((atom) => isObject(atom) && atom.isError))
    object.isError = true;
}

export function deleteProperty(machine: Machine, targets: Atoms, keys: readonly Key[]): void {
  for (const target of targets.filter(isObject)) {
    for (const key of keys) {
      const slots: (Slot | undefined)[] =
        typeof key === 'string' ? [target.properties.get(key)] : [...target.properties.values()];
      const isSure = typeof key === 'string' && keys.length === 1 && machine.isSure(target, targets);
      for (const slot of slots) if (slot) machine.write(slot, MISSING, isSure && !target.birth.isMany);
    }
  }
}
