// The project's calls, by the last name of their callee. It needs no checker.

import { ts } from 'ts-morph';
import { addTo, memoizeWeakly } from '../../maps.js';
import { accessedName, calleeOf, isAccess, walk } from '../lookup/syntax.js';

export type Call = ts.CallExpression | ts.NewExpression;

/** `get` for `app.get(…)`, and `''` for `require('./routes')(app)`. */
export function calledName(call: Call): string {
  const callee = calleeOf(call);
  return (isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) ? callee.text : undefined) ?? '';
}

/** The `app` of `app.get(…)`. */
export function receiverOf(call: Call): ts.Expression | undefined {
  const callee = calleeOf(call);
  return isAccess(callee) ? callee.expression : undefined;
}

export const callsByName = memoizeWeakly((file: ts.SourceFile): ReadonlyMap<string, Call[]> => {
  const calls = new Map<string, Call[]>();
  walk(file, (node) => {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) addTo(calls, calledName(node), node);
  });
  return calls;
});

export function callsNamed(files: readonly ts.SourceFile[], names: Iterable<string>): Call[] {
  const wanted = [...new Set(names)];
  return files.flatMap((file) => wanted.flatMap((name) => callsByName(file).get(name) ?? []));
}
