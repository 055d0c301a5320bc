// What running code throws: `throw`, `try`, calls, `await`, `yield`, `for…of`, spreads, patterns and `using`.

import { ts } from 'ts-morph';
import { alwaysExits } from '../../syntax/function-shape.js';
import {
  hasBody,
  isAccess,
  isAsync,
  isFunction,
  isStatic,
  isUndefined,
  unwrap,
  walk,
} from '../../syntax/nodes.js';
import { UNKNOWN } from '../model/answers.js';
import { SETTLED } from '../model/guards.js';
import { AWAIT, call, EVALUATION, ITERATE, ITERATION, REJECTION, THROWN, type Path } from '../model/path.js';
import { argumentsOf, nodeValue } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { askCall } from './calls.js';
import { askHook, askOperator, coercedOperands } from './coercion.js';
import { isUnreachable } from './conditions.js';
import { askMember } from './members.js';
import { askAccessors, askCopied } from './accessors.js';
import { askGlobalAccessor, isGlobalAccessor } from './outside-accessors.js';
import { askPattern, isPattern } from './patterns.js';
import { askSpecialObject, inspectedBy } from './special-objects.js';
import { askStoreWrite, mayWriteStore } from './store-writes.js';
import { askApplication } from './decorators.js';

const { SyntaxKind } = ts;

/** What running a statement or expression throws. Functions inside it are only created, not run. */
export function askEffects(flow: Flow, root: ts.Node): void {
  flow.guarded(SETTLED, () => {
    for (const site of sitesIn(root)) if (!flow.isDone && !isUnreachable(flow, site)) askSite(flow, site);
  });
}

const sites = new WeakMap<ts.Node, readonly ts.Node[]>();

/** The nodes that may throw, in source order. A `try` statement stands for all that is in it. */
function sitesIn(root: ts.Node): readonly ts.Node[] {
  const known = sites.get(root);
  if (known) return known;
  const found: ts.Node[] = [];
  walk(root, (node) => {
    if (isGlobalAccessor(node) || mayWriteStore(node)) found.push(node);
    if (node.kind <= SyntaxKind.LastToken) return false;
    if (isFunction(node) || (ts.isPropertyDeclaration(node) && !isStatic(node))) {
      if (node.name && ts.isComputedPropertyName(node.name)) found.push(...sitesIn(node.name));
      return false;
    }
    if (mayThrow(node)) found.push(node);
    return !ts.isTryStatement(node);
  });
  sites.set(root, found);
  return found;
}

function mayThrow(node: ts.Node): boolean {
  switch (node.kind) {
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
    case SyntaxKind.TaggedTemplateExpression:
    case SyntaxKind.PropertyAccessExpression:
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.ThrowStatement:
    case SyntaxKind.TryStatement:
    case SyntaxKind.AwaitExpression:
    case SyntaxKind.YieldExpression:
    case SyntaxKind.ForOfStatement:
    case SyntaxKind.SpreadElement:
    case SyntaxKind.SpreadAssignment:
    case SyntaxKind.ObjectBindingPattern:
    case SyntaxKind.ArrayBindingPattern:
    case SyntaxKind.Decorator:
    case SyntaxKind.JsxOpeningElement:
    case SyntaxKind.JsxSelfClosingElement:
    case SyntaxKind.JsxSpreadAttribute:
      return true;
    case SyntaxKind.VariableDeclaration:
      return (node.parent.flags & ts.NodeFlags.Using) !== 0;
    case SyntaxKind.ArrayLiteralExpression:
    case SyntaxKind.ObjectLiteralExpression:
      return isPattern(node);
    default:
      return isInstanceTest(node) || !!inspectedBy(node) || coercedOperands(node).length > 0;
  }
}

