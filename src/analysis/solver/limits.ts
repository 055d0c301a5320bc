// The bounds on one question.
// These keep every run finite and quick. Past one, a value counts as opaque: less precise, never wrong.

import { isInvocation, type Path } from '../model/path.js';

/** Wrappers within wrappers, for one call. */
export const MAX_HOPS = 8;
/** Arguments put in for parameters, for one call. */
export const MAX_INSTANTIATIONS = 32;
/** Answers that one function leaves to its callers. */
export const MAX_DEFERRED = 16;
/** Calls of one callback that keep their own arguments. */
export const MAX_VARIANTS = 2;
/** Distinct questions in one evaluation. */
export const MAX_QUESTIONS = 5_000;
/** Expressions within expressions, in one evaluation. */
export const MAX_DEPTH = 300;
/** Assignments such as `node = node.left` to one variable. Each multiplies the routes through it. */
export const MAX_OWN_PARTS = 4;
/** Cells that one long question about an untyped value may lead to. */
export const MAX_SEARCH_CELLS = 12;

const MAX_STEPS = 7;
const MAX_MEMBERS = 3;
const MAX_CALLS = 3;

/** Recursion over a structure would otherwise spell every route through it: `node.left.left.right…`. */
export function isTooLong(path: Path): boolean {
  if (path.length <= MAX_MEMBERS) return false;
  let members = 0;
  let calls = 0;
  let awaits = 0;
  for (const step of path) {
    if (isInvocation(step)) calls++;
    else if (step.kind === 'await') awaits++;
    else if (step.kind === 'get' || step.kind === 'element' || step.kind === 'iterate') members++;
    // After this many calls, a member's declared type is the better guide.
    if (step.kind === 'get' && step.declarations.length > 0 && calls > 1) return true;
  }
  // Awaiting each call of a chain makes it no harder to follow.
  return path.length - Math.min(awaits, calls) > MAX_STEPS || members > MAX_MEMBERS || calls > MAX_CALLS;
}
