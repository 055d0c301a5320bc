// The project's calls, by the last name of their callee. It needs no checker.

import { ts } from 'ts-morph';
import { addTo, memoizeWeakly } from '../maps.js';
import { calleeOf, isAccess, literalKey, walk } from '../syntax/nodes.js';

export type CallNode = ts.CallExpression | ts.NewExpression;

/** The name of `router[method](…)`. */
export const COMPUTED = '[]';

/** `get` for `app.get(…)`, and `''` for `require('./routes')(app)`. */
export function calledName(call: CallNode): string {
  const callee = calleeOf(call);
  if (ts.isElementAccessExpression(callee)) return literalKey(callee.argumentExpression) ?? COMPUTED;
  return ts.isPropertyAccessExpression(callee)
    ? callee.name.text
    : ts.isIdentifier(callee)
      ? callee.text
      : '';
}

/** The `app` of `app.get(…)`. */
export function receiverOf(call: CallNode): ts.Expression | undefined {
  const callee = calleeOf(call);
  return isAccess(callee) ? callee.expression : undefined;
}

export const callsByName = memoizeWeakly((root: ts.Node): ReadonlyMap<string, CallNode[]> => {
  const calls = new Map<string, CallNode[]>();
  walk(root, (node) => {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) addTo(calls, calledName(node), node);
  });
  return calls;
});

export function callsNamed(roots: readonly ts.Node[], names: Iterable<string>): CallNode[] {
  const wanted = names instanceof Set ? (names as Set<string>) : new Set(names);
  return roots.flatMap((root) => {
    const calls = callsByName(root);
    const shorter =
      wanted.size < calls.size ? [...wanted] : [...calls.keys()].filter((name) => wanted.has(name));
    return shorter.flatMap((name) => calls.get(name) ?? []);
  });
}
