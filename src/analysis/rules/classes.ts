// Classes: `new C()`, `C.member`, and the members of an instance whose class is known exactly.

import { ts } from 'ts-morph';
import { givesValue, isInitialisation, isWrite } from '../lookup/sites.js';
import {
  baseExpressionOf,
  constructorOf,
  ownNodes,
  returnedExpressions,
} from '../../syntax/function-shape.js';
import { declaredName, encloses, hasModifier, isFunction, isStatic, scopeOf } from '../../syntax/nodes.js';
import { UNKNOWN } from '../model/answers.js';
import { lineage } from '../model/error-class.js';
import {
  call,
  construct,
  EVALUATION,
  get,
  isMemberStep,
  isThrown,
  THROWN,
  type MemberStep,
  type Path,
} from '../model/path.js';
import { listOf, OPAQUE, OPAQUE_ARGUMENTS, ownArguments, type Arguments } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { withWrittenTags } from './declared.js';
import { askRun } from './functions.js';
import { askInstance, pastAwait } from './instances.js';
import { askDefinition, askLaterWrites } from './definitions.js';
import { askProtocol } from './objects.js';
import { askDecorated } from './decorators.js';
import { misuse } from '../../knowledge/failure.js';
import type { Mutation } from '../lookup/points-to/heap.js';

/** A class as a value: constructing it, its instances, and its static members. */
export function askClass(flow: Flow, node: ts.ClassLikeDeclaration, asked: Path): void {
  const path = pastAwait(asked);
  if (!path) return;
  const [step, ...rest] = path;
  // An instance of a decorated class is still one of that class.
  const isThroughDecorators = step?.kind === 'construct' && isThrown(rest);
  if (step?.kind === 'construct')
    return isThroughDecorators && askDecorated(flow, node, path) ? undefined : askBareClass(flow, node, path);
  if (!isMemberStep(step)) return askInstance(flow, 'Function', path);
  const members = node.members.filter(
    (member) => isStatic(member) && declaredName(member) === step.name && givesValue(member),
  );
  const base = baseExpressionOf(node);
  if (members.length > 0) askDefinitions(flow, members, step, rest);
  else if (base) flow.follow(base, path);
  else flow.ask(OPAQUE, path);
}

/** `new C()`, without its decorators. */
export function askBareClass(flow: Flow, node: ts.ClassLikeDeclaration, [, ...rest]: Path): void {
  if (isThrown(rest)) askConstruction(flow, node);
  else askInstanceOf(flow, node, rest);
}

/** What `new C()` throws: the constructor, an implicit `super(...args)`, and field initialisers. */
function askConstruction(flow: Flow, node: ts.ClassLikeDeclaration): void {
  const constructor = constructorOf(node);
  const base = baseExpressionOf(node);
  withWrittenTags(flow, constructor ?? node, EVALUATION, () => {
    if (hasModifier(node, ts.ModifierFlags.Ambient)) flow.emit(UNKNOWN);
    askFilling(flow, node);
    if (base) askFieldsOnFrozen(flow, node);
    if (constructor) askRun(flow, constructor);
    else if (base) flow.at(base, () => flow.follow(base, [construct(ownArguments(node)), THROWN]));
    for (const member of node.members) {
      if (ts.isPropertyDeclaration(member) && member.initializer && !isStatic(member))
        flow.follow(member.initializer, EVALUATION);
    }
  });
}

/** Fields are defined after the base's constructor has run, and that may freeze `this`. */
function askFieldsOnFrozen(flow: Flow, node: ts.ClassLikeDeclaration): void {
  if (!node.members.some((member) => ts.isPropertyDeclaration(member) && !isStatic(member))) return;
  const [instance] = flow.lookup.objects
    .graphFor(node)
    .instancesOf(node)
    .filter((each) => each.node === node);
  const isByBase = ({ kind, site, target }: Mutation): boolean =>
    (kind === 'frozen' || kind === 'sealed') &&
    target?.kind === ts.SyntaxKind.ThisKeyword &&
    ts.isConstructorDeclaration(scopeOf(site)) &&
    !encloses(node, site);
  if (instance?.mutations?.some(isByBase)) flow.fail(misuse('TypeError', 'the object is frozen'));
}

