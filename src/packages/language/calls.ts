// Calling a value. A function is entered afresh for its first few calls, then once for each distinct set of
// arguments, and past that all its calls are merged. That keeps the work in proportion to the size of the code.

import { ts } from 'ts-morph';
import { isAsync } from '../../syntax/nodes.js';
import { MAX_CALL_DEPTH } from '../limits.js';
import {
  ANYTHING,
  argumentAt,
  atomKey,
  isObject,
  isUnknown,
  isVague,
  join,
  joinOver,
  NOTHING,
  type Atom,
  type Atoms,
  type Sequence,
} from '../machine/atoms.js';
import type { HeapObject, CallInput } from '../machine/heap.js';
import type { Machine, Task } from '../machine/machine.js';
import { getProperty } from './properties.js';
import { compiledHelper } from './natives/compiled-async.js';
import { callGiven } from './natives/given.js';
import { callPlatform } from './natives/table.js';
import { callUnknown } from './natives/unknown-code.js';
import { instanceFrom, runClass } from './classes.js';
import { runBody } from './functions.js';
import { newGenerator } from './iteration.js';
import { newPromise, settleWith } from './promises.js';

export function callValue(machine: Machine, callees: Atoms, invocation: CallInput): Atoms {
  const callable = callees.filter(
    (atom) => isUnknown(atom) || (isObject(atom) && (atom.kind === 'function' || atom.kind === 'vague')),
  );
  // Calling what is no function is a fault outside the model. If nothing else can happen, a write was missed.
  if (callable.length === 0) return callees.length === 0 ? NOTHING : callUnknown(machine, invocation);
  return joinOver(callable, (callee) =>
    machine.perhaps(() => callOne(machine, callee, invocation), callable.length > 1),
  );
}

/** `new callees(…)`. `newTarget` differs from the callee only in `Reflect.construct`. */
export function construct(machine: Machine, callees: Atoms, args: Sequence, newTarget?: Atoms): Atoms {
  const types = callees.filter((atom) => isObject(atom) || isVague(atom));
  return joinOver(types.length > 0 ? types : ANYTHING, (type) =>
    machine.perhaps(() => {
      if (isVague(type)) return callUnknown(machine, { self: NOTHING, args });
      const target = newTarget ?? [type];
      const prototype = getProperty(machine, target, 'prototype').filter((atom) => atom !== undefined);
      const self = [machine.allocate('object', prototype.length > 0 ? prototype : ANYTHING, atomKey(type))];
      return instanceFrom(callValue(machine, [type], { self, args, newTarget: target }), self);
    }, types.length > 1),
  );
}

function callOne(machine: Machine, callee: Atom, invocation: CallInput): Atoms {
  machine.steps += 2;
  if (!isObject(callee) || callee.kind === 'vague') return callUnknown(machine, invocation);
  if (callee.given) return callGiven(machine, callee, invocation);
  if (callee.platform) return callPlatform(machine, callee.platform.name, invocation);
  const native = callee.native ?? (callee.closure && compiledHelper(callee.closure.node));
  if (native && machine.depth >= 2 * MAX_CALL_DEPTH) return machine.runUnknown();
  if (!native)
    return callee.closure ? callClosure(machine, callee, invocation) : callUnknown(machine, invocation);
  machine.depth++;
  const result = native(machine, invocation);
  machine.depth--;
  return result;
}

/** How one function has been called, while answering one question. */
interface CallRecord {
  inLine: number;
  running: number;
  contexts: number;
}

/** Small functions are the helpers that everything goes through, and are cheap to keep apart. */
function contextsFor(node: ts.Node): number {
  return Math.max(2, Math.min(48, Math.round(12_000 / (node.end - node.getStart()))));
}