function askSite(flow: Flow, node: ts.Node): void {
  if (isAccess(node)) return askAccessors(flow, node);
  if (mayWriteStore(node)) return askStoreWrite(flow, node);
  if (ts.isIdentifier(node)) return askGlobalAccessor(flow, node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node)) {
    return askCall(flow, node, EVALUATION);
  }
  if (ts.isTryStatement(node)) return askTry(flow, node);
  flow.at(node, () => {
    if (ts.isThrowStatement(node)) flow.follow(node.expression, []);
    else if (ts.isAwaitExpression(node)) flow.follow(node.expression, REJECTION);
    else if (ts.isYieldExpression(node)) askYield(flow, node);
    else if (ts.isForOfStatement(node)) askIteration(flow, node.expression, !!node.awaitModifier);
    else if (ts.isSpreadElement(node)) flow.follow(node.expression, ITERATION);
    else if (ts.isDecorator(node)) askApplication(flow, node);
    else if (ts.isJsxOpeningLikeElement(node)) askElement(flow, node);
    else if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node))
      askCopied(flow, nodeValue(node.expression));
    else if (ts.isVariableDeclaration(node)) askDisposal(flow, node);
    else if (isPattern(node)) askPattern(flow, node);
    else if (isInstanceTest(node)) askHook(flow, nodeValue(node.right), '@hasInstance');
    else if (inspectedBy(node)) askSpecialObject(flow, ...inspectedBy(node)!);
    else askOperator(flow, node);
  });
}

/** `try { … } catch { … } finally { … }` */
function askTry(flow: Flow, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  // A caught error comes back out only through the catch variable.
  if (!finallyBlock || !alwaysExits(finallyBlock)) flow.follow(catchClause ?? tryBlock, EVALUATION);
  if (finallyBlock) flow.follow(finallyBlock, EVALUATION);
}

/** `for (const item of iterable)`, `for await` and `yield*` */
function askIteration(flow: Flow, iterable: ts.Expression, awaitsItems: boolean): void {
  flow.follow(iterable, ITERATION);
  const { symbols, types } = flow.lookup;
  if (awaitsItems && !types.isAsyncIterable(symbols.typeAt(iterable)))
    flow.follow(iterable, [ITERATE, AWAIT, THROWN]);
}

/** `yield value`, which an async generator awaits. */
function askYield(flow: Flow, node: ts.YieldExpression): void {
  if (!node.expression || isUndefined(node.expression)) return;
  const awaits = isAsync(ts.findAncestor(node, hasBody) ?? node);
  if (node.asteriskToken) askIteration(flow, node.expression, awaits);
  else if (awaits) flow.follow(node.expression, REJECTION);
}

/** `using file = open()` calls `file[Symbol.dispose]()`. */
function askDisposal(flow: Flow, declaration: ts.VariableDeclaration): void {
  const { symbols } = flow.lookup;
  const resource = declaration.initializer ? unwrap(declaration.initializer) : declaration;
  const invoke = call(argumentsOf([], nodeValue(resource)));
  const awaits = (declaration.parent.flags & ts.NodeFlags.AwaitUsing) === ts.NodeFlags.AwaitUsing;
  const asynchronous = symbols.memberOf(declaration.name, '@asyncDispose');
  const step =
    awaits && asynchronous.declarations.length > 0
      ? asynchronous
      : symbols.memberOf(declaration.name, '@dispose');
  const questions: Path[] = [[invoke, THROWN], ...(step === asynchronous ? [[invoke, AWAIT, THROWN]] : [])];
  for (const question of questions) askMember(flow, resource, step, question);
}

/** `<Panel />` makes an element and runs nothing, except in Solid, whose compiler calls the component. */
function askElement(flow: Flow, { tagName }: ts.JsxOpeningLikeElement): void {
  const isComponent = !/^[a-z][^.]*$/.test(tagName.getText());
  if (isComponent && flow.lookup.symbols.options.jsxImportSource?.includes('solid')) flow.emit(UNKNOWN);
}

/** `a instanceof B`, which calls `B[Symbol.hasInstance]`. */
function isInstanceTest(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.InstanceOfKeyword;
}
