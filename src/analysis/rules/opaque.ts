// Where tracing ends: values of unknown origin, and parameters that no caller will fill in.

import { ts } from 'ts-morph';
import { isAccessorSite } from '../lookup/sites.js';
import { parametersOf } from '../../syntax/function-shape.js';
import { platformValue } from '../lookup/outside-names.js';
import { callTo, isFunction, isStatic, passedTo } from '../../syntax/nodes.js';
import { UNKNOWN, UNTRACED, type Deferred } from '../model/answers.js';
import { PRESENT, SUSPECTED, typedAs } from '../model/guards.js';
import {
  asksClass,
  call,
  construct,
  EVALUATION,
  ITERATION,
  isInvocation,
  isIteration,
  isMemberStep,
  isRejection,
  isThrown,
  type MemberStep,
  type Path,
} from '../model/path.js';
import { argumentsOf, nodeValue, OPAQUE, OPAQUE_ARGUMENTS } from '../model/values.js';
import { RECEIVER } from '../../knowledge/entry.js';
import type { Flow } from '../solver/flow.js';
import { askDefinition } from './definitions.js';
import { askDeclared, isDeclaredByType } from './members.js';
import { hasRule } from './outside/outside.js';
import { argumentsReaching } from './callback-arguments.js';
import { askReceivers, askPassed } from './call-sites.js';

/** A value that could be anything. Only the static types along the path say something about it. */
export function askOpaque(flow: Flow, path: Path): void {
  for (const [position, step] of path.entries()) {
    if (step.kind === 'otherwise') return flow.ask(step.args.receiver, path.slice(position + 1));
    if (!isMemberStep(step)) continue;
    const rest = path.slice(position + 1);
    if (rest.some((later) => isDeclaredByType(flow.lookup, later))) continue;
    if (step.declarations.length > 0) return askDeclared(flow, step, rest);
    if (isThrown(rest)) return askAnyAccessor(flow, step, rest);
    if (isInvocation(rest[0]) && step.takesCallback) {
      const method = ['Promise', 'Array']
        .map((holder) => platformValue(`${holder}#${step.name}`))
        .find(hasRule);
      if (method) flow.askOnce(method, rest);
    }
  }
  flow.emit(!asksClass(path) && path.some(isInvocation) ? UNKNOWN : UNTRACED);
}

/** The object may be one whose accessor of that name throws. */
function askAnyAccessor(flow: Flow, step: MemberStep, rest: Path): void {
  const sites = flow.lookup.index.membersNamed(step.name).filter(isAccessorSite);
  flow.guarded(SUSPECTED, () => sites.forEach((site) => askDefinition(flow, site, step, rest)));
}

/** An untraced value, of which the static type of `node` may know more than the path does. */
export function askByType(flow: Flow, node: ts.Node | undefined, path: Path): void {
  if (!node || isInvocation(path[0])) return flow.ask(OPAQUE, path);
  const { classes, symbols, types } = flow.lookup;
  const type = symbols.typeAt(node);
  const [step, ...rest] = path;
  if (!step) return flow.guarded([typedAs(classes.ofType(type) ?? [])], () => flow.emit(UNTRACED));
  if (isRejection(path) ? types.thenable(type) === 'no' : isIteration(path) && types.iteratesQuietly(type))
    return;
  if (isIteration(path) && askIterable(flow, type)) return;
  const declarations = isMemberStep(step) ? symbols.declarationsIn(type, step.name) : [];
  flow.ask(OPAQUE, declarations.length > 0 ? [{ ...(step as MemberStep), declarations }, ...rest] : path);
}

/** False unless the type is one of the project's own iterables. */
function askIterable(flow: Flow, type: ts.Type): boolean {
  const starts = flow.lookup.types.ownIterators(type);
  for (const start of starts) {
    for (const rest of [EVALUATION, ITERATION]) askDeclared(flow, start, [call(argumentsOf([])), ...rest]);
  }
  return starts.length > 0;
}

/** A parameter whose callers are not followed, unless its function is written where it is used. */
export function release(flow: Flow, { parameter, path }: Deferred, owner: ts.Node): void {
  if (parameter.index === RECEIVER) return releaseThis(flow, owner, path);
  const declaration = parametersOf(owner)[parameter.index];
  const isWhole = declaration && !!declaration.dotDotDotToken === (parameter.kind === 'rest');
  const isUntyped =
    isMemberStep(path[0]) && path[0].declarations.length === 0 && path.length > 1 && !isThrown(path.slice(1));
  const isTraced = isUntyped && declaration && parameter.kind === 'argument' && !declaration.dotDotDotToken;
  if (
    isTraced &&
    flow.lookup.types.isUntyped(flow.lookup.symbols.typeAt(declaration)) &&
    askPassed(flow, owner, declaration, parameter.index, path)
  )
    return;
  // `count.value` on a `Ref` runs a getter if a caller passes a `computed`.
  if (
    declaration &&
    isMemberStep(path[0]) &&
    isThrown(path.slice(1)) &&
    flow.lookup.catalog.describeAccessor(path[0])
  )
    askPassed(flow, owner, declaration, parameter.index, path);
  const isInline =
    (ts.isArrowFunction(owner) || (ts.isFunctionExpression(owner) && !owner.name)) &&
    (callTo(owner) ?? passedTo(owner));
  // Members are answered by their types, so only errors, promises and functions are worth following.
  const isFollowed = isInline && parameter.kind === 'argument' && !isMemberStep(path[0]);
  const given = isFollowed
    ? argumentsReaching(flow, [owner], parameter.index).map(({ value }) => value)
    : [OPAQUE];
  if (given.includes(OPAQUE)) askByType(flow, isWhole ? declaration : undefined, path);
  flow.guarded(path.length === 0 && !callTo(owner) ? PRESENT : [], () => {
    for (const value of given) if (value !== OPAQUE) flow.askOnce(value, path);
  });
}

/** `this` is an instance of the method's class, or of a subclass. */
function releaseThis(flow: Flow, owner: ts.Node, path: Path): void {
  const { classes, hierarchy } = flow.lookup;
  const [step, ...rest] = path;
  if (isFunction(owner) && isStatic(owner) && !isMemberStep(step)) flow.follow(owner.parent, path);
  const holder = hierarchy.classOfThis(owner);
  const isOwnMember = !!holder && isMemberStep(step) && hierarchy.ownSites(holder, step.name).length > 0;
  if (isOwnMember && ts.isObjectLiteralExpression(holder)) return flow.askOnce(nodeValue(holder), path);
  if (ts.isFunctionDeclaration(owner) && isMemberStep(step) && !isOwnMember)
    return askReceivers(flow, owner, path);
  const isInstance = !!holder && (ts.isClassLike(holder) || (holder !== owner && isFunction(holder)));
  if (isInstance && !step)
    return flow.guarded([typedAs([classes.declared(holder)])], () => flow.emit(UNTRACED));
  if (isInstance && isRejection(path) && hierarchy.lookUp(holder, 'then').length === 0) return;
  if (holder && ts.isClassLike(holder) && isIteration(path)) {
    if (hierarchy.lookUp(holder, 'next').length > 0)
      return flow.follow(holder, [construct(OPAQUE_ARGUMENTS), ...path]);
    return askByType(flow, holder, path);
  }
  const declarations = holder && isMemberStep(step) ? hierarchy.lookUp(holder, step.name).slice(0, 1) : [];
  flow.ask(OPAQUE, declarations.length > 0 ? [{ ...(step as MemberStep), declarations }, ...rest] : path);
}
