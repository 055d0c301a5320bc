// What an object comes to hold after it is made: `list.push(a)`, `table[key] = a`, `Object.assign(a, b)`.

import { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import {
  accessedName,
  encloses,
  isAccess,
  isAssignment,
  isFunction,
  isStatic,
  outermost,
  scopeOf,
  type Access,
} from '../../syntax/nodes.js';
import type { Lookup } from '../lookup/lookup.js';
import type { AbstractObject, Mutation } from '../lookup/points-to/heap.js';
import { functionOf, isMember, siteName } from '../lookup/sites.js';
import { codeOf, valuesOf } from '../lookup/traits.js';
import { ERRORS_ONLY, STORED, SUSPECTED } from '../model/guards.js';
import { asksClass, entersCollection, isInvocation, ITERATE, type Path } from '../model/path.js';
import { nodeValue, OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

/** Adds to a question about the object that `node` makes, or that a parameter is given, what is put into it later. */
export function askMutations(flow: Flow, node: ts.Node, path: Path): void {
  const [step, next] = path;
  if (!entersCollection(path) && (step?.kind !== 'get' || next?.kind === 'thrown')) return;
  const { objects, symbols } = flow.lookup;
  const member = step?.kind === 'get' ? step : undefined;
  const made = ts.isParameter(node) ? objects.at(node) : [objects.graphFor(node).objectAt(node) ?? []].flat();
  const counts = (mutation: Mutation): boolean => {
    // `a.name = b` is found from the declaration of `name`.
    if (
      mutation.kind === 'write' &&
      mutation.name &&
      isAccess(mutation.site) &&
      member?.declarations.some(symbols.hasSource)
    )
      return false;
    // What else is done to an argument is seen where that is made.
    if (ts.isParameter(node)) return encloses(node.parent, mutation.site);
    return mutation.kind !== 'escape' || !made[0]!.isOpaque;
  };
  const mutations = new Set(made.flatMap((each) => objects.writesTo(each, member?.name)).filter(counts));
  if (!member && isKept(node) && made[0]?.isLost && !made[0].origin?.imported) flow.ask(OPAQUE, path);
  const evaluate = (inner: Flow, asked: Path): void =>
    mutations.forEach((each) => askMutation(inner, node, each, asked));
  if (mutations.size > 0)
    flow.consult(
      { key: `mutations${nodeId(node)}`, node, retains: (_, owner) => encloses(owner, node), evaluate },
      path,
    );
}

/** A collection with a name may be filled by code that the graph has lost track of. */
function isKept(made: ts.Node): boolean {
  const { parent } = outermost(made);
  return (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) || isAssignment(parent);
}

export function askMutation(flow: Flow, made: ts.Node, mutation: Mutation, path: Path): void {
  const [step, ...rest] = path;
  if (mutation.kind === 'reorder') {
    if (step?.kind === 'element' && step.index !== undefined) flow.follow(made, [ITERATE, ...rest]);
  } else if (
    mutation.target &&
    mutation.kind !== 'escape' &&
    !flow.lookup.objects.isExact(mutation.target) &&
    scopeOf(mutation.site) !== scopeOf(made)
  ) {
    // Code that many objects pass through says little about this one.
    if (step?.kind === 'get' && isInvocation(rest[0]))
      askSuspects(flow, functionsGivenBy(flow.lookup, mutation, step.name), rest);
    else flow.ask(OPAQUE, rest);
  } else if (mutation.kind === 'write') {
    const isGuessed = step?.kind === 'get' && mutation.name === undefined && asksClass(path);
    const value = mutation.value ? nodeValue(mutation.value) : OPAQUE;
    flow.guarded(isGuessed ? ERRORS_ONLY : rest.length === 0 ? STORED : [], () => flow.ask(value, rest));
  } else if (mutation.kind === 'merge' && mutation.source) {
    flow.follow(mutation.source, path);
    if (step?.kind === 'get' && isInvocation(rest[0]))
      askSuspects(
        flow,
        functionsGivenBy(flow.lookup, mutation, step.name),
        rest,
        flow.lookup.objects.isExact(mutation.source),
      );
  } else if (step?.kind === 'get' || isKept(made) || ts.isParameter(made)) flow.ask(OPAQUE, rest);
}

/** Calls whatever may be put in the place of a class's or a literal's member, other than by its name. */
export function askReplacements(flow: Flow, member: ts.Node, path: Path): void {
  const { lookup } = flow;
  const name = siteName(member);
  const holder =
    !isInvocation(path[0]) || name === undefined || name.startsWith('#')
      ? undefined
      : lookup.hierarchy.holderOf(member);
  if (!holder) return;
  const graph = lookup.objects.graphFor(member);
  const isShared = ts.isObjectLiteralExpression(holder) || isStatic(member);
  const objects = isShared ? [graph.objectAt(holder) ?? []].flat() : graph.instancesOf(holder);
  const own = functionOf(member);
  for (const mutation of new Set(objects.flatMap((each) => lookup.objects.writesTo(each, name)))) {
    if (
      mutation.kind === 'write' &&
      mutation.name !== undefined &&
      lookup.dispatch.writesOf(member).includes(mutation.site)
    )
      continue;
    const isLikely = isShared && !!mutation.target && lookup.objects.isExact(mutation.target);
    askSuspects(
      flow,
      functionsGivenBy(lookup, mutation, name!).filter((each) => !own || each !== own),
      path,
      isLikely,
    );
  }
}

/** The functions that a mutation may store under a name. Undefined stands for one that cannot be seen. */
function functionsGivenBy(
  { symbols, types }: Lookup,
  mutation: Mutation,
  name: string,
): (ts.Node | undefined)[] {
  const among = (
    objects: readonly AbstractObject[],
    mayBeFunction: (object: AbstractObject) => boolean,
  ): (ts.Node | undefined)[] =>
    objects.flatMap((each) =>
      each.kind === 'function'
        ? [codeOf(each)]
        : (each.isOpaque || each.kind === 'outside') && mayBeFunction(each)
          ? [undefined]
          : [],
    );
  if (mutation.kind === 'merge')
    return among(
      mutation.sources.objects.flatMap((each) => valuesOf(each, name)),
      () => true,
    );
  if (mutation.kind !== 'write') return [undefined];
  const { value, values } = mutation;
  const type = value && values?.objects.length ? symbols.typeAt(value).getNonNullableType() : undefined;
  const isFunctionType =
    !type ||
    types
      .partsOf(type)
      .some((part) => part.getCallSignatures().length > 0 || part.symbol?.name === 'Function');
  if (!isFunctionType && !types.isLoose(type)) return [];
  // `this[key] = method.bind(this)` changes no method.
  const isBound =
    !!value &&
    ts.isCallExpression(value) &&
    isAccess(value.expression) &&
    accessedName(value.expression) === 'bind';
  if (isBound && values?.objects.some(({ node }) => node && ts.isClassLike(node))) return [];
  // Untyped data that is copied in is taken to be data. What a call makes of a function is not.
  const isCallable = (object: AbstractObject): boolean => {
    if (isFunctionType) return true;
    const call = object.node && ts.isCallExpression(object.node) ? object.node : undefined;
    return (
      !!call &&
      !object.origin?.platform &&
      call.arguments.some((each) => isFunction(each) || ts.isElementAccessExpression(each))
    );
  };
  return among(values?.objects ?? [], isCallable);
}

/** `object.name(…)`: the functions that the graph sees arriving, though no declaration of the method leads to them. */
export function askUndeclaredTargets(
  flow: Flow,
  access: Access,
  declarations: readonly ts.Node[],
  path: Path,
): void {
  const { dispatch, objects, symbols } = flow.lookup;
  if (objects.at(access).every(({ kind, node }) => kind !== 'function' || declarations.includes(node!)))
    return;
  const [name, object] = [accessedName(access)!, access.expression];
  const declared = new Set(declarations.filter(isMember).flatMap(dispatch.sitesOf).map(functionOf));
  // A member that is defined and then replaced answers for its replacements.
  const isReplaced = (each: AbstractObject): boolean =>
    !!each.definitions?.has(name) &&
    declarations.some(symbols.hasSource) &&
    objects.writesTo(each, name).length > 0;
  // The graph merges calls, so it also sees objects that the static type rules out.
  const isAdmitted = (each: AbstractObject): boolean =>
    objects.isExact(object) || !objects.rulesOut(object, each);
  const targets = objects.at(object).flatMap((each) => {
    const found = each.isOpaque
      ? []
      : valuesOf(each, name)
          .flatMap((value) => codeOf(value) ?? [])
          .filter((code) => !declared.has(code));
    return found.length > 0 && isAdmitted(each)
      ? isReplaced(each)
        ? found.filter((code) => code.parent === each.node)
        : found
      : [];
  });
  askSuspects(flow, targets, path);
}

function askSuspects(
  flow: Flow,
  functions: readonly (ts.Node | undefined)[],
  path: Path,
  isLikely = false,
): void {
  flow.guarded(isLikely || asksClass(path) ? [] : SUSPECTED, () => {
    for (const code of new Set(functions)) flow.ask(code ? nodeValue(code) : OPAQUE, path);
  });
}
