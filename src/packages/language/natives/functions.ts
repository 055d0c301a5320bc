// `call`, `apply` and `bind`, symbols, timers, and the helpers of Node's `util` that wrap or link functions.

import { callValue, construct } from '../calls.js';
import { nativeFunction } from '../functions.js';
import { newPromise, runLater, resolversOf } from '../promises.js';
import { inOrder, listingOf } from '../arrays.js';
import {
  allOf,
  ANYTHING,
  argumentAt,
  argumentsFrom,
  concatenate,
  constantOf,
  isFunction,
  isNullish,
  isObject,
  isVague,
  join,
  NOTHING,
  STRING,
  SYMBOL,
  truthOf,
  UNDEFINED,
  type Atoms,
  type Sequence,
} from '../../machine/atoms.js';
import type { HeapObject, Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { requireFrom } from '../modules.js';
import { getProperty } from '../properties.js';
import { defineProperty, setPrototype } from '../property-writes.js';
import { natives, taking, type Natives } from './define.js';
import { BUILTINS } from '../../../knowledge/builtins/table.js';
import { newError } from './errors.js';
import { globalNamed, newInstance } from './platform.js';

/** A function that holds on to values. In a task they may grow, so it reads them each time. */
export function holding(
  machine: Machine,
  tag: string,
  held: readonly Atoms[],
  native: (held: Atoms[], ...call: Parameters<Native>) => Atoms,
): HeapObject {
  const name = (at: number): string => `\0held${at}`;
  const made: HeapObject = nativeFunction(machine, `${tag}${held.length}`, (_, invocation) =>
    native(
      held.map((_, at) => machine.read(made.properties.get(name(at))!)),
      machine,
      invocation,
    ),
  );
  held.forEach((value, at) =>
    machine.add(machine.slotIn(made.properties, name(at), made.birth, NOTHING), value),
  );
  for (const at of held.keys()) made.properties.get(name(at))!.isHidden = true;
  return made;
}

const bind: Native = (machine, { self: target, args: bound }) => {
  const { items, more } = argumentsFrom(bound, 1);
  const held = [target, argumentAt(bound, 0), more ?? NOTHING, ...items];
  return [
    holding(machine, 'bound', held, ([callee, self, others, ...first], _, { args, newTarget }) => {
      const all = concatenate({ items: first, more: others!.length > 0 ? others : undefined }, args);
      return newTarget
        ? construct(machine, callee!, all)
        : callValue(machine, callee!, { self: self!, args: all });
    }),
  ];
};

/** `first` is where the arguments for the callback start. */
const timer =
  (first: number): Native =>
  (machine, { args }) => {
    const { items, more } = argumentsFrom(args, first);
    runLater(
      machine,
      'timer',
      [argumentAt(args, 0), more ?? NOTHING, ...items],
      ([callback, others, ...given]) =>
        callValue(machine, callback!, { self: UNDEFINED, args: { items: given, more: more && others } }),
    );
    return newInstance(machine, 'Timeout');
  };

function callWithCallback(machine: Machine, original: Atoms, self: Atoms, args: Sequence): Atoms {
  const promise = newPromise(machine, 'promisified');
  const [resolve, reject] = resolversOf(machine, promise);
  const callback = nativeFunction(machine, 'callback', (_, { args: outcome }) => {
    const errors = argumentAt(outcome, 0).filter((atom) => truthOf(atom) !== false);
    if (errors.length > 0) callValue(machine, reject, { self: UNDEFINED, args: { items: [errors] } });
    return callValue(machine, resolve, { self: UNDEFINED, args: argumentsFrom(outcome, 1) });
  });
  const { thrown } = machine.attempt(() =>
    callValue(machine, original, { self, args: concatenate(args, { items: [[callback]] }) }),
  );
  machine.addInner(promise, 'rejected', thrown);
  return [promise];
}

export const FUNCTION_NATIVES: Natives = {
  ...natives('Function#', {
    call: (machine, { self, args }) =>
      callValue(machine, self, { self: argumentAt(args, 0), args: argumentsFrom(args, 1) }),
    apply(machine, { self, args }) {
      const list = argumentAt(args, 1);
      const given = list.every(isNullish) ? { items: [] } : inOrder(listingOf(machine, list));
      return callValue(machine, self, { self: argumentAt(args, 0), args: given });
    },
    bind,
    toString: () => STRING,
  }),
  // Compiled code cannot be read, except for the usual way to get at the global object.
  Function(machine, { args }) {
    const isGlobalGetter = /^return this;?$/.test(`${constantOf(allOf(args))?.value}`);
    if (isGlobalGetter) return [nativeFunction(machine, '', () => globalNamed(machine, 'globalThis'))];
    machine.raise(newError(machine, BUILTINS.Function!.throws![0]!));
    return machine.runUnknown();
  },
  Symbol: (machine) => (machine.task ? SYMBOL : [machine.symbol()]),
  'Symbol.for': taking((machine, name) => {
    const text = constantOf(name)?.value;
    return typeof text === 'string' ? [machine.symbol(text)] : SYMBOL;
  }),
  ...natives('', {
    'setTimeout setInterval timers.setTimeout timers.setInterval': timer(2),
    'setImmediate timers.setImmediate queueMicrotask process.nextTick': timer(1),
    'Timeout#ref Timeout#unref Timeout#refresh': (_, { self }) => self,
  }),
  'module.createRequire': (machine) => (machine.module ? requireFrom(machine, machine.module) : ANYTHING),
  ...natives('util.', {
    deprecate: taking((_, original) => original),
    debuglog: (machine) => [nativeFunction(machine, '', () => UNDEFINED)],
    inherits: taking((machine, subtypes, base) => {
      const inherited = getProperty(machine, base, 'prototype');
      const prototypes = getProperty(machine, subtypes, 'prototype');
      for (const own of prototypes.filter(isObject))
        setPrototype(machine, own, inherited, machine.isSure(own, prototypes));
      for (const subtype of subtypes.filter(isObject)) defineProperty(machine, subtype, 'super_', base);
      return UNDEFINED;
    }),
    promisify: taking((machine, original) =>
      join(
        [
          holding(machine, 'promisify', [original.filter(isFunction)], ([callee], _, { self, args }) =>
            callWithCallback(machine, callee!, self, args),
          ),
        ],
        original.some(isVague) ? ANYTHING : NOTHING,
      ),
    ),
  }),
};
