// `Promise`: executors, chains and combinators.

import { ts } from 'ts-morph';
import { passedTo, walk } from '../../../syntax/nodes.js';
import { callValue } from '../calls.js';
import { iterate } from '../iteration.js';
import { awaitValue, expectSettlement, newPromise, promiseOf, resolversOf } from '../promises.js';
import { inOrder, newArray, unordered } from '../arrays.js';
import {
  allOf,
  argumentAt,
  isFunction,
  isObject,
  isVague,
  join,
  NOTHING,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../../machine/atoms.js';
import type { Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { newObject } from '../properties.js';
import { defineProperty } from '../property-writes.js';
import { natives, taking, type Natives } from './define.js';
import { BUILTINS } from '../../../knowledge/builtins/table.js';
import { newError } from './errors.js';

const isCallable = (atom: Atom): boolean => isFunction(atom) || isVague(atom);

/** Where no handler is given, the outcome passes on through `otherwise`. */
function handle(machine: Machine, handler: Atoms, given: Atoms, otherwise: (given: Atoms) => Atoms): Atoms {
  if (given.length === 0) return NOTHING;
  const callable = handler.filter(isCallable);
  const passed = handler.every(isFunction) ? NOTHING : otherwise(given);
  return join(
    passed,
    machine.perhaps(() => callValue(machine, callable, { self: UNDEFINED, args: { items: [given] } })),
  );
}

function chain(machine: Machine, ...inputs: [promise: Atoms, onFulfilled: Atoms, onRejected: Atoms]): Atoms {
  return promiseOf(machine, inputs, ([promise, onFulfilled, onRejected]) => {
    const { result, thrown } = machine.attempt(() => awaitValue(machine, promise!));
    return join(
      handle(machine, onFulfilled!, result, (value) => value),
      handle(machine, onRejected!, thrown, (errors) => machine.raise(errors)),
    );
  });
}

/** Whether an executor keeps its `reject` somewhere, for a call that may never be seen. */
function storesReject(executor: ts.Node): boolean {
  const name = (executor as ts.ArrowFunction).parameters?.[1]?.name;
  let isStored = false;
  walk(executor, (node) => {
    if (!name || !ts.isIdentifier(node) || node === name || node.text !== (name as ts.Identifier).text)
      return;
    const { parent } = node;
    const method = passedTo(node)?.call.expression;
    isStored ||=
      ts.isObjectLiteralElement(parent) ||
      ts.isArrayLiteralExpression(parent) ||
      (ts.isBinaryExpression(parent) && parent.right === node) ||
      (!!method &&
        ts.isPropertyAccessExpression(method) &&
        /^(?:push|set|add|enqueue)$/.test(method.name.text));
  });
  return isStored;
}

const constructPromise: Native = (machine, { self, args }) => {
  const executor = argumentAt(args, 0);
  const codes = executor.flatMap((atom) => (isObject(atom) && atom.closure?.node) || []);
  for (const promise of self.filter(isObject)) {
    promise.kind = 'promise';
    const { thrown } = machine.attempt(() => {
      callValue(machine, executor, { self: UNDEFINED, args: { items: resolversOf(machine, promise) } });
      if (codes.some((code) => machine.note(code, 'stores', () => storesReject(code)))) machine.runUnknown();
    });
    machine.addInner(promise, 'rejected', thrown);
    expectSettlement(
      machine,
      promise,
      codes.some((code) => ts.isFunctionLike(code) && code.parameters.length > 1),
    );
  }
  return self;
};

/** `settle` gets the list of promises, once it may be awaited. */
const combining = (settle: (machine: Machine, promises: Atoms) => Atoms): Native =>
  taking((machine, promises) => promiseOf(machine, [promises], ([all]) => settle(machine, all!)));

export const PROMISE_NATIVES: Natives = {
  Promise: constructPromise,
  ...natives('Promise#', {
    then: (machine, { self, args }) => chain(machine, self, argumentAt(args, 0), argumentAt(args, 1)),
    catch: (machine, { self, args }) => chain(machine, self, UNDEFINED, argumentAt(args, 0)),
    finally: (machine, { self, args }) =>
      promiseOf(machine, [self, argumentAt(args, 0)], ([promise, handler]) => {
        awaitValue(
          machine,
          handle(machine, handler!, UNDEFINED, (value) => value),
        );
        return promise!;
      }),
  }),
  ...natives('Promise.', {
    resolve: taking((machine, value) => promiseOf(machine, [value], ([given]) => given!)),
    reject: taking((machine, error) => promiseOf(machine, [error], ([given]) => machine.raise(given!))),
    all: combining((machine, promises) => {
      const { items, more } = inOrder(iterate(machine, promises));
      return [
        newArray(machine, {
          items: items.map((item) => awaitValue(machine, item)),
          more: more && awaitValue(machine, more),
        }),
      ];
    }),
    race: combining((machine, promises) => allOf(iterate(machine, promises))),
    any: combining((machine, promises) => {
      machine.raise(newError(machine, BUILTINS['Promise.any']!.rejects![0]!));
      return machine.attempt(() => awaitValue(machine, allOf(iterate(machine, promises)))).result;
    }),
    allSettled: combining((machine, promises) => {
      const { result, thrown } = machine.attempt(() =>
        awaitValue(machine, allOf(iterate(machine, promises))),
      );
      const outcome = newObject(machine);
      defineProperty(machine, outcome, 'status', ['fulfilled', 'rejected'], true);
      defineProperty(machine, outcome, 'value', join(result, UNDEFINED), true);
      defineProperty(machine, outcome, 'reason', join(thrown, UNDEFINED), true);
      return [newArray(machine, unordered([outcome]))];
    }),
    withResolvers(machine) {
      const [promise, parts] = [newPromise(machine), newObject(machine)];
      const [resolve, reject] = resolversOf(machine, promise);
      machine.addInner(promise, 'rejected', machine.attempt(() => machine.runUnknown()).thrown);
      for (const [name, value] of Object.entries({ promise: [promise], resolve, reject }))
        defineProperty(machine, parts, name, value, true);
      return [parts];
    },
  }),
};
