// Inline functions that are known by the name that their wrapper's result is given.

import { ts } from 'ts-morph';
import type { Lookup } from '../lookup/lookup.js';
import {
  accessedName,
  calleeOf,
  isAccess,
  isAssignment,
  isFunction,
  outermost,
  unwrap,
  walk,
} from '../../syntax/nodes.js';
import { nameOf, type Taggable } from './functions.js';

/** `const show = route(async () => …)`. They are listed and explained, but get no tags: calling `show` runs the wrapper. */
export function wrappedHandlersIn(lookup: Lookup, file: ts.SourceFile): Taggable[] {
  const found: Taggable[] = [];
  walk(file, (node) => {
    const handler = ts.isCallExpression(node) && isAssigned(node) && handlerIn(node);
    if (handler && givesFunction(lookup, node))
      found.push({ declaration: node, implementation: handler, host: node, name: nameOf(node) });
  });
  return found;
}

function isAssigned(call: ts.CallExpression): boolean {
  const { parent } = outermost(call);
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name);
  return (
    ts.isPropertyAssignment(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isExportAssignment(parent) ||
    isAssignment(parent)
  );
}

/** The last function among the arguments, through any further wrappers. */
function handlerIn(call: ts.CallExpression): ts.Node | undefined {
  const given = call.arguments.map(unwrap);
  return given.findLast(isFunction) ?? given.filter(ts.isCallExpression).map(handlerIn).findLast(Boolean);
}

/** Without types, `rows.map(…)` and a local result are more likely data than a handler. */
function givesFunction({ symbols, types }: Lookup, call: ts.CallExpression): boolean {
  const type = symbols.typeAt(call);
  if (!types.isUntyped(type)) return type.getCallSignatures().length > 0;
  const callee = calleeOf(call);
  const isDataMethod =
    isAccess(callee) && [[], Promise.prototype].some((known) => (accessedName(callee) ?? '') in known);
  return !isDataMethod && !ts.findAncestor(call, isFunction);
}
