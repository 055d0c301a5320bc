// Arrays, which keep their elements in order for as long as that is known.

import { prototypeNamed } from './natives/platform.js';
import {
  ABSENT,
  allOf,
  constantOf,
  isNullish,
  isObject,
  join,
  joinOver,
  NOTHING,
  NUMBER,
  SOME_NUMBER,
  type Atom,
  type Atoms,
  type Sequence,
} from '../machine/atoms.js';
import type { HeapObject } from '../machine/heap.js';
import type { Machine } from '../machine/machine.js';
import { getProperty, isIndex, lookUp, ownProperty, resolveFound } from './properties.js';
import { defineProperty } from './property-writes.js';

const MAX_ITEMS = 1_000;

/** Elements one by one. Unless it `isExact`, any of `items` may be missing or moved, and there may be `more`. */
export interface Elements {
  items: readonly Atoms[];
  more: Atoms;
  isExact: boolean;
}

export const unordered = (more: Atoms): Elements => ({ items: [], more, isExact: false });

export const listed = ({ items, more }: Sequence): Elements => ({
  items,
  more: more ?? NOTHING,
  isExact: !more,
});

export function inOrder(listing: Elements): Sequence {
  return listing.isExact ? { items: listing.items } : { items: [], more: allOf(listing) };
}

/** The elements of one of several values. */
export function eitherListing(listings: readonly Elements[]): Elements {
  if (listings.length === 1) return listings[0]!;
  const [first] = listings;
  if (first && listings.every(({ items, isExact }) => isExact && items.length === first.items.length))
    return { ...first, items: first.items.map((_, at) => joinOver(listings, ({ items }) => items[at]!)) };
  return unordered(joinOver(listings, allOf));
}

export function newArray(
  machine: Machine,
  contents: Elements | Sequence,
  tag = '',
  place?: unknown,
): HeapObject {
  const array = machine.allocate('array', [prototypeNamed(machine, 'Array')], tag, place);
  fill(machine, array, 'isExact' in contents ? contents : listed(contents));
  return array;
}

/** What `values()` and its like give. It is laid out as an array. */
export function newIterator(machine: Machine, contents: Elements): Atoms {
  const iterator = machine.allocate('iterator', [prototypeNamed(machine, 'Generator')]);
  fill(machine, iterator, contents);
  return [iterator];
}

function fill(machine: Machine, array: HeapObject, contents: Elements): void {
  const { items, more, isExact } = contents.items.length > MAX_ITEMS ? unordered(allOf(contents)) : contents;
  items.forEach((item, at) => defineProperty(machine, array, `${at}`, item, true));
  machine.addInner(array, 'elements', more);
  defineProperty(machine, array, 'length', isExact ? [items.length] : NUMBER, true, true);
}

/** The elements of an array, or of anything with a `length`. */
export function listingOf(machine: Machine, targets: Atoms): Elements {
  return eitherListing(targets.filter((atom) => !isNullish(atom)).map((atom) => listOne(machine, atom)));
}

function listOne(machine: Machine, target: Atom): Elements {
  const anyElement = (): Atoms => lookUp(machine, target, SOME_NUMBER).filter((atom) => atom !== ABSENT);
  if (!isObject(target) || target.kind === 'vague') return unordered(anyElement());
  const length = constantOf(getProperty(machine, [target], 'length'))?.value;
  const more = join(machine.readInner(target, 'elements'), machine.readInner(target, 'others'));
  const itemAt = (key: string): Atoms => resolveFound(machine, ownProperty(machine, target, key), [target]);
  if (typeof length === 'number' && length <= MAX_ITEMS && more.length === 0) {
    machine.steps += length / 4;
    return { items: Array.from({ length }, (_, at) => itemAt(`${at}`)), more, isExact: true };
  }
  if (target.kind !== 'array') return unordered(resolveFound(machine, anyElement(), [target]));
  machine.readInner(target, 'keys');
  const items = [...target.properties.keys()]
    .filter(isIndex)
    .map((key) => ownProperty(machine, target, key).filter((atom) => atom !== ABSENT));
  machine.steps += items.length / 4;
  return { items: items.filter((item) => item.length > 0), more, isExact: false };
}

/** Changes arrays in place. `edit` is used where the order is known, and otherwise they only gain `added`. */
export function editArrays(
  machine: Machine,
  targets: Atoms,
  added: Atoms,
  edit: ((items: readonly Atoms[]) => readonly Atoms[] | undefined) | undefined,
  movesItems: boolean,
): void {
  for (const array of targets.filter(isObject)) {
    const isSure = !machine.task && !array.birth.isMany && machine.isSure(array, targets);
    const before = isSure || movesItems ? listOne(machine, array) : unordered(NOTHING);
    const items = isSure && before.isExact ? edit?.(before.items) : undefined;
    if (items && items.length <= MAX_ITEMS) {
      items.forEach(
        (item, at) => item === before.items[at] || defineProperty(machine, array, `${at}`, item, true),
      );
      for (let at = items.length; at < before.items.length; at++)
        defineProperty(machine, array, `${at}`, [ABSENT], true);
      defineProperty(machine, array, 'length', [items.length], true);
    } else {
      machine.addInner(array, 'elements', movesItems ? join(added, allOf(before)) : added);
      defineProperty(machine, array, 'length', NUMBER, false);
    }
  }
}

/** Runs `visit` on each element, and gives what it returned for each. */
export function visitEach(
  machine: Machine,
  { items, more, isExact }: Elements,
  visit: (item: Atoms, index: Atoms) => Atoms,
): Elements {
  const results = items.map((item, at) =>
    machine.perhaps(() => visit(item, isExact ? [at] : NUMBER), !isExact),
  );
  const others = more.length > 0 ? machine.repeatedly(() => visit(more, NUMBER)) : NOTHING;
  return { items: results, more: others, isExact };
}
