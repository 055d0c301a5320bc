// Tells on which channel a function's errors come out: the call, its promise or its iterator.

import { ts } from 'ts-morph';
import { returnedExpressions } from '../../syntax/function-shape.js';
import type { Lookup } from './lookup.js';
import { calleeOf, hasBody, isAsync, isGenerator, unwrap } from '../../syntax/nodes.js';

/** Whether a function, or a member of a function type, returns a promise. */
export function givesPromise({ types }: Lookup, declaration: ts.Node): 'yes' | 'no' | 'maybe' {
  if (isAsync(declaration)) return 'yes';
  const signature = ts.isFunctionLike(declaration) ? declaration : (declaration as ts.PropertySignature).type;
  return signature && ts.isFunctionLike(signature)
    ? types.thenable(types.inferredReturn(signature))
    : 'maybe';
}

/** Whether the work of a function is done as its result is iterated. */
export function givesIterator(lookup: Lookup, declaration: ts.Node, nesting = 0): boolean {
  if (isGenerator(declaration)) return true;
  if (!ts.isFunctionLike(declaration) || isAsync(declaration) || nesting > 3) return false;
  const { symbols, types } = lookup;
  if (declaration.type)
    return (
      ts.isTypeReferenceNode(declaration.type) && types.isLazyIterable(types.inferredReturn(declaration))
    );
  return (
    hasBody(declaration) &&
    returnedExpressions(declaration)
      .map(unwrap)
      .filter(ts.isCallExpression)
      .map(calleeOf)
      .some((callee) => {
        const target = symbols.symbolAt(callee);
        const called = target && symbols.declarationsOf(target)[0];
        return !!called && hasBody(called) && givesIterator(lookup, called, nesting + 1);
      })
  );
}
