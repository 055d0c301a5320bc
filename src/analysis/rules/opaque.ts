import { ts } from 'ts-morph';
import { parametersOf } from '../lookup/function-shape.js';
import { platformValue } from '../lookup/outside-names.js';
import {
  accessedName,
  calleeOf,
  callTo,
  isAccess,
  isFunction,
  isStatic,
  passedTo,
} from '../lookup/syntax.js';
import { UNKNOWN, UNTRACED, type Deferred } from '../model/answers.js';
import { SUSPECTED, typedAs } from '../model/guards.js';
import {
  AWAIT,
  isInvocation,
  isIteration,
  isMemberStep,
  isRejection,
  isThrown,
  REJECTION,
  type MemberStep,
  type Path,
} from '../model/path.js';
import { itemAt, OPAQUE, RECEIVER } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { listOf } from './calls.js';
import { askDeclared, askDefinition } from './members.js';
import { hasRule } from './outside.js';

/** On an untyped object these names almost always mean the platform's method, which runs its callback. */
const CALLBACK_METHODS =
  /^(?:then|catch|finally|forEach|map|flatMap|filter|reduce|reduceRight|some|every|find|findIndex|findLast|sort)$/;

/** A value that could be anything. Only the static types along the path say something about it. */
export function askOpaque(flow: Flow, path: Path): void {
  for (const [position, step] of path.entries()) {
    if (step.kind === 'otherwise') return flow.ask(step.args.receiver, path.slice(position + 1));
    if (!isMemberStep(step)) continue;
    const rest = path.slice(position + 1);
    if (step.declarations.length > 0) return askDeclared(flow, step, rest);
    if (isThrown(rest)) return askAnyAccessor(flow, step, rest);
    if (isInvocation(rest[0]) && CALLBACK_METHODS.test(step.name)) {
      const method = ['Promise', 'Array']
        .map((holder) => platformValue(`${holder}#${step.name}`))
        .find(hasRule);
      if (method) flow.askOnce(method, rest);
    }
  }
  const asksClass = path.at(-1)?.kind !== 'thrown';
  flow.emit(!asksClass && path.some(isInvocation) ? UNKNOWN : UNTRACED);
}

/** The object may be one whose accessor of that name throws. */
function askAnyAccessor(flow: Flow, step: MemberStep, rest: Path): void {
  const sites = flow.lookup.index
    .membersNamed(step.name)
    .filter((site) => ts.isAccessor(site) || ts.isCallExpression(site));
  flow.guarded(SUSPECTED, () => sites.forEach((site) => askDefinition(flow, site, step, rest)));
}

/** An untraced value, of which the static type of `node` may know more than the path does. */
export function askByType(flow: Flow, node: ts.Node | undefined, path: Path): void {
  if (!node) return flow.ask(OPAQUE, path);
  const { classes, symbols, types } = flow.lookup;
  const type = symbols.typeAt(node);
  const [step, ...rest] = path;
  if (!step) return flow.guarded([typedAs(classes.ofType(type) ?? [])], () => flow.emit(UNTRACED));
  if (isRejection(path) ? types.thenable(type) === 'no' : isIteration(path) && types.iteratesQuietly(type))
    return;
  const declarations = isMemberStep(step) ? symbols.declarationsIn(type, step.name) : [];
  flow.ask(OPAQUE, declarations.length > 0 ? [{ ...(step as MemberStep), declarations }, ...rest] : path);
}

/** A parameter whose callers are not followed. */
export function release(flow: Flow, { parameter, path }: Deferred, owner: ts.Node): void {
  if (parameter.index === RECEIVER) return releaseThis(flow, owner, path);
  if (parameter.kind === 'argument' && askSoleCaller(flow, owner, parameter.index, path)) return;
  const declaration = parametersOf(owner)[parameter.index];
  const isWhole = declaration && !!declaration.dotDotDotToken === (parameter.kind === 'rest');
  askByType(flow, isWhole ? declaration : undefined, path);
}

/** A function that is called on the spot, or handed to `then` or `catch`, has one caller. */
function askSoleCaller(flow: Flow, owner: ts.Node, index: number, path: Path): boolean {
  if (!ts.isArrowFunction(owner) && !ts.isFunctionExpression(owner)) return false;
  const immediate = owner.name ? undefined : callTo(owner);
  if (immediate) flow.askOnce(itemAt(listOf(immediate.arguments), index), path);
  const passed = passedTo(owner);
  const callee = passed && calleeOf(passed.call);
  const method = callee && isAccess(callee) && index === 0 ? accessedName(callee) : undefined;
  if (method !== 'then' && method !== 'catch') return !!immediate;
  flow.through(
    (callee as ts.PropertyAccessExpression).expression,
    method === 'then' && passed!.index === 0 ? [AWAIT] : REJECTION,
    path,
  );
  return true;
}

/** `this` is an instance of the method's class, or of a subclass. */
function releaseThis(flow: Flow, owner: ts.Node, path: Path): void {
  const { classes, dispatch } = flow.lookup;
  const [step, ...rest] = path;
  if (isFunction(owner) && isStatic(owner) && !isMemberStep(step)) flow.follow(owner.parent, path);
  const holder = dispatch.classOfThis(owner);
  const isInstance = !!holder && (ts.isClassLike(holder) || (holder !== owner && isFunction(holder)));
  if (isInstance && !step)
    return flow.guarded([typedAs([classes.declared(holder)])], () => flow.emit(UNTRACED));
  if (isInstance && isRejection(path) && dispatch.lookUp(holder, 'then').length === 0) return;
  if (holder && ts.isClassLike(holder) && isIteration(path))
    return flow.follow(holder, [{ kind: 'construct', args: { receiver: OPAQUE, list: OPAQUE } }, ...path]);
  const declarations = holder && isMemberStep(step) ? dispatch.lookUp(holder, step.name).slice(0, 1) : [];
  flow.ask(OPAQUE, declarations.length > 0 ? [{ ...(step as MemberStep), declarations }, ...rest] : path);
}
