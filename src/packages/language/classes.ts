// Classes: defining one, and setting up an instance with its constructor and fields.

import { ts } from 'ts-morph';
import { baseExpressionOf, constructorOf } from '../../syntax/function-shape.js';
import { isStatic } from '../../syntax/nodes.js';
import {
  isNullish,
  isObject,
  isVague,
  joinOver,
  NO_ARGUMENTS,
  NOTHING,
  UNDEFINED,
  type Atoms,
} from '../machine/atoms.js';
import type { HeapObject, CallInput } from '../machine/heap.js';
import type { Machine } from '../machine/machine.js';
import { getProperty } from './properties.js';
import { defineProperty, setPrototype } from './property-writes.js';
import { prototypeNamed } from './natives/platform.js';
import { callValue } from './calls.js';
import { evaluate } from './expressions.js';
import { variableAt, writeVariable, type CallFrame } from './frame.js';
import { enter, newClosure, runBody } from './functions.js';
import { defineMethod, propertyKeys } from './literals.js';
import { execute } from './statements.js';

export function defineClass(frame: CallFrame, node: ts.ClassLikeDeclaration): Atoms {
  const { machine } = frame;
  const extended = baseExpressionOf(node);
  const written = extended && evaluate(frame, extended);
  if (written?.length === 0) return NOTHING;
  const base = written?.filter((atom) => !isNullish(atom));
  const inherited = base
    ? getProperty(machine, base.length > 0 ? base : UNDEFINED, 'prototype')
    : [prototypeNamed(machine, 'Object')];
  const prototype = machine.allocate('object', inherited, 'prototype', node);
  const constructor = newClosure(frame, node, prototype);
  if (base) setPrototype(machine, constructor, base.length > 0 ? base : inherited, true);
  defineProperty(machine, constructor, 'prototype', [prototype], true, true);
  defineProperty(machine, prototype, 'constructor', [constructor], true, true);
  for (const member of node.members) {
    if (ts.isMethodDeclaration(member) || ts.isAccessor(member))
      defineMethod(frame, isStatic(member) ? constructor : prototype, member, true);
  }
  if (node.name) writeVariable(frame, variableAt(frame, node.name)!, [constructor]);
  initialiseFields(machine, constructor, [constructor], true);
  return [constructor];
}

export function initialiseFields(machine: Machine, type: HeapObject, self: Atoms, ofClass = false): void {
  const { node, environment } = type.closure!;
  const { module } = machine;
  machine.module = environment.module;
  for (const member of (node as ts.ClassLikeDeclaration).members) {
    const isBlock = ts.isClassStaticBlockDeclaration(member);
    if (isBlock ? !ofClass : !ts.isPropertyDeclaration(member) || isStatic(member) !== ofClass) continue;
    const frame = enter(machine, type, member, environment, { self, args: NO_ARGUMENTS });
    if (isBlock) execute(frame, member.body);
    else {
      const { name, initializer } = member as ts.PropertyDeclaration;
      const value = initializer ? evaluate(frame, initializer) : UNDEFINED;
      for (const key of propertyKeys(frame, name))
        for (const object of self.filter(isObject))
          defineProperty(machine, object, key, value, machine.isSure(object, self));
    }
  }
  machine.module = module;
}

/** Runs a class's constructor on the new object in `invocation.self`. */
export function runClass(machine: Machine, type: HeapObject, invocation: CallInput): Atoms {
  const node = type.closure!.node as ts.ClassLikeDeclaration;
  const constructor = constructorOf(node);
  const isDerived = !!baseExpressionOf(node);
  if (!isDerived) initialiseFields(machine, type, invocation.self);
  if (constructor) return runBody(machine, type, constructor, invocation);
  return isDerived ? runSuper(machine, type, invocation) : invocation.self;
}

/** `super(…)`, which gives what `this` is from then on. */
export function runSuper(machine: Machine, type: HeapObject, invocation: CallInput): Atoms {
  const self = instanceFrom(callValue(machine, machine.read(type.prototype), invocation), invocation.self);
  if (self.length > 0 && ts.isClassLike(type.closure!.node)) initialiseFields(machine, type, self);
  return self;
}

/** A constructor's result is the new object, unless it returns another. */
export function instanceFrom(returned: Atoms, self: Atoms): Atoms {
  return joinOver(returned, (atom) => (isObject(atom) && !isVague(atom) ? [atom] : self));
}
