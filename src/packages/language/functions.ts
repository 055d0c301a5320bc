// Functions as objects, and one run of a function's body.

import { ts } from 'ts-morph';
import { declaredName, isAsync, outermost } from '../../syntax/nodes.js';
import { newArray } from './arrays.js';
import { argumentAt, argumentsFrom, join, NUMBER, STRING, UNDEFINED, type Atoms } from '../machine/atoms.js';
import type { Implicit } from '../machine/bindings.js';
import type { Closure, LexicalEnvironment, HeapObject, CallInput, Native } from '../machine/heap.js';
import type { Machine } from '../machine/machine.js';
import { prototypeNamed } from './natives/platform.js';
import { evaluate } from './expressions.js';
import {
  newEnvironment,
  newFrame,
  readVariable,
  variableAt,
  writeVariable,
  type CallFrame,
} from './frame.js';
import { bind, withDefault } from './patterns.js';
import { executeAll } from './statements.js';

export function newClosure(
  { machine, environment }: CallFrame,
  node: Closure['node'],
  home?: HeapObject,
): HeapObject {
  const made = machine.allocate('function', [prototypeNamed(machine, 'Function')], '', node);
  made.closure ??= { node, environment, home };
  return made;
}

/** In a task, `tag` has to tell apart all that `native` depends on. */
export function nativeFunction(machine: Machine, tag: string, native: Native): HeapObject {
  const made = machine.allocate('function', [prototypeNamed(machine, 'Function')], tag);
  made.native ??= native;
  return made;
}

/** The name that a function or class is declared or first stored under. */
export function spelledName(node: ts.Node): string | undefined {
  const holder = ts.isExpression(node) ? outermost(node).parent : node;
  const target = ts.isBinaryExpression(holder) ? holder.left : holder;
  const { name } = node as ts.NamedDeclaration;
  if (name && ts.isIdentifier(name)) return name.text;
  return ts.isPropertyAccessExpression(target)
    ? target.name.text
    : ts.isIdentifier(target)
      ? target.text
      : declaredName(holder);
}

/** What every function has without being given it. Its `prototype` is made when it is first wanted. */
export function functionProperty(machine: Machine, object: HeapObject, key: string): Atoms | undefined {
  if (object.kind !== 'function') return undefined;
  const node = object.closure?.node;
  if (key === 'name') return node ? [spelledName(node) ?? ''] : STRING;
  if (key === 'length') return NUMBER;
  const isConstructor =
    node && (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) && !isAsync(node);
  if (key !== 'prototype' || !isConstructor) return undefined;
  const birth = { ...object.birth, epoch: machine.epoch };
  const prototype = machine.create('object', [prototypeNamed(machine, 'Object')], birth, object.module);
  machine.slotIn(prototype.properties, 'constructor', birth, [object]).isHidden = true;
  const slot = machine.slotIn(object.properties, key, object.birth, [prototype]);
  slot.isHidden = true;
  return machine.read(slot);
}

/** Starts a run of `node`, which is the code of `callee` or one of its field initialisers. */
export function enter(
  machine: Machine,
  callee: HeapObject,
  node: ts.Node,
  outer: LexicalEnvironment,
  { self, args, newTarget }: CallInput,
): CallFrame {
  const frame = newFrame(machine, newEnvironment(machine, node, outer));
  const valueOf = (name: Implicit): Atoms => {
    if (name === 'arguments') return [newArray(machine, args, 'arguments', node)];
    return name === 'this' ? self : name === 'super' ? [callee] : (newTarget ?? UNDEFINED);
  };
  for (const [name, variable] of outer.module.bindings.implicitsOf(node) ?? [])
    writeVariable(frame, variable, valueOf(name));
  return frame;
}

/** Gives what the body returns, whatever kind of function it is. */
export function runBody(
  machine: Machine,
  callee: HeapObject,
  node: ts.FunctionLikeDeclaration,
  invocation: CallInput,
  onYield?: CallFrame['onYield'],
): Atoms {
  const { region, module } = machine;
  const { environment } = callee.closure!;
  machine.module = environment.module;
  const frame = enter(machine, callee, node, environment, invocation);
  frame.onYield = onYield;
  if (ts.isFunctionExpression(node) && node.name)
    writeVariable(frame, variableAt(frame, node.name)!, [callee]);
  node.parameters.forEach(({ name, initializer, dotDotDotToken }, index) => {
    const given = dotDotDotToken
      ? [newArray(machine, argumentsFrom(invocation.args, index), '', name)]
      : argumentAt(invocation.args, index);
    bind(frame, name, withDefault(frame, given, initializer));
  });
  const body = node.body!;
  if (ts.isBlock(body)) executeAll(frame, body.statements);
  else frame.returned = evaluate(frame, body);
  const result =
    frame.locals && ts.isBlock(body) ? join(frame.returned, endResult(frame, node)) : frame.returned;
  machine.region = region;
  machine.module = module;
  return result;
}

/** `super()` may have replaced `this`, which a constructor then returns. */
function endResult(frame: CallFrame, node: ts.Node): Atoms {
  const self =
    ts.isConstructorDeclaration(node) && frame.environment.module.bindings.implicitsOf(node)?.get('this');
  return self ? readVariable(frame, self) : UNDEFINED;
}
