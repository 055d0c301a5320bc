// Object literals, and the members that they share with classes: `name() {}`, `get name() {}`, `[key]: value`.

import { ts } from 'ts-morph';
import { NOTHING, type Atoms } from '../machine/atoms.js';
import type { HeapObject } from '../machine/heap.js';
import { keysOf, newObject, type Key } from './properties.js';
import { defineAccessor, defineProperty, setPrototype } from './property-writes.js';
import { copyProperties } from './own-keys.js';
import { evaluate } from './expressions.js';
import type { CallFrame } from './frame.js';
import { newClosure } from './functions.js';

export function propertyKeys(frame: CallFrame, name: ts.Node): Key[] {
  if (ts.isComputedPropertyName(name)) return keysOf(evaluate(frame, name.expression));
  return [(name as ts.Identifier).text];
}

export function evaluateObjectLiteral(frame: CallFrame, node: ts.ObjectLiteralExpression): Atoms {
  const { machine } = frame;
  const object = newObject(machine, '', node);
  // Gathered first, so that a later property replaces an earlier one in a task too.
  const gathered = new Map<Key, { value: Atoms; isSure: boolean }[]>();
  const store = (key: Key, value: Atoms, isSure: boolean): void =>
    void gathered.set(key, [
      ...(isSure && typeof key === 'string' ? [] : (gathered.get(key) ?? [])),
      { value, isSure },
    ]);
  for (const member of node.properties) {
    if (ts.isMethodDeclaration(member) || ts.isAccessor(member)) {
      for (const key of defineMethod(frame, object, member, false)) gathered.delete(key);
      continue;
    }
    const keys = ts.isSpreadAssignment(member) ? [] : propertyKeys(frame, member.name);
    const source = ts.isPropertyAssignment(member)
      ? member.initializer
      : ts.isSpreadAssignment(member)
        ? member.expression
        : member.name;
    const value = evaluate(frame, source);
    if (value.length === 0) return NOTHING;
    if (ts.isSpreadAssignment(member)) machine.at(member, () => copyProperties(machine, value, store));
    else if (keys[0] === '__proto__') setPrototype(machine, object, value, true);
    else for (const key of keys) store(key, value, keys.length === 1);
  }
  for (const [key, values] of gathered)
    for (const { value, isSure } of values) defineProperty(machine, object, key, value, isSure);
  return [object];
}

/** Gives the keys under which it is defined. */
export function defineMethod(
  frame: CallFrame,
  home: HeapObject,
  member: ts.MethodDeclaration | ts.AccessorDeclaration,
  isHidden: boolean,
): Key[] {
  const { machine } = frame;
  const method = [newClosure(frame, member, home)];
  const keys = propertyKeys(frame, member.name);
  for (const key of keys) {
    if (ts.isMethodDeclaration(member))
      defineProperty(machine, home, key, method, keys.length === 1, isHidden);
    else
      defineAccessor(
        machine,
        home,
        key,
        ts.isGetAccessor(member) ? { get: method } : { set: method },
        isHidden,
      );
  }
  return keys;
}
