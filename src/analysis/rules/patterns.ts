// What a name is bound to: `const { a, ...b } = x`, `[a = 1] = x`, `catch (e)`, `for (const a of x)`, parameters.

import { ts } from 'ts-morph';
import { ownerOf, parametersOf } from '../../syntax/function-shape.js';
import type { Lookup } from '../lookup/lookup.js';
import { isAssignment, memberName, outermost } from '../../syntax/nodes.js';
import {
  ANY_ELEMENT,
  AWAIT,
  ITERATE,
  ITERATION,
  THROWN,
  type MemberStep,
  type Path,
  type Step,
} from '../model/path.js';
import {
  argument,
  argumentsOf,
  bag,
  derived,
  nodeValue,
  OPAQUE,
  restArguments,
  union,
  type Value,
} from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { askComputedMembers } from './computed-members.js';
import { mayBeOutsideAccessor } from './outside-accessors.js';
import { askOperation } from './operations.js';

type Pattern = ts.BindingPattern | ts.AssignmentPattern;

/** What a declaration, an assignment target or a part of a pattern is given. Undefined if it is given nothing. */
export function givenTo(lookup: Lookup, node: ts.Node): Value | undefined {
  if (ts.isParameter(node)) return withDefault(passedFor(node), node.initializer);
  if (ts.isBindingElement(node)) {
    return withDefault(
      partOf(lookup, node.parent, node, node.dotDotDotToken !== undefined),
      node.initializer,
    );
  }
  if (!ts.isVariableDeclaration(node)) return assignedTo(lookup, node);
  if (ts.isCatchClause(node.parent)) return derived(nodeValue(node.parent.parent.tryBlock), [THROWN]);
  return loopItem(node.parent.parent) ?? (node.initializer && nodeValue(node.initializer));
}

/** `target = x`, `[target] = x` and `({ key: target } = x)` */
function assignedTo(lookup: Lookup, node: ts.Node): Value {
  const target = outermost(node);
  const { parent } = target;
  if (isAssignment(parent)) {
    const isDefault = ts.isArrayLiteralExpression(parent.parent) || ts.isPropertyAssignment(parent.parent);
    const pattern =
      isDefault &&
      isAssignmentPattern(ts.isPropertyAssignment(parent.parent) ? parent.parent.parent : parent.parent);
    return pattern ? withDefault(assignedTo(lookup, parent), parent.right) : nodeValue(parent.right);
  }
  if (ts.isArrayLiteralExpression(parent)) return partOf(lookup, parent, target, false);
  if (ts.isPropertyAssignment(parent)) return partOf(lookup, parent.parent, parent, false);
  if (ts.isShorthandPropertyAssignment(parent)) {
    return withDefault(partOf(lookup, parent.parent, parent, false), parent.objectAssignmentInitializer);
  }
  return loopItem(parent) ?? OPAQUE;
}

function isAssignmentPattern(literal: ts.Node): boolean {
  const { parent } = literal;
  if (ts.isArrayLiteralExpression(parent)) return isAssignmentPattern(parent);
  if (ts.isPropertyAssignment(parent)) return isAssignmentPattern(parent.parent);
  return (
    (isAssignment(parent) && parent.left === literal) ||
    (ts.isForOfStatement(parent) && parent.initializer === literal)
  );
}

/** `for (const item of items)` */
function loopItem(loop: ts.Node): Value | undefined {
  if (!ts.isForOfStatement(loop)) return undefined;
  return derived(nodeValue(loop.expression), loop.awaitModifier ? [ITERATE, AWAIT] : [ITERATE]);
}

function passedFor(parameter: ts.ParameterDeclaration): Value {
  const owner = ownerOf(parameter.parent);
  const position = parametersOf(owner).indexOf(parameter);
  return (parameter.dotDotDotToken ? restArguments : argument)(owner, position);
}

/** `name = fallback`, in a pattern or a parameter list. */
function withDefault(value: Value, fallback: ts.Expression | undefined): Value {
  if (!fallback || isPlainDefault(fallback)) return value;
  return union([value, derived(value, [{ kind: 'otherwise', args: argumentsOf([], nodeValue(fallback)) }])]);
}

function wholeOf(lookup: Lookup, pattern: Pattern): Value {
  return (ts.isExpression(pattern) ? assignedTo(lookup, pattern) : givenTo(lookup, pattern.parent)) ?? OPAQUE;
}

/** What one element or property of a pattern takes from the whole. */
function partOf(lookup: Lookup, pattern: Pattern, part: ts.Node, isRest: boolean): Value {
  const whole = wholeOf(lookup, pattern);
  const isList = ts.isArrayBindingPattern(pattern) || ts.isArrayLiteralExpression(pattern);
  if (isRest) return isList ? bag(derived(whole, [ITERATE])) : whole;
  if (isList)
    return derived(whole, [
      { kind: 'element', index: (pattern.elements as readonly ts.Node[]).indexOf(part) },
    ]);
  return derived(whole, [keyStep(lookup, pattern, part)]);
}

function keyOf(part: ts.Node): string | undefined {
  const key = ts.isBindingElement(part)
    ? (part.propertyName ?? part.name)
    : (part as ts.NamedDeclaration).name;
  return key && !ts.isComputedPropertyName(key) ? memberName(key) : undefined;
}

function keyStep({ symbols }: Lookup, pattern: Pattern, part: ts.Node): Step {
  const name = keyOf(part);
  if (name === undefined) return ANY_ELEMENT;
  const typed = ts.isExpression(pattern) && isAssignment(pattern.parent) ? pattern.parent.right : pattern;
  return symbols.memberOf(typed, name);
}

/** Destructuring iterates, or runs getters. */
export function askPattern(flow: Flow, pattern: Pattern): void {
  const { lookup } = flow;
  const source = ts.isExpression(pattern) ? wholeOf(lookup, pattern) : pattern.parent;
  const ask = (path: Path): void => flow.ask(wholeOf(lookup, pattern), path);
  if (ts.isArrayBindingPattern(pattern) || ts.isArrayLiteralExpression(pattern)) {
    if (ts.isExpression(pattern) || !lookup.types.iteratesQuietly(lookup.symbols.typeAt(pattern)))
      ask(ITERATION);
    return askOperation(flow, source, 'iterate');
  }
  for (const part of ts.isObjectBindingPattern(pattern) ? pattern.elements : pattern.properties) {
    const name = keyOf(part);
    const isRest = ts.isSpreadAssignment(part) || (ts.isBindingElement(part) && !!part.dotDotDotToken);
    askOperation(flow, source, isRest ? 'copy' : 'get', () =>
      isRest || name === undefined ? undefined : [name],
    );
    if (
      !isRest &&
      name !== undefined &&
      (lookup.index.hasAccessor('get', name) || mayBeOutsideAccessor(lookup, 'get', name))
    )
      ask([keyStep(lookup, pattern, part), THROWN]);
    if (!isRest && name !== undefined && lookup.computedMembers.named(name).length > 0)
      askComputedMembers(
        flow,
        (part as ts.NamedDeclaration).name!,
        keyStep(lookup, pattern, part) as MemberStep,
      );
  }
}

/** It can be neither called, awaited, nor sensibly thrown. */
function isPlainDefault(node: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  return (
    node.kind <= ts.SyntaxKind.LastToken &&
    !ts.isIdentifier(node) &&
    !ts.isStringLiteralLike(node) &&
    node.kind !== ts.SyntaxKind.ThisKeyword
  );
}

export function isPattern(node: ts.Node): node is Pattern {
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node))
    return isAssignmentPattern(node);
  return ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node);
}