function callClosure(machine: Machine, callee: HeapObject, invocation: CallInput): Atoms {
  const { node } = callee.closure!;
  const record = machine.note(node, 'calls', () => ({
    inLine: 0,
    running: 0,
    contexts: 0,
    most: contextsFor(node),
  }));
  const isDeferred = !ts.isClassLike(node) && (!!node.asteriskToken || isAsync(node));
  if (isDeferred || !takesInLine(machine, record, record.most))
    return machine.consult(taskFor(machine, callee, invocation, record, record.most));
  record.running++;
  machine.depth++;
  const result = run(machine, callee, invocation);
  machine.depth--;
  record.running--;
  return result;
}

function takesInLine(machine: Machine, record: CallRecord, most: number): boolean {
  if (machine.task || machine.effort !== 'full' || machine.depth >= MAX_CALL_DEPTH) return false;
  if (machine.region === machine.rootRegion) return true;
  return machine.isLoading
    ? record.running < 4 && record.inLine++ < most * (most >= 16 ? 20 : 2)
    : record.running < 2 && record.inLine++ < most;
}

function run(machine: Machine, callee: HeapObject, invocation: CallInput): Atoms {
  const { node } = callee.closure!;
  if (ts.isClassLike(node)) return runClass(machine, callee, invocation);
  if (node.asteriskToken) {
    const body = (onYield: (value: Atoms) => Atoms): Atoms =>
      runBody(machine, callee, node, invocation, onYield);
    return [newGenerator(machine, isAsync(node), body)];
  }
  if (!isAsync(node)) return runBody(machine, callee, node, invocation);
  const promise = newPromise(machine, 'async', node);
  settleWith(machine, promise, () => runBody(machine, callee, node, invocation));
  return [promise];
}

function taskFor(
  machine: Machine,
  callee: HeapObject,
  invocation: CallInput,
  record: CallRecord,
  most: number,
): Task {
  const tasks = machine.note(callee, 'tasks', () => new Map<string, Task>());
  const { self, args, newTarget } = invocation;
  const usesThis = !ts.isArrowFunction(callee.closure!.node);
  const key = [usesThis ? self : NOTHING, newTarget ?? NOTHING, args.more ?? NOTHING, ...args.items]
    .map((atoms) => atoms.map(atomKey).join())
    .join(';');
  let task = tasks.get(key);
  if (
    !task &&
    machine.effort === 'full' &&
    record.contexts++ < most * (machine.isLoading && most >= 16 ? 10 : 1)
  )
    tasks.set(key, (task = machine.newTask(() => run(machine, callee, invocation))));
  return task ?? mergedTask(machine, callee, invocation);
}

/** One task for all further calls of a closure, whose arguments grow as they come. */
function mergedTask(machine: Machine, callee: HeapObject, invocation: CallInput): Task {
  const isSpent = machine.effort === 'spent';
  const merged = machine.note(
    isSpent ? callee.closure!.node : callee,
    `merged${!!invocation.newTarget}`,
    () => {
      const all = { ...invocation };
      return { all, callee, task: machine.newTask(() => run(machine, callee, all)) };
    },
  );
  const { all, task } = merged;
  if (isSpent) {
    machine.isLossy = true;
    return task;
  }
  const count = Math.max(all.args.items.length, invocation.args.items.length);
  const items = Array.from({ length: count }, (_, at) =>
    join(argumentAt(all.args, at), argumentAt(invocation.args, at)),
  );
  const isUneven =
    all.args.more || invocation.args.more || all.args.items.length !== invocation.args.items.length;
  const more = isUneven ? join(all.args.more ?? NOTHING, invocation.args.more ?? NOTHING) : undefined;
  const self = join(all.self, invocation.self);
  const newTarget = all.newTarget && join(all.newTarget, invocation.newTarget!);
  const hasGrown =
    self !== all.self ||
    newTarget !== all.newTarget ||
    more !== all.args.more ||
    items.some((item, at) => item !== all.args.items[at]);
  if (hasGrown) {
    Object.assign(all, { self, newTarget, args: { items, more } });
    if (task.state !== 'new') machine.enqueue(task);
  }
  return task;
}