/** `class Tags extends Set { add() {…} }`: the platform's constructor calls the override for each item. */
function askFilling(flow: Flow, node: ts.ClassLikeDeclaration): void {
  const { classes, hierarchy } = flow.lookup;
  if (!node.heritageClauses) return;
  const root = lineage(classes.declared(node)).at(-1)!;
  const name = root.declaration
    ? undefined
    : /^(?:Weak)?Set$/.test(root.name)
      ? 'add'
      : /^(?:Weak)?Map$/.test(root.name)
        ? 'set'
        : undefined;
  const { list } = superArguments(node);
  if (!name || (list.kind === 'list' && list.items.length === 0 && !list.tail)) return;
  for (const site of hierarchy.lookUp(node, name))
    askDefinition(flow, site, get(name), [call(OPAQUE_ARGUMENTS), THROWN]);
}

/** An object that is known to be made by this very class or constructor function, so no override applies. */
export function askInstanceOf(flow: Flow, holder: ts.Node, path: Path): void {
  const { classes, hierarchy } = flow.lookup;
  const [step, ...rest] = path;
  const constructor = ts.isClassLike(holder) ? constructorOf(holder) : holder;
  // A constructor may return another object in place of its own.
  if (constructor && isFunction(constructor))
    for (const returned of returnedExpressions(constructor)) {
      if (returned.kind !== ts.SyntaxKind.ThisKeyword) flow.follow(returned, path);
    }
  if (!step) return flow.error(classes.declared(holder));
  if (isMemberStep(step)) return askInstanceMember(flow, holder, step, rest);
  const definitionOf = (name: string): ts.Node | undefined => hierarchy.lookUp(holder, name).at(-1);
  if (askProtocol(flow, path, definitionOf, (next) => askInstanceOf(flow, holder, next))) return;
  askBaseInstance(flow, holder, path);
}

/** `new C().name` */
function askInstanceMember(flow: Flow, holder: ts.Node, step: MemberStep, rest: Path): void {
  const { hierarchy } = flow.lookup;
  const definitions = hierarchy
    .ownSites(holder, step.name)
    .filter(
      (site) =>
        !isWrite(site) ||
        isInitialisation(site, holder) ||
        !ts.findAncestor(site, (node) => isFunction(node) && hierarchy.classOfThis(node) === holder),
    );
  const given = definitions.filter(givesValue);
  askDefinitions(flow, definitions, step, rest);
  const parent = flow.lookup.classes.declared(holder).parent?.declaration;
  const isInherited =
    given.every((site) => isInitialisation(site, holder)) &&
    !!parent &&
    hierarchy.lookUp(parent, step.name).length > 0;
  if (given.length === 0 || isInherited) askBaseInstance(flow, holder, [step, ...rest]);
}

function askDefinitions(flow: Flow, sites: readonly ts.Node[], step: MemberStep, rest: Path): void {
  for (const site of sites.filter(givesValue)) {
    askDefinition(flow, site, step, rest);
    askLaterWrites(flow, site, step, rest);
  }
}

/** `class C extends B`: what `C` does not define is asked of a `B`. */
function askBaseInstance(flow: Flow, holder: ts.Node, path: Path): void {
  const base = flow.lookup.classes.baseOf(holder);
  if (base) flow.follow(base, [construct(superArguments(holder)), ...path]);
  else flow.ask(OPAQUE, path);
}

/** The `a, b` of `super(a, b)`. */
function superArguments(holder: ts.Node): Arguments {
  if (!ts.isClassLike(holder)) return OPAQUE_ARGUMENTS;
  const own = ownArguments(holder);
  const constructor = constructorOf(holder);
  if (!constructor) return own;
  const [only, ...others] = ownNodes(constructor, ts.isCallExpression).filter(
    ({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword,
  );
  return { receiver: own.receiver, list: only && others.length === 0 ? listOf(only.arguments) : OPAQUE };
}
