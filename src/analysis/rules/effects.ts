// What running code throws: `throw`, `try`, calls, `await`, `yield`, `for…of`, spreads, patterns and `using`.

import { ts } from 'ts-morph';
import { alwaysExits, parametersOf } from '../../syntax/function-shape.js';
import {
  hasBody,
  isAccess,
  isAsync,
  isFunction,
  isInvocationNode,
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
import { isUnreachable } from './conditions.js';
import { askMember } from './members.js';
import { askAccessors } from './accessors.js';
import { askGlobalAccessor, isGlobalAccessor } from './outside-accessors.js';
import { askPattern, isPattern } from './patterns.js';
import { askStoreWrite, mayWriteStore } from './store-writes.js';
import { askApplication } from './decorators.js';
import { memoizeWeakly } from '../../maps.js';
import { INERT, TYPES_AND_IMPORTS } from '../../syntax/inert.js';
import { askKey, askOperation, askOperator, askUnary } from './operations.js';

const { SyntaxKind } = ts;

/** What running a statement or expression throws. Functions inside it are only created, not run. */
export function askEffects(flow: Flow, root: ts.Node): void {
  flow.guarded(SETTLED, () => {
    for (const site of sitesIn(root)) if (!flow.isDone && !isUnreachable(flow, site)) askSite(flow, site);
  });
}

/** The nodes that may throw, in source order. A `try` statement stands for all that is in it. */
const sitesIn = memoizeWeakly((root: ts.Node): readonly ts.Node[] => {
  const found: ts.Node[] = [];
  walk(root, (node) => {
    if (isGlobalAccessor(node) || mayWriteStore(node)) found.push(node);
    if (node.kind <= SyntaxKind.LastToken || TYPES_AND_IMPORTS.has(node.kind)) return false;
    if (isFunction(node) || (ts.isPropertyDeclaration(node) && !isStatic(node))) {
      const decorators = [node, ...parametersOf(node)].flatMap(
        (each) => (ts.canHaveDecorators(each) && ts.getDecorators(each)) || [],
      );
      for (const part of [...decorators, ...(node.name ? [node.name] : [])]) found.push(...sitesIn(part));
      return false;
    }
    if (!INERT.has(node.kind) || isPattern(node)) found.push(node);
    return !ts.isTryStatement(node);
  });
  return found;
});

/** Syntax that is neither listed as inert nor has a rule here is unknown. */
function askSite(flow: Flow, node: ts.Node): void {
  if (isAccess(node)) return askAccessors(flow, node);
  if (mayWriteStore(node)) return askStoreWrite(flow, node);
  if (ts.isIdentifier(node)) return askGlobalAccessor(flow, node);
  if (isInvocationNode(node)) return askCall(flow, node, EVALUATION);
  if (ts.isTryStatement(node)) return askTry(flow, node);
  flow.at(node, () => {
    if (ts.isBinaryExpression(node)) askOperator(flow, node);
    else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) askUnary(flow, node);
    else if (ts.isVariableDeclarationList(node)) askDisposals(flow, node);
    else if (ts.isThrowStatement(node)) flow.follow(node.expression, []);
    else if (ts.isAwaitExpression(node)) askAwait(flow, node.expression);
    else if (ts.isYieldExpression(node)) askYield(flow, node);
    else if (ts.isForOfStatement(node)) askIteration(flow, node.expression, !!node.awaitModifier);
    else if (ts.isForInStatement(node)) askOperation(flow, node.expression, 'ownKeys');
    else if (ts.isSpreadElement(node)) askIteration(flow, node.expression, false);
    else if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node))
      askOperation(flow, node.expression, 'copy');
    else if (ts.isTemplateSpan(node)) askSubstitution(flow, node);
    else if (ts.isComputedPropertyName(node)) askKey(flow, node.expression);
    else if (ts.isDecorator(node)) askApplication(flow, node);
    else if (ts.isJsxOpeningLikeElement(node)) askElement(flow, node);
    else if (isPattern(node)) askPattern(flow, node);
    else flow.emit(UNKNOWN);
  });
}

/** A tag gets the value as it is. */
function askSubstitution(flow: Flow, { expression, parent }: ts.TemplateSpan): void {
  if (!ts.isTaggedTemplateExpression(parent.parent)) askOperation(flow, expression, 'convert');
}

function askAwait(flow: Flow, awaited: ts.Expression): void {
  flow.follow(awaited, REJECTION);
  askOperation(flow, awaited, 'await');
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
  askOperation(flow, iterable, 'iterate');
  const { symbols, types } = flow.lookup;
  if (awaitsItems && !types.isAsyncIterable(symbols.typeAt(iterable)))
    flow.follow(iterable, [ITERATE, AWAIT, THROWN]);
}

/** `yield value`, which an async generator awaits. */
function askYield(flow: Flow, node: ts.YieldExpression): void {
  if (!node.expression || isUndefined(node.expression)) return;
  const awaits = isAsync(ts.findAncestor(node, hasBody) ?? node);
  if (node.asteriskToken) askIteration(flow, node.expression, awaits);
  else if (awaits) askAwait(flow, node.expression);
}

function askDisposals(flow: Flow, { flags, declarations }: ts.VariableDeclarationList): void {
  if (flags & ts.NodeFlags.Using)
    for (const each of declarations) flow.at(each, () => askDisposal(flow, each));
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
