// `Map`, `Set` and their weak forms, and the methods of generators.
// A collection keeps its entries as the properties of a hidden object, named after their keys.

import { callValue } from '../calls.js';
import { iterate } from '../iteration.js';
import { promiseOf } from '../promises.js';
import { eitherListing, newArray, newIterator, visitEach, type Elements } from '../arrays.js';
import {
  ABSENT,
  allOf,
  ANYTHING,
  argumentAt,
  atomKey,
  BOOLEAN,
  isObject,
  isVague,
  join,
  joinOver,
  NOTHING,
  Some,
  SOME_STRING,
  testOver,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../../machine/atoms.js';
import type { HeapObject, CallInput, Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { getProperty, lookUp, newObject, type Key } from '../properties.js';
import { defineProperty, deleteProperty } from '../property-writes.js';
import { hasProperty, ownKeys } from '../own-keys.js';
import { natives, type Natives } from './define.js';

type View = 'keys' | 'values' | 'entries' | 'default';

const keyFor = (atom: Atom): Key =>
  atom instanceof Some || isVague(atom) ? SOME_STRING : `=${atomKey(atom)}`;

/** The hidden objects with its values and with its keys, once something has been put in. */
const tablesOf = (machine: Machine, collection: HeapObject): HeapObject[] =>
  machine.readInner(collection, 'table').filter(isObject);

function store(machine: Machine, self: Atoms, keys: Atoms, value: Atoms): Atoms {
  for (const collection of self.filter(isObject)) {
    if (tablesOf(machine, collection).length === 0) {
      const birth = { ...collection.birth, epoch: machine.epoch };
      machine.addInner(
        collection,
        'table',
        [0, 1].map(() => machine.create('object', [null], birth)),
      );
    }
    const [values, names] = tablesOf(machine, collection) as [HeapObject, HeapObject];
    for (const key of keys) {
      const isSure =
        keys.length === 1 && machine.isSure(collection, self) && !(isObject(key) && key.birth.isMany);
      defineProperty(machine, values, keyFor(key), value, isSure);
      defineProperty(machine, names, keyFor(key), [key], isSure);
    }
  }
  return self;
}

export function listCollection(machine: Machine, collection: HeapObject, view: View): Elements {
  const [values, names] = tablesOf(machine, collection);
  const shown = view === 'default' ? (collection.kind === 'map' ? 'entries' : 'values') : view;
  const itemOf = (key: Atoms, value: Atoms, tag: string): Atoms =>
    shown === 'entries' ? [newArray(machine, { items: [key, value] }, tag)] : shown === 'keys' ? key : value;
  const held = (table: HeapObject, key: Key): Atoms =>
    lookUp(machine, table, key).filter((atom) => atom !== ABSENT);
  const keys = values ? ownKeys(machine, values) : [];
  const items = keys.map(({ key }) =>
    itemOf(
      typeof key === 'string' ? held(names!, key) : machine.readInner(names!, 'others'),
      held(values!, key),
      `:${typeof key === 'string' ? key : ''}`,
    ),
  );
  const unlisted = machine.readInner(collection, 'elements');
  const isNamed = (_: unknown, at: number): boolean => typeof keys[at]!.key === 'string';
  return {
    items: items.filter(isNamed),
    more: join(
      allOf({ items: items.filter((item, at) => !isNamed(item, at)) }),
      unlisted.length > 0
        ? itemOf(collection.kind === 'map' ? ANYTHING : unlisted, unlisted, 'any')
        : NOTHING,
    ),
    isExact: unlisted.length === 0 && keys.every(({ isSure }) => isSure),
  };
}

const listAll = (machine: Machine, self: Atoms, view: View): Elements =>
  eitherListing(
    self.map((atom) =>
      isObject(atom) ? listCollection(machine, atom, view) : { items: [], more: ANYTHING, isExact: false },
    ),
  );

const constructorOf =
  (kind: 'map' | 'set'): Native =>
  (machine, { self, args }) => {
    for (const collection of self.filter(isObject)) collection.kind = kind;
    if (args.items.length === 0 && !args.more) return self;
    visitEach(machine, iterate(machine, argumentAt(args, 0)), (item) =>
      kind === 'set'
        ? store(machine, self, item, item)
        : store(machine, self, getProperty(machine, item, '0'), getProperty(machine, item, '1')),
    );
    return self;
  };

/** What calls that were not seen may have stored. They cannot have used an object that is newer than they are. */
function unseenUnder(machine: Machine, collection: HeapObject, keys: Atoms): Atoms {
  const isNew = (key: Atom): boolean =>
    isObject(key) &&
    !key.isOfAnyClass &&
    !key.given &&
    key.birth.generation === machine.generation &&
    collection.birth.generation < machine.generation;
  return keys.every(isNew) ? NOTHING : machine.readInner(collection, 'elements');
}

const viewing =
  (view: View): Native =>
  (machine, { self }) =>
    newIterator(machine, listAll(machine, self, view));

const METHODS: Natives = {
  set: (machine, { self, args }) => store(machine, self, argumentAt(args, 0), argumentAt(args, 1)),
  add: (machine, { self, args }) => store(machine, self, argumentAt(args, 0), argumentAt(args, 0)),
  get: (machine, { self, args }) =>
    joinOver(self, (collection) => {
      if (!isObject(collection)) return ANYTHING;
      const [values] = tablesOf(machine, collection);
      const found = values
        ? joinOver(argumentAt(args, 0), (key) => getProperty(machine, [values], keyFor(key)))
        : UNDEFINED;
      return join(found, unseenUnder(machine, collection, argumentAt(args, 0)));
    }),
  has: (machine, { self, args }) =>
    joinOver(self, (collection) => {
      if (!isObject(collection) || unseenUnder(machine, collection, argumentAt(args, 0)).length > 0)
        return BOOLEAN;
      const [values] = tablesOf(machine, collection);
      return testOver(
        argumentAt(args, 0),
        (key) => !!values && hasProperty(machine, values, keyFor(key), true),
      );
    }),
  'delete clear'(machine, { self, args }) {
    const tables = self.filter(isObject).flatMap((collection) => tablesOf(machine, collection).slice(0, 1));
    machine.perhaps(() => deleteProperty(machine, tables, args.items[0]?.map(keyFor) ?? [SOME_STRING]));
    return BOOLEAN;
  },
  forEach(machine, { self, args }) {
    visitEach(machine, listAll(machine, self, 'entries'), (entry) => {
      const items = [getProperty(machine, entry, '1'), getProperty(machine, entry, '0'), self];
      return callValue(machine, argumentAt(args, 0), { self: argumentAt(args, 1), args: { items } });
    });
    return UNDEFINED;
  },
  keys: viewing('keys'),
  values: viewing('values'),
  entries: viewing('entries'),
  '@iterator': viewing('default'),
};

/** `generator.next(value)`, which may be any of its steps. */
function resume(machine: Machine, { self, args }: CallInput): Atoms {
  const value = joinOver(self, (iterator) => {
    if (!isObject(iterator) || !iterator.resume) return join(allOf(iterate(machine, [iterator])), UNDEFINED);
    machine.addInner(iterator, 'sent', argumentAt(args, 0));
    return join(iterator.resume(false), machine.readInner(iterator, 'elements'));
  });
  const step = newObject(machine, 'step');
  defineProperty(machine, step, 'value', value.length > 0 ? value : UNDEFINED, true);
  defineProperty(machine, step, 'done', BOOLEAN, true);
  return [step];
}

const throwInto: Native = (machine, invocation) => (
  machine.raise(argumentAt(invocation.args, 0)),
  resume(machine, invocation)
);

const promising =
  (native: Native): Native =>
  (machine, { self, args }) =>
    promiseOf(machine, [self, argumentAt(args, 0)], ([generator, sent]) =>
      native(machine, { self: generator!, args: { items: [sent!] } }),
    );

export const COLLECTION_NATIVES: Natives = {
  ...natives('', { 'Map WeakMap': constructorOf('map'), 'Set WeakSet': constructorOf('set') }),
  ...Object.assign({}, ...['Map#', 'WeakMap#', 'Set#', 'WeakSet#'].map((prefix) => natives(prefix, METHODS))),
  ...natives('Generator#', { 'next return': resume, throw: throwInto }),
  ...natives('AsyncGenerator#', { 'next return': promising(resume), throw: promising(throwInto) }),
  ...natives('', { 'Iterator#@iterator AsyncGenerator#__proto__.@asyncIterator': (_, { self }) => self }),
  'String#@iterator': (machine, { self }) => newIterator(machine, iterate(machine, self)),
};
