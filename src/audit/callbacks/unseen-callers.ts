// Functions that are handed to code which cannot be seen, and which no table describes. Nothing may vanish.

import { ts } from 'ts-morph';
import {
  entryAt,
  EVALUATION,
  functionIn,
  isError,
  nodeIn,
  outsideAt,
  REJECTION,
} from '../../analysis/index.js';
import { nodeId } from '../../syntax/internals.js';
import { calleeOf, hasBody, isAccess, isAsync, outermost, unwrap, walk } from '../../syntax/nodes.js';
import { calledName, type CallNode } from '../calls.js';
import type { Tools } from '../tools.js';
import { faultsOfCallback, type HandedCallback } from './callback.js';
import { runnerOf } from './platform-callbacks.js';

const REMEDY = 'Catch it inside the callback, or say under "externals" how that runs it.';
/** Without types, such a method is taken to be that of an array, a promise, a string or a function. */
const BUILTIN_HOLDERS: object[] = [Array.prototype, Promise.prototype, String.prototype, Function.prototype];
const REMOVES_LISTENER = /^(?:off|remove\w*Listener)$/;

/** `isPlaced` tells the functions that some other entry already runs. */
export function unplacedCallbacksIn(
  tools: Tools,
  file: ts.SourceFile,
  isPlaced: (node: ts.Node) => boolean,
): HandedCallback[] {
  const found: HandedCallback[] = [];
  const consider = (site: ts.Node, callback: ts.Node, runner: string): void => {
    const functions = tools.tracer.sources(callback).flatMap((each) => functionIn(each) ?? []);
    if (functions.length === 0 || [callback, ...functions].some(isPlaced)) return;
    if (!vanishes(tools, site, callback, functions.some(isAsync))) return;
    const reactions = { throws: 'unseen', rejects: 'unseen' } as const;
    found.push({ site, callback, runner, kind: 'callback', remedy: REMEDY, reactions });
  };
  walk(file, (node) => {
    if (ts.isCallOrNewExpression(node)) {
      const given = node.arguments?.flatMap((each) => functionsWrittenIn(tools, each)) ?? [];
      if (given.length > 0 && isUnseen(tools, node))
        for (const callback of given) consider(node, callback, runnerOf(node, true));
    } else if (ts.isJsxAttribute(node) && /^on[A-Z]/.test(node.name.getText())) {
      const { tagName } = node.parent.parent;
      const given = node.initializer && ts.isJsxExpression(node.initializer) && node.initializer.expression;
      if (given && ts.isExpression(tagName) && tools.lookup.symbols.spelledValue(tagName))
        consider(node, unwrap(given), `<${tagName.getText()} ${node.name.getText()}>`);
    }
  });
  return found;
}

/** An argument that is a function or names one, or the functions among its options. */
function functionsWrittenIn(tools: Tools, written: ts.Node): ts.Node[] {
  const { symbols } = tools.lookup;
  const node = ts.isPropertyAssignment(written)
    ? unwrap(written.initializer)
    : unwrap(written as ts.Expression);
  if (hasBody(node)) return [node];
  if (ts.isObjectLiteralExpression(node))
    return node.properties.flatMap((each) => functionsWrittenIn(tools, each));
  if (ts.isCallExpression(node)) return calledName(node) === 'bind' ? [node] : [];
  const name = ts.isShorthandPropertyAssignment(node) ? node.name : node;
  const symbol = ts.isIdentifier(name) || isAccess(name) ? symbols.symbolAt(name) : undefined;
  const isFunction = (declaration: ts.Node): boolean =>
    hasBody(declaration) || hasBody((declaration as ts.VariableDeclaration).initializer ?? declaration);
  return symbol && symbols.declarationsOf(symbol).some(isFunction) ? [name] : [];
}

function isUnseen({ lookup, tracer }: Tools, call: CallNode): boolean {
  const [callee, name] = [calleeOf(call), calledName(call)];
  if (callee.kind === ts.SyntaxKind.SuperKeyword || REMOVES_LISTENER.test(name)) return false;
  const outside = outsideAt(lookup, callee);
  if (outside)
    return (
      !entryAt(lookup, callee) &&
      !(outside.platform && /^(?:Promise|Function|Object|Proxy|Reflect|util|stream)\b/.test(outside.name))
    );
  const step = isAccess(callee) ? lookup.symbols.stepOf(callee) : undefined;
  if (step?.kind === 'get' && step.declarations.length > 0) return false;
  if (step && BUILTIN_HOLDERS.some((holder) => name in holder)) return false;
  if (step && lookup.index.membersNamed(name).some((site) => ts.isClassElement(site))) return false;
  const isOwn = (node: ts.Node | undefined): boolean => !!node && (hasBody(node) || ts.isClassLike(node));
  return !tracer.sources(callee).map(nodeIn).some(isOwn);
}

/** It can fail, or is async, and its errors are not seen to come out of the call. */
function vanishes(tools: Tools, site: ts.Node, callback: ts.Node, isAsynchronous: boolean): boolean {
  const faults = (['throws', 'rejects'] as const).flatMap(
    (channel) => faultsOfCallback(tools, callback, channel).faults,
  );
  if (!ts.isCallOrNewExpression(site) || (faults.length === 0 && !isAsynchronous))
    return faults.length > 0 || isAsynchronous;
  if (faults.length === 0) return !ts.isAwaitExpression(outermost(site).parent);
  const passed = tools.finder.answers(`passes${nodeId(site)}`, site, (flow) => {
    flow.follow(site, EVALUATION);
    flow.follow(site, REJECTION);
  });
  return !faults.every(({ answer }) =>
    passed.some((each) => isError(each) && each.answer.key === answer.key),
  );
}
