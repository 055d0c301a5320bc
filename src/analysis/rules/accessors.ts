// The project's getters and setters: code that runs with no call in sight.

import { ts } from 'ts-morph';
import type { Lookup } from '../lookup/lookup.js';
import { isAccessorSite, isMember } from '../lookup/sites.js';
import { accessedName, dottedName, literalKey, outermost, unwrap, type Access } from '../../syntax/nodes.js';
import { SUSPECTED } from '../model/guards.js';
import { EVALUATION, get, type MemberStep } from '../model/path.js';
import { nodeValue, type Value } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { accessorIndex } from './accessor-index.js';
import { askComputedMembers } from './computed-members.js';
import { askDefinition } from './definitions.js';
import { askDerivedState } from './derived-state.js';
import { askMember } from './members.js';
import {
  askForeignWindow,
  askKeyedOutside,
  askOutsideAccess,
  askOutsideAccessor,
  mayBeOutsideAccessor,
} from './outside-accessors.js';
import { isPattern } from './patterns.js';
import { askDescriptors, askSpecialObject, definitionsOn, mayBeSpecial } from './special-objects.js';

const { SyntaxKind } = ts;

type Kind = MemberStep['kind'];

/** What the getters, setters and traps behind `a.name` or `a[key]` throw. */
export function askAccessors(flow: Flow, access: Access): void {
  const { index, symbols } = flow.lookup;
  const isNamed =
    ts.isPropertyAccessExpression(access) || literalKey(access.argumentExpression) !== undefined;
  const name = isNamed ? accessedName(access) : undefined;
  if (ts.isDeleteExpression(outermost(access).parent))
    return flow.at(access, () => askSpecialObject(flow, access.expression, 'deleteProperty'));
  if (name === 'location' || name === 'document') askForeignWindow(flow, access);
  if (ts.isPropertyAccessExpression(access) && index.mentions('$derived')) askDerivedState(flow, access.name);
  const computed =
    name !== undefined && flow.lookup.computedMembers.named(name).length > 0
      ? symbols.stepOf(access)
      : undefined;
  if (computed?.kind === 'get')
    for (const kind of accessKinds(access))
      flow.at(access, () => askComputedMembers(flow, access, { ...computed, kind }));
  for (const kind of ['get', 'set'] as const) {
    // Whatever is written under a computed key may be the platform's.
    const isOwn = index.hasAccessor(kind, name) || (!isNamed && kind === 'set');
    const isOutside = name !== undefined && mayBeOutsideAccessor(flow.lookup, kind, name);
    const isSpecial = mayBeSpecial(flow.lookup, kind);
    const descriptors = definitionsOn(flow.lookup, access.expression);
    if (
      (!isOwn && !isOutside && !isSpecial && descriptors.length === 0) ||
      !accessKinds(access).includes(kind)
    )
      continue;
    flow.at(access, () => {
      if (isOutside) askOutsideAccess(flow, access, kind);
      askDescriptors(flow, descriptors, kind, name);
      if (isSpecial) askSpecialObject(flow, access.expression, kind);
      const step = isOwn ? symbols.stepOf(access) : undefined;
      if (step?.kind === 'get') {
        // What is declared outside has been answered above, with the value that is assigned.
        const isAnswered =
          isOutside && step.declarations.length > 0 && !step.declarations.some(symbols.hasSource);
        if (!isNamed) askOutsideAccessor(flow, { ...step, kind });
        if (!isAnswered && index.hasAccessor(kind, step.name))
          askMember(flow, access.expression, { ...step, kind }, EVALUATION);
      } else if (step && kind === 'get' && isOwnKey(flow.lookup, access as ts.ElementAccessExpression)) {
        askCopied(flow, nodeValue(access.expression));
      } else if (step) {
        const key = nodeValue((access as ts.ElementAccessExpression).argumentExpression);
        askKeyedAccessors(flow, kind, nodeValue(access.expression), keysNamedBy(flow, key));
      }
    });
  }
}

/** `options[name]` in `for (const name in options)`, which does not list the accessors of a class. */
function isOwnKey(
  { symbols }: Lookup,
  { expression, argumentExpression }: ts.ElementAccessExpression,
): boolean {
  const key = unwrap(argumentExpression);
  const loop = ts.isIdentifier(key) ? symbols.symbolAt(key)?.valueDeclaration?.parent?.parent : undefined;
  const object = dottedName(expression);
  if (!loop || !object) return false;
  if (ts.isForInStatement(loop)) return dottedName(loop.expression) === object;
  return ts.isForOfStatement(loop) && unwrap(loop.expression).getText() === `Object.keys(${object})`;
}

