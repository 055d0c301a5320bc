// Reading the properties of a package's objects, along their prototypes.

import { callValue } from './calls.js';
import { functionProperty } from './functions.js';
import { memberOfData, platformMember, prototypeNamed, prototypeOfPrimitive } from './natives/platform.js';
import { ANY_NAME } from '../question.js';
import {
  ABSENT,
  ANYTHING,
  DATA,
  isConstant,
  isFunction,
  isNullish,
  isObject,
  isVague,
  join,
  joinOver,
  KnownSymbol,
  NO_ARGUMENTS,
  NOTHING,
  NUMBER,
  OVERFLOW,
  Some,
  SOME_DATA,
  SOME_NUMBER,
  SOME_STRING,
  typeOf,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../machine/atoms.js';
import type { HeapObject } from '../machine/heap.js';
import { storedBy, SYMBOL_KEYS } from '../machine/late-writes.js';
import type { Machine } from '../machine/machine.js';
import { defineProperty } from './property-writes.js';

/** A name, or "some number" or "some string". */
export type Key = string | Some;

export const MAX_PROTOTYPES = 16;
export const MISSING: Atoms = [ABSENT];

export const isIndex = (key: string): boolean => key.charCodeAt(0) <= 57 && /^\d+$/.test(key);
export const isSymbolKey = (key: string): boolean => key.startsWith('\0');
export const isAccessor = (atom: Atom): atom is HeapObject => isObject(atom) && atom.kind === 'accessor';
export const present = (atoms: Atoms): Atoms =>
  atoms.includes(ABSENT) ? atoms.filter((atom) => atom !== ABSENT) : atoms;

export function keysOf(atoms: Atoms): Key[] {
  // A key that may also be `undefined` is nearly always one that the code has checked.
  const given = atoms.length > 1 ? atoms.filter((atom) => !isNullish(atom)) : atoms;
  return given.map((atom) => {
    if (isConstant(atom)) return String(atom);
    if (atom instanceof KnownSymbol) return atom.key;
    return atom instanceof Some && (atom.type === 'number' || atom.type === 'string') ? atom : SOME_STRING;
  });
}

export function newObject(machine: Machine, tag = '', place?: unknown): HeapObject {
  return machine.allocate('object', [prototypeNamed(machine, 'Object')], tag, place);
}

/** `targets[key]` */
export function getProperty(machine: Machine, targets: Atoms, key: Key): Atoms {
  const usable = targets.some(isNullish) ? targets.filter((atom) => !isNullish(atom)) : targets;
  // Code that is sure to use `undefined` shows that a write was missed.
  if (usable.length === 0) return targets.length === 0 ? NOTHING : ANYTHING;
  machine.steps += usable.length - 1;
  return joinOver(usable, (target) => resolveFound(machine, lookUp(machine, target, key), [target]));
}

export function getComputed(machine: Machine, targets: Atoms, keys: Atoms): Atoms {
  return joinOver(keysOf(keys), (key) => getProperty(machine, targets, key));
}

/** Runs the getters among what a lookup found. */
export function resolveFound(machine: Machine, found: Atoms, self: Atoms): Atoms {
  if (!found.some((atom) => atom === ABSENT || isAccessor(atom))) return found;
  return joinOver(found, (atom) => {
    if (!isAccessor(atom)) return atom === ABSENT ? UNDEFINED : [atom];
    const getter = machine.readInner(atom, 'get').filter((each) => each !== undefined);
    if (getter.length === 0) return UNDEFINED;
    return machine.perhaps(() => callValue(machine, getter, { self, args: NO_ARGUMENTS }), found.length > 1);
  });
}

/** What a property holds, with accessors as they are, and `ABSENT` if it may not exist. */
export function lookUp(machine: Machine, target: Atom, key: Key, subtypes: readonly Atom[] = NOTHING): Atoms {
  if (!isObject(target) || target.kind === 'vague') return lookUpInPrimitive(machine, target, key);
  if (typeof key !== 'string') return lookUpAny(machine, target, key);
  let found = ownProperty(machine, target, key, subtypes.length > 0);
  if (found.includes(ABSENT)) {
    const inherited = joinOver(machine.read(target.prototype), (parent) => {
      machine.steps += 0.25;
      // Prototypes that were merged may seem to form a cycle.
      if (subtypes.includes(parent) || subtypes.length > MAX_PROTOTYPES) return NOTHING;
      return isNullish(parent) || machine.isOverrun
        ? MISSING
        : lookUp(machine, parent, key, [...subtypes, target]);
    });
    // A write under an unknown key is taken not to hide a method.
    if (found.length === 1 && inherited.length > 0 && inherited.every(isFunction)) return inherited;
    found = join(present(found), inherited.length > 0 ? inherited : MISSING);
  }
  if (target.platform || (key === 'length' && target.kind === 'array')) return found;
  found = join(found, machine.readInner(target, 'others'));
  return isIndex(key) ? join(found, machine.readInner(target, 'elements')) : found;
}

/** A value, then all that may be among its prototypes. */
export function ancestryOf(machine: Machine, target: Atom): Set<Atom> {
  const holders = new Set([target]);
  for (const holder of holders)
    for (const parent of isObject(holder) ? machine.read(holder.prototype) : NOTHING)
      if (!isNullish(parent)) holders.add(parent);
  return holders;
}

function lookUpInPrimitive(machine: Machine, target: Atom, key: Key): Atoms {
  if (target === SOME_DATA) return typeof key === 'string' ? memberOfData(machine, key) : DATA;
  if (isVague(target)) return target === OVERFLOW ? [OVERFLOW] : ANYTHING;
  if (typeOf(target) === 'string') {
    if (typeof key !== 'string') return [SOME_STRING, ABSENT];
    if (key === 'length') return typeof target === 'string' ? [target.length] : NUMBER;
    if (isIndex(key)) return typeof target === 'string' ? [target[Number(key)]] : [SOME_STRING, ABSENT];
  }
  return lookUp(machine, prototypeOfPrimitive(machine, target), key);
}

function lookUpAny(machine: Machine, target: HeapObject, key: Some): Atoms {
  if (target.platform) return ANYTHING;
  const unlisted = (holder: HeapObject): Atoms =>
    join(machine.readInner(holder, 'elements'), machine.readInner(holder, 'others'));
  if (key.origin === target) return unlisted(target);
  const found = joinOver(ancestryOf(machine, target), (holder) => {
    if (!isObject(holder)) return isVague(holder) ? [holder] : NOTHING;
    if (holder.platform) return NOTHING;
    machine.readInner(holder, 'keys');
    const named = joinOver(holder.properties.keys(), (name) => {
      const mayMatch =
        key === SOME_NUMBER ? /^-?\d/.test(name) : !isSymbolKey(name) && name !== 'constructor';
      machine.steps += mayMatch ? 1 : 0.125;
      return mayMatch ? ownProperty(machine, holder, name) : NOTHING;
    });
    return join(unlisted(holder), named);
  });
  return join(found, MISSING);
}

export function ownProperty(machine: Machine, object: HeapObject, key: string, isInherited = false): Atoms {
  let slot = object.properties.get(key);
  if (!slot) {
    const builtIn = object.platform
      ? platformMember(machine, object, key)
      : (object.forward?.(key) ?? functionProperty(machine, object, key));
    if (builtIn || object.platform) return builtIn ?? MISSING;
    // A task has to hear of the property if it is added.
    if (machine.task) slot = machine.slotIn(object.properties, key, object.birth, MISSING);
  }
  const atoms = slot ? machine.read(slot) : MISSING;
  if ((slot?.generation ?? object.birth.generation) >= machine.generation) return atoms;
  // Assigning to an accessor runs its setter, and replaces nothing.
  if (atoms.length > 0 && atoms.every(isAccessor)) return atoms;
  const isSetting = machine.distrusted.includes(ANY_NAME) && !isInherited && !atoms.some(isObject);
  if (isSetting || machine.distrusted.includes(key)) return join(atoms, ANYTHING);
  const packages = packagesBehind(object).map((name) => machine.modules.lateWritesIn(name));
  const writes = packages.flatMap(
    ({ properties }) => properties.get(isSymbolKey(key) ? SYMBOL_KEYS : key) ?? [],
  );
  // What is missing from an object is looked for in its prototype, which answers for it.
  const isMethod = writes.length > 0 && present(atoms).length === 0 && inheritsMethod(machine, object, key);
  // A write to an instance lands on the instance, not on its prototype.
  if (isInherited && present(atoms).every(isFunction)) return atoms;
  return aged(
    machine,
    atoms,
    isMethod ? NOTHING : storedBy(writes, slot),
    packages.some(({ grown }) => grown.has(key)),
  );
}

/** The packages whose code works on an object: the one that made it, and those of its classes. */
function packagesBehind(object: HeapObject): string[] {
  const names: string[] = [];
  let holder: Atom = object;
  for (let depth = 0; isObject(holder) && !holder.platform && depth < MAX_PROTOTYPES; depth++) {
    const name = holder.module?.packageName;
    if (name !== undefined && !names.includes(name)) names.push(name);
    holder = holder.prototype.atoms[0];
  }
  return names;
}

function inheritsMethod(machine: Machine, object: HeapObject, key: string): boolean {
  return [...ancestryOf(machine, object)].some(
    (parent) =>
      isObject(parent) &&
      (parent.properties.get(key)?.atoms.some((atom) => isFunction(atom) || isAccessor(atom)) ||
        (!!parent.platform?.real && key in parent.platform.real && !parent.isError)),
  );
}

/** A value from an earlier generation, with what calls that were not seen may have done to it. */
export function aged(machine: Machine, atoms: Atoms, stored: Atoms, isGrown: boolean): Atoms {
  for (const atom of atoms) {
    if (!isObject(atom) || atom.platform || atom.birth.generation >= machine.generation) continue;
    const isCollection = atom.kind === 'array' || atom.kind === 'map' || atom.kind === 'set';
    // Nobody keeps an empty collection but to fill it.
    const isEmpty = atom.kind === 'array' ? !atom.properties.has('0') : !atom.inner?.has('table');
    if (isCollection ? isGrown || isEmpty : isGrown && atom.kind === 'object') loosen(machine, atom);
  }
  return join(atoms, stored);
}

/** From here on, the object may hold anything. */
export function loosen(machine: Machine, object: HeapObject): void {
  if (object.kind === 'object') return machine.addInner(object, 'others', ANYTHING);
  machine.addInner(object, 'elements', ANYTHING);
  if (object.kind === 'array') defineProperty(machine, object, 'length', NUMBER, false);
}
