// Places that can be read and assigned: `a`, `a.b`, `a[b]`, `super.b`, and patterns such as `{ a, b = 1, ...c }`.

import { ts } from 'ts-morph';
import { isAccess, isAssignment, unwrap } from '../../syntax/nodes.js';
import { inOrder, newArray } from './arrays.js';
import {
  argumentAt,
  argumentsFrom,
  isNullish,
  isObject,
  isVague,
  join,
  joinOver,
  NOTHING,
  UNDEFINED,
  type Atoms,
} from '../machine/atoms.js';
import { getProperty, keysOf, lookUp, newObject, resolveFound, type Key } from './properties.js';
import { defineProperty, setProperty } from './property-writes.js';
import { copyProperties } from './own-keys.js';
import { evaluate } from './expressions.js';
import { branch, readVariable, variableAt, writeVariable, type CallFrame } from './frame.js';
import { iterate } from './iteration.js';
import { propertyKeys } from './literals.js';

export interface Assignable {
  /** The objects whose property it is. */
  targets: Atoms;
  keys: readonly Key[];
  read: () => Atoms;
  /** False if the write never completes. */
  write: (value: Atoms) => boolean;
}

export const isReference = (node: ts.Node): boolean => ts.isIdentifier(node) || isAccess(node);

export function referenceAt(frame: CallFrame, node: ts.Expression): Assignable {
  if (!isAccess(node)) {
    const write = (value: Atoms): boolean => (assignName(frame, node, value, node), true);
    return { targets: NOTHING, keys: [], read: () => evaluate(frame, node), write };
  }
  const { machine } = frame;
  const isSuper = node.expression.kind === ts.SyntaxKind.SuperKeyword;
  const objects = isSuper ? implicitValue(frame, node, 'this') : evaluate(frame, node.expression);
  const isOptional = ts.isOptionalChain(node);
  const targets = isOptional ? objects.filter((atom) => !isNullish(atom)) : objects;
  const isSkipped = isOptional && (targets.length < objects.length || targets.some(isVague));
  const keys = ts.isPropertyAccessExpression(node)
    ? [node.name.text]
    : keysOf(targets.length > 0 ? evaluate(frame, node.argumentExpression) : NOTHING);
  const readKey = (key: Key): Atoms =>
    isSuper ? readInherited(frame, node, key, targets) : getProperty(machine, targets, key);
  return {
    targets,
    keys,
    read: () =>
      join(
        machine.at(node, () => joinOver(keys, readKey)),
        isSkipped ? UNDEFINED : NOTHING,
      ),
    write: (value) => machine.at(node, () => setProperty(machine, targets, keys, value, node)),
  };
}

/** `this`, `new.target`, or for `super`, the function that it is written in. */
export function implicitValue(frame: CallFrame, node: ts.Node, name: 'this' | 'super' | 'new.target'): Atoms {
  const variable = frame.environment.module.bindings.implicitAt(node, name);
  return variable ? readVariable(frame, variable) : UNDEFINED;
}

function readInherited(frame: CallFrame, node: ts.Node, key: Key, self: Atoms): Atoms {
  const { machine } = frame;
  const homes = implicitValue(frame, node, 'super').flatMap(
    (atom) => (isObject(atom) && atom.closure?.home) || [],
  );
  const parents = joinOver(homes, (home) => machine.read(home.prototype));
  return resolveFound(
    machine,
    joinOver(parents, (parent) => lookUp(machine, parent ?? UNDEFINED[0], key)),
    self,
  );
}

function assignName(frame: CallFrame, name: ts.Node, value: Atoms, writer?: ts.Node): void {
  const variable = variableAt(frame, name);
  const { given } = frame.environment.module;
  if (variable) writeVariable(frame, variable, value, writer);
  // `exports = module.exports = …`
  else if (frame.machine.isLoading && ts.isIdentifier(name)) given.set(name.text, value);
}

/** Gives a value to a declared name, a pattern, or the target of an assignment. */
export function bind(frame: CallFrame, written: ts.Node, value: Atoms): void {
  if (value.length === 0) frame.locals = undefined;
  if (!frame.locals) return;
  const node = ts.isExpression(written) ? unwrap(written) : written;
  if (ts.isIdentifier(node) && variableAt(frame, node)?.declaration === node.parent)
    assignName(frame, node, value);
  else if (isReference(node)) referenceAt(frame, node as ts.Expression).write(value);
  else if (isAssignment(node)) bind(frame, node.left, withDefault(frame, value, node.right));
  else if (ts.isArrayBindingPattern(node) || ts.isArrayLiteralExpression(node))
    bindElements(frame, node, value);
  else if (ts.isObjectBindingPattern(node) || ts.isObjectLiteralExpression(node))
    bindProperties(frame, node, value);
}

export function withDefault(frame: CallFrame, value: Atoms, fallback: ts.Expression | undefined): Atoms {
  if (!fallback || !value.some((atom) => atom === undefined || isVague(atom))) return value;
  const given = value.filter((atom) => atom !== undefined);
  let made = NOTHING;
  const { locals } = frame;
  branch(frame, [given.length > 0 ? locals : undefined], [locals, () => (made = evaluate(frame, fallback))]);
  return join(given, made);
}

function bindElements(
  frame: CallFrame,
  pattern: ts.ArrayBindingPattern | ts.ArrayLiteralExpression,
  value: Atoms,
): void {
  const { machine } = frame;
  const elements = inOrder(machine.at(pattern, () => iterate(machine, value)));
  pattern.elements.forEach((part: ts.Node, index: number) => {
    const rest = (): Atoms => [newArray(machine, argumentsFrom(elements, index), '', part)];
    if (ts.isSpreadElement(part)) bind(frame, part.expression, rest());
    else if (!ts.isBindingElement(part)) bind(frame, part, argumentAt(elements, index));
    else if (part.dotDotDotToken) bind(frame, part.name, rest());
    else bind(frame, part.name, withDefault(frame, argumentAt(elements, index), part.initializer));
  });
}

function bindProperties(
  frame: CallFrame,
  pattern: ts.ObjectBindingPattern | ts.ObjectLiteralExpression,
  value: Atoms,
): void {
  const { machine } = frame;
  const taken: Key[] = [];
  const take = (name: ts.Node): Atoms => {
    const keys = propertyKeys(frame, name);
    taken.push(...keys);
    return machine.at(name, () => joinOver(keys, (key) => getProperty(machine, value, key)));
  };
  const rest = (part: ts.Node): Atoms => {
    const object = newObject(machine, '', part);
    copyProperties(machine, value, (key, held, isSure) => {
      if (!taken.includes(key)) defineProperty(machine, object, key, held, isSure);
    });
    return [object];
  };
  for (const part of ts.isObjectBindingPattern(pattern) ? pattern.elements : pattern.properties) {
    if (ts.isSpreadAssignment(part)) bind(frame, part.expression, rest(part));
    else if (ts.isPropertyAssignment(part)) bind(frame, part.initializer, take(part.name));
    else if (ts.isShorthandPropertyAssignment(part))
      bind(frame, part.name, withDefault(frame, take(part.name), part.objectAssignmentInitializer));
    else if (!ts.isBindingElement(part)) continue;
    else if (part.dotDotDotToken) bind(frame, part.name, rest(part));
    else bind(frame, part.name, withDefault(frame, take(part.propertyName ?? part.name), part.initializer));
  }
}
