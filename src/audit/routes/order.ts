// Which of two calls runs first while an app is put together.

import { ts } from 'ts-morph';
import { ownerOf } from '../../syntax/function-shape.js';
import { passedTo, scopeOf } from '../../syntax/nodes.js';
import type { Tools } from '../tools.js';

const MAX_CALLERS = 6;

/** The node, the call of the function that holds it, the call of the function that holds that, and so on. */
function callersOf({ tracer }: Tools, node: ts.Node): ts.Node[] {
  const chain = [node];
  for (const link of chain) {
    const scope = scopeOf(link);
    if (ts.isSourceFile(scope) || chain.length > MAX_CALLERS) break;
    const caller = passedTo(scope)?.call ?? tracer.callsTo(ownerOf(scope))[0];
    if (caller) chain.push(caller);
  }
  return chain;
}

/** Undefined where the code does not show it. */
export function runsBefore(tools: Tools, first: ts.Node, second: ts.Node): boolean | undefined {
  // In `app.use(a).use(b)` both calls start at one place.
  if (scopeOf(first) === scopeOf(second)) return first.end < second.end;
  const [left, right] = [callersOf(tools, first), callersOf(tools, second)];
  for (const one of left) {
    const other = right.find((each) => scopeOf(each) === scopeOf(one));
    if (other) return one === other ? undefined : one.end < other.end;
  }
  const [a, b] = [left.at(-1)!, right.at(-1)!];
  const isLoadedBefore = (loaded: ts.Node, loader: ts.Node): boolean | undefined => {
    const specifier = tools.modules
      .importsOf(loaded.getSourceFile())
      .find((each) => each.getSourceFile() === loader.getSourceFile());
    if (!specifier || !ts.isSourceFile(scopeOf(loaded))) return undefined;
    return !ts.isCallExpression(specifier.parent) || specifier.end < loader.end;
  };
  const reversed = isLoadedBefore(b, a);
  return isLoadedBefore(a, b) ?? (reversed === undefined ? undefined : !reversed);
}
