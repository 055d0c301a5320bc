// Code that runs or chains what its function was given, as a debounce does, fails with what the callers give it.

import { ts } from 'ts-morph';
import { bindingsIn, nodeIn, nodeValue, union, type Value } from '../analysis/index.js';
import { ownerOf } from '../syntax/function-shape.js';
import { calleeOf, encloses, isAccess, passedTo, unwrap } from '../syntax/nodes.js';
import { callsByName } from './calls.js';
import type { Tools } from './tools.js';

const RUNS_OR_CHAINS = /^(?:call|apply|then|catch|finally)$/;
const MAX_CALLERS = 24;

/** The value as it is, and once more for each call of the function whose parameter it uses in that way. */
export function withEachArgument({ lookup, tracer }: Tools, value: Value): Value {
  const node = nodeIn(value)!;
  if (bindingsIn(value).length > 0) return value;
  const callees = ts.isIdentifier(node) ? [node] : [...callsByName(node).values()].flat().map(calleeOf);
  const owners = callees.flatMap((callee) => {
    const isMethod = ts.isPropertyAccessExpression(callee) && RUNS_OR_CHAINS.test(callee.name.text);
    const root = isMethod ? unwrap(callee.expression) : callee;
    const declaration = isAccess(root) ? undefined : lookup.symbols.symbolAt(root)?.valueDeclaration;
    const isOuter = !!declaration && ts.isParameter(declaration) && !encloses(node, declaration);
    return isOuter && !passedTo(declaration.parent) ? [ownerOf(declaration.parent)] : [];
  });
  const [owner] = owners;
  const given = owner ? tracer.argumentsOf(owner).slice(0, MAX_CALLERS) : [];
  return union([value, ...given.map((args) => nodeValue(node, [{ owner: owner!, args }]))]);
}
