// The handlers in a piece of code: `catch` clauses, and the callbacks of `.catch` and `.then`.

import { ts } from 'ts-morph';
import { EVALUATION, REJECTION, referencesTo } from '../analysis/index.js';
import { memoizeWeakly } from '../maps.js';
import { nodeId } from '../syntax/internals.js';
import { isFunction, passedTo, scopeOf, walk } from '../syntax/nodes.js';
import { calledName, receiverOf } from './calls.js';
import type { TracedFault } from './faults.js';
import type { Tools } from './tools.js';

export type Catch = ts.CatchClause | ts.FunctionLikeDeclaration;

export function isCatch(node: ts.Node): node is Catch {
  const passed = isFunction(node) && passedTo(node);
  return ts.isCatchClause(node) || (!!passed && calledName(passed.call) === ['catch', 'then'][passed.index]);
}

export const catchesIn = memoizeWeakly((root: ts.Node): Catch[] => {
  const found: Catch[] = [];
  if (/\b(?:catch|then)\b/.test(root.getText()))
    walk(root, (node) => void (isCatch(node) && found.push(node)));
  return found;
});

/** The `error` of `catch (error)` and `.catch((error) => …)`. */
export const caughtBy = (handler: Catch): ts.VariableDeclaration | ts.ParameterDeclaration | undefined =>
  ts.isCatchClause(handler) ? handler.variableDeclaration : handler.parameters[0];

export const bodyOf = (handler: Catch): ts.Node =>
  ts.isCatchClause(handler) ? handler.block : handler.body!;

export function usesOfCaught(tools: Tools, handler: Catch): ts.Identifier[] {
  const caught = caughtBy(handler);
  return caught && ts.isIdentifier(caught.name) ? referencesTo(tools, caught) : [];
}

export function faultsOfBlock({ finder }: Tools, block: ts.Block): TracedFault[] {
  return finder.find(`block${nodeId(block)}`, block, (flow) => flow.follow(block, EVALUATION)).faults;
}

export function faultsReaching(tools: Tools, handler: Catch): TracedFault[] {
  if (ts.isCatchClause(handler)) return faultsOfBlock(tools, handler.parent.tryBlock);
  const promise = receiverOf(passedTo(handler)!.call);
  return promise ? rejectionsAt(tools, promise) : [];
}

export function rejectionsAt({ finder }: Tools, promise: ts.Expression): TracedFault[] {
  return finder.find(`rejects${nodeId(promise)}`, promise, (flow) => flow.follow(promise, REJECTION)).faults;
}

/** The nearest clause of its own function that takes what a node throws. */
export function catchAround(start: ts.Node): ts.CatchClause | undefined {
  const scope = scopeOf(start);
  const block = ts.findAncestor(start, (node) =>
    node === scope || !node.parent
      ? 'quit'
      : ts.isTryStatement(node.parent) && node.parent.tryBlock === node && !!node.parent.catchClause,
  );
  return block && (block.parent as ts.TryStatement).catchClause;
}
