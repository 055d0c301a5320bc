// `Object` and `Reflect`, with which packages and compilers build their exports and classes.

import { callValue, construct } from '../calls.js';
import { nativeFunction } from '../functions.js';
import { iterate } from '../iteration.js';
import { areEqual, inheritsFrom } from '../operators.js';
import { eitherListing, inOrder, listingOf, newArray, visitEach, type Elements } from '../arrays.js';
import {
  ABSENT,
  allOf,
  ANYTHING,
  argumentAt,
  argumentsFrom,
  atomKey,
  BOOLEAN,
  isNullish,
  isObject,
  isVague,
  join,
  joinOver,
  SOME_DATA,
  STRING,
  testOver,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../../machine/atoms.js';
import type { HeapObject, CallInput, Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import {
  getComputed,
  getProperty,
  isSymbolKey,
  keysOf,
  lookUp,
  newObject,
  resolveFound,
  type Key,
} from '../properties.js';
import {
  defineAccessor,
  defineProperty,
  deleteProperty,
  setProperty,
  setPrototype,
} from '../property-writes.js';
import { copyProperties, hasProperty, keyAtom, ownKeys } from '../own-keys.js';
import { natives, taking, type Natives } from './define.js';
import { prototypeNamed, prototypeOfPrimitive } from './platform.js';
import { defineFrom, describe, defineAll } from './descriptors.js';

/** An array with one item for each own key. */
function listing(
  which: Parameters<typeof ownKeys>[2],
  itemFor: (machine: Machine, target: Atom, key: Key) => Atoms | undefined,
): Native {
  return taking((machine, targets) => {
    const listOne = (target: Atom): Elements => {
      const keys = ownKeys(machine, target, which);
      const itemsOf = (named: boolean): Atoms[] =>
        keys
          .flatMap(
            ({ key }) => ((typeof key === 'string') === named && [itemFor(machine, target, key)]) || [],
          )
          .filter((item) => !!item);
      return {
        items: itemsOf(true),
        more: allOf({ items: itemsOf(false) }),
        isExact: keys.every(({ isSure }) => isSure),
      };
    };
    return [newArray(machine, eitherListing(targets.filter((atom) => !isNullish(atom)).map(listOne)))];
  });
}

const keyItself = (machine: Machine, _: Atom, key: Key): Atoms => [keyAtom(machine, key)];
const valueAt = (machine: Machine, target: Atom, key: Key): Atoms =>
  resolveFound(
    machine,
    lookUp(machine, target, key).filter((atom) => atom !== ABSENT),
    [target],
  );

function has(machine: Machine, targets: Atoms, keys: Atoms, isOwn: boolean): Atoms {
  return joinOver(keysOf(keys), (key) =>
    testOver(targets, (target) => hasProperty(machine, target, key, isOwn)),
  );
}

const prototypeOf = taking((machine, targets) =>
  joinOver(targets, (target) => {
    if (target === SOME_DATA) return ['Object', 'Array'].map((name) => prototypeNamed(machine, name));
    if (isVague(target)) return ANYTHING;
    return isObject(target) ? machine.read(target.prototype) : [prototypeOfPrimitive(machine, target)];
  }),
);

const reparent = taking((machine, targets, prototype) => {
  for (const target of targets.filter(isObject))
    setPrototype(machine, target, prototype, machine.isSure(target, targets));
  return targets;
});

/** The `Array` of `[object Array]`. */
function tagOf(machine: Machine, atom: Atom): Atoms {
  if (isNullish(atom)) return [atom === null ? 'Null' : 'Undefined'];
  if (atom === SOME_DATA) return ['Object', 'Array', 'String', 'Number', 'Boolean', 'Null', 'Undefined'];
  if (isVague(atom)) return STRING;
  const declared = getProperty(machine, [atom], '\0toStringTag').filter(
    (tag) => tag !== undefined && tag !== SOME_DATA,
  );
  if (declared.length > 0) return declared;
  if (isObject(atom) && atom.isError) return ['Error'];
  let holder: Atom = isObject(atom) ? atom.prototype.atoms[0] : prototypeOfPrimitive(machine, atom);
  for (let depth = 0; isObject(holder) && !holder.platform && depth < 16; depth++)
    holder = holder.prototype.atoms[0];
  const name = isObject(holder) ? holder.platform?.name.split('.')[0] : undefined;
  return [/^(?:Array|Function|Date|RegExp|String|Number|Boolean)$/.test(name ?? '') ? name : 'Object'];
}

/** TypeScript's `__exportStar(from, exports)`. Reading it for each name, at each level, would be most of a large load. */
export const exportStar = taking((machine, sources, targets) => {
  for (const source of sources) {
    for (const { key } of ownKeys(machine, source)) {
      const get = [
        nativeFunction(machine, `${atomKey(source)}${typeof key === 'string' ? key : ''}`, () =>
          getProperty(machine, [source], key),
        ),
      ];
      const isTaken = (target: HeapObject): boolean =>
        typeof key === 'string' && (key === 'default' || target.properties.has(key));
      for (const target of targets.filter(isObject))
        if (!isTaken(target)) defineAccessor(machine, target, key, { get }, false);
    }
  }
  return UNDEFINED;
});

const SHARED: Natives = {
  getPrototypeOf: prototypeOf,
  setPrototypeOf: reparent,
  defineProperty: taking((machine, targets, key, descriptor) =>
    defineFrom(machine, targets, keysOf(key), descriptor),
  ),
  getOwnPropertyDescriptor: taking((machine, targets, keys) =>
    joinOver(targets, (target) => joinOver(keysOf(keys), (key) => describe(machine, target, key))),
  ),
};

export const OBJECT_NATIVES: Natives = {
  Object: (machine, { self, args, newTarget }) =>
    newTarget && args.items.length === 0
      ? self
      : joinOver(argumentAt(args, 0), (atom) => {
          if (isNullish(atom)) return [newObject(machine)];
          return isObject(atom) || isVague(atom)
            ? [atom]
            : [machine.allocate('object', [prototypeOfPrimitive(machine, atom)], 'boxed')];
        }),
  ...natives('Object.', {
    ...SHARED,
    defineProperties: taking(defineAll),
    create: taking((machine, prototype, descriptors) =>
      defineAll(
        machine,
        [
          machine.allocate(
            'object',
            prototype.filter((atom) => atom !== undefined),
          ),
        ],
        descriptors,
      ),
    ),
    assign(machine, { args }) {
      const targets = argumentAt(args, 0);
      const { items, more } = argumentsFrom(args, 1);
      const copy = (sources: Atoms): void =>
        copyProperties(machine, sources, (key, value, isSure) =>
          machine.perhaps(() => setProperty(machine, targets, [key], value), !isSure),
        );
      items.forEach(copy);
      if (more) machine.perhaps(() => copy(more));
      return targets;
    },
    keys: listing({}, keyItself),
    getOwnPropertyNames: listing({ hidden: true }, keyItself),
    getOwnPropertySymbols: listing({ hidden: true, symbols: true }, (machine, target, key) =>
      typeof key === 'string' && isSymbolKey(key) ? keyItself(machine, target, key) : undefined,
    ),
    values: listing({}, valueAt),
    entries: listing({}, (machine, target, key) => [
      newArray(
        machine,
        { items: [keyItself(machine, target, key), valueAt(machine, target, key)] },
        `:${typeof key === 'string' ? key : ''}`,
      ),
    ]),
    getOwnPropertyDescriptors: taking((machine, targets) => {
      const all = newObject(machine);
      for (const target of targets)
        for (const { key, isSure } of ownKeys(machine, target, { hidden: true, symbols: true }))
          defineProperty(
            machine,
            all,
            key,
            describe(machine, target, key).filter((atom) => atom !== undefined),
            isSure && targets.length === 1,
          );
      return [all];
    }),
    fromEntries: taking((machine, entries) => {
      const object = [newObject(machine)];
      visitEach(machine, iterate(machine, entries), (entry) => {
        setProperty(
          machine,
          object,
          keysOf(getProperty(machine, entry, '0')),
          getProperty(machine, entry, '1'),
        );
        return UNDEFINED;
      });
      return object;
    }),
    'freeze seal preventExtensions': taking((_, target) => target),
    hasOwn: taking((machine, targets, keys) => has(machine, targets, keys, true)),
    is: taking((_, left, right) =>
      joinOver(left, (a) => testOver(right, (b) => (a === a && a !== 0 ? areEqual(a, b, true) : undefined))),
    ),
  }),
  ...natives('Object#', {
    hasOwnProperty: (machine: Machine, { self, args }: CallInput) =>
      has(machine, self, argumentAt(args, 0), true),
    propertyIsEnumerable: () => BOOLEAN,
    isPrototypeOf: (machine: Machine, { self, args }: CallInput) =>
      joinOver(self, (prototype) =>
        testOver(argumentAt(args, 0), (value) => inheritsFrom(machine, value, prototype)),
      ),
    toString: (machine: Machine, { self }: CallInput) =>
      joinOver(self, (atom) =>
        joinOver(tagOf(machine, atom), (tag) => (typeof tag === 'string' ? [`[object ${tag}]`] : STRING)),
      ),
    __defineGetter__(machine, { self, args }) {
      for (const key of keysOf(argumentAt(args, 0)))
        for (const target of self.filter(isObject))
          defineAccessor(machine, target, key, { get: argumentAt(args, 1) }, false);
      return UNDEFINED;
    },
  }),
  ...natives('Reflect.', {
    ...SHARED,
    ownKeys: listing({ hidden: true, symbols: true }, keyItself),
    get: taking(getComputed),
    set: taking(
      (machine, targets, keys, value) => (setProperty(machine, targets, keysOf(keys), value), BOOLEAN),
    ),
    has: taking((machine, targets, keys) => has(machine, targets, keys, false)),
    deleteProperty: taking(
      (machine, targets, keys) => (deleteProperty(machine, targets, keysOf(keys)), BOOLEAN),
    ),
    apply: taking((machine, callee, self, list) =>
      callValue(machine, callee, { self, args: inOrder(listingOf(machine, list)) }),
    ),
    construct: (machine, { args }) =>
      construct(
        machine,
        argumentAt(args, 0),
        inOrder(listingOf(machine, argumentAt(args, 1))),
        args.items[2],
      ),
  }),
  // What its traps do is not followed, so it stands for its target or for anything else.
  Proxy: taking((_, target) => join(target, ANYTHING)),
};
