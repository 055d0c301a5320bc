// One definition of a member: `name() {}`, `name: x`, `get name() {}`, `a.name = x`, `defineProperty(a, "name", …)`.

import { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import { functionOf, isInitialisation } from '../lookup/sites.js';
import { hasBody, isAccess, isFunction, passedTo } from '../../syntax/nodes.js';
import { STORED } from '../model/guards.js';
import {
  call,
  entersCollection,
  get,
  isInvocation,
  isThrown,
  type MemberStep,
  type Path,
} from '../model/path.js';
import { OPAQUE, OPAQUE_ARGUMENTS } from '../model/values.js';
import type { Subject } from '../solver/cell.js';
import type { Flow } from '../solver/flow.js';
import { givenTo } from './patterns.js';
import { askReplacements } from './mutations.js';

/** Reads or writes a member through one definition of it. */
export function askDefinition(flow: Flow, site: ts.Node, step: MemberStep, rest: Path): void {
  const runs: Path = [call(OPAQUE_ARGUMENTS), ...rest];
  if (ts.isAccessor(site)) {
    if (site.body && ts.isGetAccessor(site) === (step.kind === 'get')) flow.follow(site, runs);
  } else if (ts.isCallExpression(site)) {
    const descriptor = site.arguments[2]!;
    flow.follow(descriptor, [get(step.kind), ...runs]);
    if (!isThrown(rest)) flow.follow(descriptor, [get('value'), ...rest]);
  } else if (!isThrown(rest)) {
    askSiteValue(flow, site, rest);
    if (!functionOf(site)) askReplacements(flow, site, rest);
    // Anyone who can reach a collection in a member can add to it.
    const isShared = !ts.isObjectLiteralExpression(site.parent) || !passedTo(site.parent);
    if (isShared && entersCollection(rest)) flow.ask(OPAQUE, rest);
  }
}

/** As `askDefinition`, for a member that may hold `null` until there is an error to keep. */
export function askStored(flow: Flow, site: ts.Node, step: MemberStep, rest: Path): void {
  flow.guarded(rest.length === 0 ? STORED : [], () => askDefinition(flow, site, step, rest));
}

/** The `x` of `a.name = x`, `{ name: x }`, `{ x }` or `name = x`. */
export function askSiteValue(flow: Flow, site: ts.Node, path: Path): void {
  if (isInvocation(path[0]) && holdsPrimitive(flow, site)) return;
  if (isAccess(site)) flow.ask(givenTo(flow.lookup, site)!, path);
  else if (ts.isShorthandPropertyAssignment(site)) flow.follow(site.name, path);
  else if (ts.isPropertyAssignment(site) || ts.isPropertyDeclaration(site)) {
    if (site.initializer) flow.follow(site.initializer, path);
  } else if (hasBody(site) || ts.isParameter(site)) flow.follow(site, path);
  else if (!isFunction(site)) flow.ask(OPAQUE, path);
}

/** `{ enabled: isReady }`, for an option that may also be a function. */
function holdsPrimitive({ lookup: { symbols, types } }: Flow, site: ts.Node): boolean {
  const value = ts.isPropertyAssignment(site)
    ? site.initializer
    : ts.isShorthandPropertyAssignment(site) && site.name;
  if (!value || isFunction(value)) return false;
  const type = symbols.typeAt(value).getNonNullableType();
  return types.isPrimitive(type) && !(type.flags & ts.TypeFlags.Never);
}

/** The assignments that may replace a definition after its object is made. */
export function askLaterWrites(flow: Flow, definition: ts.Node, step: MemberStep, rest: Path): void {
  const { dispatch, hierarchy, index } = flow.lookup;
  if (isThrown(rest) || !index.hasWrites(step.name)) return;
  const writes = dispatch
    .writesOf(definition)
    .filter((site) => site !== definition && !isInitialisation(site, hierarchy.holderOf(site)));
  const subject: Subject = {
    key: `writes${nodeId(definition)}`,
    node: definition,
    retains: () => false,
    evaluate(inner, [own, ...path]) {
      for (const site of writes) askStored(inner, site, own as MemberStep, path);
    },
  };
  if (writes.length > 0) flow.consult(subject, [{ ...step, declarations: [definition] }, ...rest]);
}
