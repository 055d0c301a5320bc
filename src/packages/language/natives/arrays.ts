// `Array`. Where the elements are known one by one, each is visited on its own, as in `['get', 'put'].forEach(…)`.

import { callValue } from '../calls.js';
import { iterate } from '../iteration.js';
import { areEqual, toPrimitives, toText } from '../operators.js';
import { MAX_TEXT } from '../../limits.js';
import {
  editArrays,
  eitherListing,
  inOrder,
  listed,
  listingOf,
  newArray,
  newIterator,
  unordered,
  visitEach,
  type Elements,
} from '../arrays.js';
import {
  allOf,
  ANYTHING,
  argumentAt,
  argumentsFrom,
  BOOLEAN,
  constantOf,
  isNullish,
  isObject,
  isVague,
  join,
  joinOver,
  NOTHING,
  NUMBER,
  STRING,
  testOver,
  truthOf,
  typeOf,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../../machine/atoms.js';
import { Slot, type CallInput, type Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { getProperty } from '../properties.js';
import { defineProperty } from '../property-writes.js';
import { natives, taking, type Natives } from './define.js';

const isArray = (atom: Atom): boolean => isObject(atom) && atom.kind === 'array';

/** Calls the callback of `map` and its like on each element. */
function visit(machine: Machine, { self, args }: CallInput, elements = listingOf(machine, self)): Elements {
  return visitEach(machine, elements, (item, index) =>
    callValue(machine, argumentAt(args, 0), {
      self: argumentAt(args, 1),
      args: { items: [item, index, self] },
    }),
  );
}

/** The same, for methods that may stop early. */
const search = (machine: Machine, invocation: CallInput): Elements =>
  machine.perhaps(() => visit(machine, invocation));

function joinListings(parts: readonly Elements[]): Elements {
  return {
    items: parts.flatMap(({ items }) => items),
    more: joinOver(parts, ({ more }) => more),
    isExact: parts.every(({ isExact }) => isExact),
  };
}

/** An array's elements, or anything else as one element. */
function spreadOut(machine: Machine, value: Atoms): Elements {
  const single = value.filter((atom) => !isArray(atom));
  const nested = value.filter((atom) => isArray(atom) || isVague(atom));
  return eitherListing([
    ...(single.length > 0 ? [listed({ items: [single] })] : []),
    ...(nested.length > 0 ? [listingOf(machine, nested)] : []),
  ]);
}

function flatten(machine: Machine, { items, more, isExact }: Elements): Elements {
  const flat = joinListings(items.map((item) => spreadOut(machine, item)));
  return {
    ...flat,
    more: join(flat.more, allOf(spreadOut(machine, more))),
    isExact: isExact && flat.isExact,
  };
}

const removing =
  (end: 0 | -1): Native =>
  (machine, { self }) => {
    const before = listingOf(machine, self);
    editArrays(
      machine,
      self,
      NOTHING,
      (items) => (end === 0 ? items.slice(1) : items.slice(0, -1)),
      end === 0,
    );
    return before.isExact ? (before.items.at(end) ?? UNDEFINED) : join(allOf(before), UNDEFINED);
  };

const adding =
  (atFront: boolean): Native =>
  (machine, { self, args }) => {
    const edit = (items: readonly Atoms[]): Atoms[] =>
      atFront ? [...args.items, ...items] : [...items, ...args.items];
    editArrays(machine, self, allOf(args), args.more ? undefined : edit, atFront);
    return NUMBER;
  };

const fold: Native = (machine, { self, args }) => {
  const elements = listingOf(machine, self);
  const step = (total: Atoms, item: Atoms, index: Atoms): Atoms =>
    callValue(machine, argumentAt(args, 0), { self: UNDEFINED, args: { items: [total, item, index, self] } });
  const seed = args.items[1];
  if (elements.isExact && (seed || elements.items.length > 0))
    return elements.items
      .slice(seed ? 0 : 1)
      .reduce((total, item, at) => step(total, item, [at + (seed ? 0 : 1)]), seed ?? elements.items[0]!);
  // Without a seed it fails on no elements, which the package has normally ruled out.
  if (!seed) machine.runUnknown();
  const total = machine.once(
    machine.stack?.site,
    'total',
    () => new Slot(NOTHING, machine.generation, machine.epoch),
  );
  machine.add(total, seed ?? allOf(elements));
  visitEach(
    machine,
    elements,
    (item, index) => (machine.add(total, step(machine.read(total), item, index)), NOTHING),
  );
  return machine.read(total);
};

/** Where a value is among the elements: its index, -1, or undefined if that is not known. */
function positionOf(machine: Machine, { self, args }: CallInput, wanted: Atom): number | undefined {
  const { items, isExact } = listingOf(machine, self);
  if (!isExact || args.items.length !== 1 || wanted !== wanted) return undefined;
  const matches = items.map(
    (item) => constantOf(testOver(item, (atom) => areEqual(atom, wanted, true)))?.value,
  );
  const first = matches.findIndex((match) => match !== false);
  return first < 0 || matches[first] ? first : undefined;
}

const constructArray: Native = (machine, { self, args, newTarget }) => {
  const isSized =
    args.items.length === 1 && args.items[0]!.some((atom) => (typeOf(atom) ?? 'number') === 'number');
  const contents = isSized ? unordered(join(UNDEFINED, args.items[0]!.filter(isObject))) : listed(args);
  const subtypes = newTarget?.some((type) => isObject(type) && !type.platform) ? self.filter(isObject) : [];
  for (const subtype of subtypes) {
    subtype.kind = 'array';
    machine.addInner(subtype, 'elements', allOf(contents));
    defineProperty(machine, subtype, 'length', NUMBER, true, true);
  }
  return subtypes.length > 0 ? subtypes : [newArray(machine, contents)];
};

const copy: Native = (machine, { self, args }) => [
  newArray(
    machine,
    unordered(join(allOf(listingOf(machine, self)), allOf(argumentsFrom(args, 1)).filter(isObject))),
  ),
];

const sort: Native = (machine, { self, args }) => {
  const all = allOf(listingOf(machine, self));
  const compare = argumentAt(args, 0).filter((atom) => !isNullish(atom));
  if (compare.length > 0 && all.length > 0)
    machine.repeatedly(() => callValue(machine, compare, { self: UNDEFINED, args: { items: [all, all] } }));
  return self;
};

export const ARRAY_NATIVES: Natives = {
  Array: constructArray,
  ...natives('Array.', {
    isArray: taking((_, value) => testOver(value, (atom) => (isVague(atom) ? undefined : isArray(atom)))),
    of: (machine, { args }) => [newArray(machine, args)],
    from(machine, { args }) {
      const source = argumentAt(args, 0);
      const isIterable = getProperty(machine, source, '\0iterator').some((atom) => atom !== undefined);
      const elements = isIterable ? iterate(machine, source) : listingOf(machine, source);
      const filled = isIterable || elements.isExact ? elements : unordered(join(allOf(elements), UNDEFINED));
      return [
        newArray(
          machine,
          args.items[1] ? visit(machine, { self: source, args: argumentsFrom(args, 1) }, filled) : filled,
        ),
      ];
    },
  }),
  ...natives('Array#', {
    push: adding(false),
    unshift: adding(true),
    pop: removing(-1),
    shift: removing(0),
    splice(machine, { self, args }) {
      const removed = newArray(machine, unordered(allOf(listingOf(machine, self))));
      editArrays(machine, self, allOf(argumentsFrom(args, 2)), undefined, true);
      return [removed];
    },
    'fill copyWithin': (machine, { self, args }) => (
      editArrays(machine, self, argumentAt(args, 0), undefined, true),
      self
    ),
    reverse: (machine, { self }) => (
      editArrays(machine, self, NOTHING, (items) => items.toReversed(), true),
      self
    ),
    sort: (machine, invocation) => (
      editArrays(machine, invocation.self, NOTHING, (items) => (items.length < 2 ? items : undefined), true),
      sort(machine, invocation)
    ),
    toSorted: (machine, invocation) => (sort(machine, invocation), copy(machine, invocation)),
    'toReversed toSpliced with': copy,
    slice(machine, { self, args }) {
      const elements = listingOf(machine, self);
      const [from, to] = [0, 1].map((at) => constantOf(argumentAt(args, at)));
      const isKnown = elements.isExact && from && to;
      const items = isKnown ? elements.items.slice(from.value as number, to.value as number) : elements.items;
      return [newArray(machine, isKnown ? { items } : unordered(allOf(elements)))];
    },
    concat(machine, { self, args }) {
      const others = flatten(machine, listed(args));
      return [newArray(machine, settled(joinListings([listingOf(machine, self), others])))];
    },
    flat(machine, { self, args }) {
      const once = flatten(machine, listingOf(machine, self));
      return [
        newArray(
          machine,
          args.items.length === 0
            ? settled(once)
            : unordered(join(allOf(flatten(machine, once)), allOf(once).some(isArray) ? ANYTHING : NOTHING)),
        ),
      ];
    },
    flatMap: (machine, invocation) => [
      newArray(machine, settled(flatten(machine, visit(machine, invocation)))),
    ],
    forEach: (machine, invocation) => (visit(machine, invocation), UNDEFINED),
    map: (machine, invocation) => [newArray(machine, visit(machine, invocation))],
    filter(machine, invocation) {
      const elements = listingOf(machine, invocation.self);
      const kept = visit(machine, invocation, elements).items.map(
        (verdict) => constantOf(testOver(verdict, truthOf))?.value,
      );
      const items = elements.items.filter((_, at) => kept[at] !== false);
      return [
        newArray(
          machine,
          settled({ ...elements, items, isExact: elements.isExact && !kept.includes(undefined) }),
        ),
      ];
    },
    some(machine, invocation) {
      const results = search(machine, invocation);
      return allOf(results).every((atom) => truthOf(atom) === false) ? [false] : BOOLEAN;
    },
    every(machine, invocation) {
      const results = search(machine, invocation);
      return allOf(results).every((atom) => truthOf(atom) === true) ? [true] : BOOLEAN;
    },
    'find findLast': (machine, invocation) => (
      search(machine, invocation),
      join(allOf(listingOf(machine, invocation.self)), UNDEFINED)
    ),
    'findIndex findLastIndex': (machine, invocation) => (search(machine, invocation), NUMBER),
    reduce: fold,
    reduceRight: (machine, { self, args }) =>
      fold(machine, { self: copy(machine, { self, args: { items: [] } }), args }),
    at: (machine, { self }) => join(allOf(listingOf(machine, self)), UNDEFINED),
    includes: (machine, invocation) =>
      testOver(argumentAt(invocation.args, 0), (wanted) => {
        const position = positionOf(machine, invocation, wanted);
        return position === undefined ? undefined : position >= 0;
      }),
    indexOf: (machine, invocation) =>
      joinOver(argumentAt(invocation.args, 0), (wanted) => [
        positionOf(machine, invocation, wanted) ?? NUMBER[0],
      ]),
    'join toString'(machine, { self, args }) {
      const { items, more } = inOrder(listingOf(machine, self));
      if (more) toPrimitives(machine, more);
      const texts = items.map((item) =>
        item.some(isNullish) ? undefined : constantOf(toText(machine, item)),
      );
      const separator = constantOf(argumentAt(args, 0));
      if (more || !separator || !texts.every(Boolean)) return STRING;
      const text = texts.map((each) => each!.value).join(separator.value as string);
      return text.length > MAX_TEXT ? STRING : [text];
    },
    'values @iterator': (machine, { self }) => newIterator(machine, listingOf(machine, self)),
    keys: (machine) => newIterator(machine, unordered(NUMBER)),
    entries: (machine, { self }) =>
      newIterator(
        machine,
        visitEach(machine, listingOf(machine, self), (item, index) => [
          newArray(machine, { items: [index, item] }, `at${constantOf(index)?.value}`),
        ]),
      ),
  }),
};

/** Where some items may be missing, any of them may be at any position. */
function settled(listing: Elements): Elements {
  return listing.isExact
    ? listing
    : { ...listing, more: listing.items.length > 1 ? allOf(listing) : listing.more };
}
