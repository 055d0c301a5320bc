// Untyped parameters, traced from the project's own calls: `function stamp(when) { when.toISOString(); }`.

import { ts } from 'ts-morph';
import { nodeId } from '../lookup/internals.js';
import { outermost } from '../lookup/syntax.js';
import type { Path } from '../model/path.js';
import { itemAt, OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { listOf } from './calls.js';

/** Asks about all that the calls of `owner` pass at one position. False if other code may pass something else. */
export function askPassed(
  flow: Flow,
  owner: ts.Node,
  parameter: ts.Node,
  index: number,
  path: Path,
): boolean {
  const { calls, isOpen } = flow.lookup.uses.callersOf(owner);
  if (calls.length === 0) return false;
  const evaluate = (inner: Flow, asked: Path): void => {
    for (const call of calls) inner.ask(itemAt(listOf(call.arguments ?? []), index), asked);
  };
  flow.consult(
    { key: `passed${nodeId(parameter)}`, node: parameter, isValue: true, retains: () => false, evaluate },
    path,
  );
  return !isOpen;
}

/** `this` in a plain function, where `{ run }` or `{ start: run }` makes it a method. */
export function askHolders(flow: Flow, owner: ts.Node, path: Path): void {
  const literals = flow.lookup.uses.callersOf(owner).others.flatMap((use) => {
    const { parent } = outermost(use);
    return ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent) ? parent.parent : [];
  });
  const evaluate = (inner: Flow, asked: Path): void =>
    literals.forEach((literal) => inner.follow(literal, asked));
  if (literals.length > 0)
    flow.consult(
      { key: `holders${nodeId(owner)}`, node: owner, isValue: true, retains: () => false, evaluate },
      path,
    );
  flow.ask(OPAQUE, path);
}