/** The names that a key can be, where its type lists them. A number names no accessor. */
export function keysNamedBy({ lookup: { symbols, types } }: Flow, key: Value): string[] | undefined {
  if (key.kind !== 'node') return undefined;
  const parts = types
    .partsOf(symbols.typeAt(key.node))
    .filter((part) => !/^(?:number|nullish)$/.test(types.primitiveName(part) ?? ''));
  return parts.every((part) => part.isStringLiteral()) ? parts.map(({ value }) => value) : undefined;
}

/** `seat[key] = 1`, `Reflect.get(seat, key)`, `Object.assign(seat, changes)`: the accessors of these names, or of any. */
export function askKeyedAccessors(flow: Flow, kind: Kind, object: Value, names?: readonly string[]): void {
  const index = accessorIndex(flow.lookup);
  if (object.kind === 'node') askSpecialObject(flow, object.node, kind);
  if (names?.length !== 0 && object.kind === 'node') askKeyedOutside(flow, kind, object.node, names);
  if (names?.length !== 0) askAmong(flow, kind, object, index.named(kind, names));
}

/** `{ ...source }` reads the getters that are on the object itself, not those on a prototype. */
export function askCopied(flow: Flow, source: Value): void {
  if (source.kind === 'node')
    for (const trap of ['ownKeys', 'get'] as const) askSpecialObject(flow, source.node, trap);
  askAmong(flow, 'get', source, accessorIndex(flow.lookup).ownGetters());
}

function askAmong(
  flow: Flow,
  kind: Kind,
  object: Value,
  sites: ReadonlyMap<string, readonly ts.Node[]>,
): void {
  if (sites.size === 0) return;
  const { lookup } = flow;
  const { dispatch, hierarchy, symbols, types } = lookup;
  const node = object.kind === 'node' ? unwrap(object.node as ts.Expression) : undefined;
  if (!node || isGivenUntyped(lookup, node)) return askSuspected(flow, kind, sites);
  const type = symbols.typeAt(node).getNonNullableType();
  const parts = types.partsOf(type);
  const runsOne = (step: MemberStep, candidates: readonly ts.Node[]): boolean =>
    step.declarations.some(
      (each) => isMember(each) && dispatch.accessorsOf(each).some((site) => candidates.includes(site)),
    );
  for (const name of new Set(
    parts.flatMap((part) => part.getProperties().map((property) => property.name)),
  )) {
    const step = sites.has(name) ? get(name, symbols.declarationsIn(type, name)) : undefined;
    if (step && runsOne(step, sites.get(name)!)) askMember(flow, node, { ...step, kind }, EVALUATION);
  }
  // `Object.assign(this, data)` in a base class runs the setters that a subclass adds.
  for (const holder of parts.flatMap((part) => part.symbol?.declarations ?? []).filter(symbols.hasSource))
    for (const heir of [...hierarchy.heirsOf(holder)].filter(ts.isClassLike))
      for (const member of heir.members.filter(isAccessorSite)) {
        const name = member.name?.getText() ?? '';
        if (sites.get(name)?.includes(member))
          askDefinition(flow, member, { ...get(name), kind }, EVALUATION);
      }
}

/** A parameter that takes any object: `any`, `object`, `T`, `Record<string, any>`. */
function isGivenUntyped({ symbols, types }: Lookup, node: ts.Expression): boolean {
  const declaration = ts.isIdentifier(node) ? symbols.symbolAt(node)?.valueDeclaration : undefined;
  if (!declaration || !ts.isParameter(declaration)) return false;
  return types.partsOf(symbols.typeAt(node)).some((part) => {
    const isBare = !types.isPrimitive(part) && part.getProperties().length === 0;
    return (
      isBare && ((part.getStringIndexType() ?? symbols.checker.getAnyType()).flags & ts.TypeFlags.Any) !== 0
    );
  });
}

/** The object may be one of those whose accessors check their use. */
function askSuspected(flow: Flow, kind: Kind, sites: ReadonlyMap<string, readonly ts.Node[]>): void {
  flow.guarded(SUSPECTED, () => {
    for (const site of accessorIndex(flow.lookup).suspectsAmong(sites))
      askDefinition(flow, site, { ...get(''), kind }, EVALUATION);
  });
}

/** `a.name` reads, `a.name = 1` and `[a.name] = list` write, `a.name += 1` and `a.name++` do both. */
function accessKinds(access: ts.Node): Kind[] {
  const whole = outermost(access);
  const { parent } = whole;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.kind;
    const assigns = operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment;
    if (parent.left !== whole || !assigns) return ['get'];
    return operator === SyntaxKind.EqualsToken ? ['set'] : ['get', 'set'];
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    const counts =
      parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken;
    return counts ? ['get', 'set'] : ['get'];
  }
  return isPattern(ts.isPropertyAssignment(parent) ? parent.parent : parent) ? ['set'] : ['get'];
}
