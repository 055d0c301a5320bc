// Object literals, `{ name: x, ...rest }`, and objects that define `then`, `next` or `[Symbol.iterator]`.

import { ts } from 'ts-morph';
import { declaredName, isAccess, literalKey, passedTo } from '../../syntax/nodes.js';
import {
  AWAIT,
  call,
  get,
  isInvocation,
  isIteration,
  isMemberStep,
  isThrown,
  ITERATE,
  THROWN,
  type MemberStep,
  type Path,
} from '../model/path.js';
import { argumentsOf, nodeValue, OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { askInstance } from './instances.js';
import { askDefinition, askLaterWrites, askStored } from './definitions.js';
import { askResolvers, EXECUTOR_CALL } from './callback-arguments.js';

/** `{ … }` */
export function askObjectLiteral(flow: Flow, node: ts.ObjectLiteralExpression, path: Path): void {
  const [step, ...rest] = path;
  if (isMemberStep(step)) return askProperty(flow, node, step, rest);
  if (step?.kind === 'element') {
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) flow.follow(property.expression, path);
      else if (step.index === undefined || declaredName(property) === `${step.index}`)
        askDefinition(flow, property, get(''), rest);
    }
    return;
  }
  const definitionOf = (name: string): ts.Node | undefined =>
    node.properties.find((property) => declaredName(property) === name);
  if (askProtocol(flow, path, definitionOf, (next) => askObjectLiteral(flow, node, next))) return;
  if (step) flow.ask(OPAQUE, path);
  else askInstance(flow, 'Object', path);
}

/** `{ name: x, ...rest, [key]: y }.name`: the last definition, and whatever comes after it. */
function askProperty(flow: Flow, node: ts.ObjectLiteralExpression, step: MemberStep, rest: Path): void {
  const named = node.properties.filter((property) => declaredName(property) === step.name);
  const last = named.at(-1);
  for (const property of named) {
    askStored(flow, property, step, rest);
    askLaterWrites(flow, property, step, rest);
  }
  for (const property of node.properties) {
    if (last && property.pos <= last.pos) continue;
    if (ts.isSpreadAssignment(property)) flow.follow(property.expression, [step, ...rest]);
    else if (!step.name.startsWith('@') && hasUnknownKey(property)) askDefinition(flow, property, step, rest);
  }
  if (last || isThrown(rest)) return;
  for (const declaration of step.declarations) {
    // In JavaScript, `box.name = value` declares the member.
    if (isAccess(declaration)) askStored(flow, declaration, step, rest);
    askLaterWrites(flow, declaration, step, rest);
  }
  // A missing member is simply undefined, unless the object has a name under which something else may have been put on it.
  const isOptional =
    step.declarations.length > 0 &&
    step.declarations.every((each) => (each as ts.PropertySignature).questionToken);
  const isSpreadFrom = node.properties.some(ts.isSpreadAssignment) || ts.isSpreadAssignment(node.parent);
  const isUnnamed = !!passedTo(node) || ts.isParameter(node.parent);
  const isUsed = rest.some(isInvocation) || (step.declarations.length === 0 && rest.length > 0);
  if (step.name in Object.prototype || (isUsed && !isOptional && !isSpreadFrom && !isUnnamed))
    askInstance(flow, 'Object', [step, ...rest]);
}

function hasUnknownKey({ name }: ts.ObjectLiteralElement): boolean {
  return (
    !!name &&
    ts.isComputedPropertyName(name) &&
    literalKey(name.expression) === undefined &&
    !name.expression.getText().startsWith('Symbol.')
  );
}

/** Awaiting or iterating an object of the project's, by the methods that it defines. False if it defines none that apply. */
export function askProtocol(
  flow: Flow,
  path: Path,
  definitionOf: (name: string) => ts.Node | undefined,
  askSelf: (path: Path) => void,
): boolean {
  const [step, ...rest] = path;
  const invoke = call(argumentsOf([]));
  const defines = (name: string): boolean => definitionOf(name) !== undefined;
  if (step?.kind === 'await') {
    const then = definitionOf('then');
    if (then && isThrown(rest)) askSelf([get('then'), EXECUTOR_CALL, THROWN]);
    if (then) askResolvers(flow, nodeValue(then), path);
    else if (!isThrown(rest)) askSelf(rest);
    return true;
  }
  if (!isIteration(path)) return false;
  const starts = ['@asyncIterator', '@iterator'].filter(defines);
  for (const name of starts) {
    askSelf([get(name), invoke, THROWN]);
    // An iterator that returns itself is iterated through `next`, below.
    if (!defines('next')) askSelf([get(name), invoke, ITERATE, THROWN]);
  }
  for (const name of defines('next') ? ['next', 'return'].filter(defines) : []) {
    askSelf([get(name), invoke, THROWN]);
    askSelf([get(name), invoke, AWAIT, THROWN]);
  }
  return starts.length > 0 || defines('next');
}
