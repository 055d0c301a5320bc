// Which properties an object has: listing, copying and testing them.

import {
  type Atom,
  isObject,
  isVague,
  typeOf,
  SOME_STRING,
  ABSENT,
  Some,
  type Atoms,
  STRING,
} from '../machine/atoms.js';
import type { Machine } from '../machine/machine.js';
import { type Key, isSymbolKey, present, lookUp, resolveFound, ownProperty } from './properties.js';

export interface OwnKey {
  key: Key;
  isSure: boolean;
}

/** The keys of a value's own properties. `which` admits those that are hidden or symbols. */
export function ownKeys(
  machine: Machine,
  target: Atom,
  which: { hidden?: boolean; symbols?: boolean } = {},
): OwnKey[] {
  if (!isObject(target) || target.kind === 'vague')
    return isVague(target) || typeOf(target) === 'string' ? [{ key: SOME_STRING, isSure: false }] : [];
  machine.readInner(target, 'keys');
  const found = new Map<Key, boolean>();
  const real = target.platform?.real;
  for (const key of real ? (which.hidden ? Object.getOwnPropertyNames(real) : Object.keys(real)) : [])
    found.set(key, true);
  for (const [key, slot] of target.properties) {
    const atoms = machine.read(slot);
    const isListed = (which.hidden || !slot.isHidden) && (which.symbols || !isSymbolKey(key));
    if (isListed && present(atoms).length > 0) found.set(key, !atoms.includes(ABSENT));
  }
  machine.steps += found.size / 4;
  if (machine.readInner(target, 'others').length + machine.readInner(target, 'elements').length > 0) {
    const unlisted = machine.note(target, 'key', () => new Some('string', target));
    found.set(unlisted, false);
  }
  return [...found].map(([key, isSure]) => ({ key, isSure }));
}

/** A key as the code sees it. */
export function keyAtom(machine: Machine, key: Key): Atom {
  return typeof key === 'string' && isSymbolKey(key) ? machine.symbol(key.slice(1)) : key;
}

/** `{ ...sources }` and `Object.assign`: `store` gets each property, and whether it is sure to be there. */
export function copyProperties(
  machine: Machine,
  sources: Atoms,
  store: (key: Key, value: Atoms, isSure: boolean) => void,
): void {
  for (const source of sources) {
    for (const { key, isSure } of ownKeys(machine, source, { symbols: true })) {
      const found = typeOf(source) === 'string' ? STRING : present(lookUp(machine, source, key));
      store(key, resolveFound(machine, found, [source]), isSure && sources.length === 1);
    }
  }
}

/** `key in target`, or with `isOwn`, `Object.hasOwn(target, key)`. Undefined if it may go either way. */
export function hasProperty(machine: Machine, target: Atom, key: Key, isOwn: boolean): boolean | undefined {
  if (!isObject(target) || target.kind === 'vague')
    return isVague(target) || typeOf(target) === 'string' ? undefined : false;
  if (typeof key !== 'string') return key.origin === target || undefined;
  const found = isOwn ? ownProperty(machine, target, key) : lookUp(machine, target, key);
  const mayBeMissing =
    found.includes(ABSENT) || (!isOwn && !target.properties.has(key) && found.some(isVague));
  if (!mayBeMissing) return true;
  const unlisted = machine.readInner(target, 'others').length + machine.readInner(target, 'elements').length;
  return present(found).length + unlisted === 0 ? false : undefined;
}
