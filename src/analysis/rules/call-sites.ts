// Untyped parameters, traced from the project's own calls: `function stamp(when) { when.toISOString(); }`.

import { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import { functionOf } from '../lookup/sites.js';
import { outermost } from '../../syntax/nodes.js';
import { isMemberStep, isRejection, isThrown, type Path } from '../model/path.js';
import { itemAt, listOf, OPAQUE } from '../model/values.js';
import type { Subject } from '../solver/cell.js';
import type { Flow } from '../solver/flow.js';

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
  const key = `passed${nodeId(parameter)}`;
  const passed: Subject = { key, node: parameter, isValue: true, retains: () => false, evaluate };
  flow.consult(passed, path);
  askByClass(flow, passed, path);
  return !isOpen;
}

/** The way to a value and the call of its method may be too long for one question. Its class can be asked for alone. */
function askByClass(flow: Flow, value: Subject, path: Path): void {
  const { hierarchy, index } = flow.lookup;
  const [method, invocation, ...rest] = path;
  const isCall = isMemberStep(method) && invocation?.kind === 'call' && (isThrown(rest) || isRejection(rest));
  if (!isCall || !index.membersNamed(method.name).some((site) => functionOf(site))) return;
  for (const answer of flow.solver.read(value, [], flow.cell).answers.values()) {
    const holder = answer.kind === 'error' && answer.evidence === 'exact' && answer.errorClass.declaration;
    const declarations = holder ? hierarchy.lookUp(holder, method.name).filter(functionOf).slice(0, 1) : [];
    if (declarations.length > 0) flow.ask(OPAQUE, [{ ...method, declarations }, ...path.slice(1)]);
  }
}

/** `this` in a plain function, where `{ run }` or `{ start: run }` makes it a method. */
export function askReceivers(flow: Flow, owner: ts.Node, path: Path): void {
  const literals = flow.lookup.uses.callersOf(owner).others.flatMap((use) => {
    const { parent } = outermost(use);
    return ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent) ? parent.parent : [];
  });
  const evaluate = (inner: Flow, asked: Path): void =>
    literals.forEach((literal) => inner.follow(literal, asked));
  if (literals.length > 0)
    flow.consult(
      { key: `receivers${nodeId(owner)}`, node: owner, isValue: true, retains: () => false, evaluate },
      path,
    );
  flow.ask(OPAQUE, path);
}
