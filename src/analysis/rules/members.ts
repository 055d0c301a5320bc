// Reading a member, `a.name`: by tracing `a`, or from all that the declaration of `name` can stand for.

import { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import type { Lookup } from '../lookup/lookup.js';
import { functionOf, givesValue, isMember, isSignature } from '../lookup/sites.js';
import { hasBody, isFunction, type Access } from '../../syntax/nodes.js';
import {
  call,
  entersCollection,
  isInvocation,
  isIteration,
  isMemberStep,
  isRejection,
  isThrown,
  type MemberStep,
  type Path,
  type Step,
} from '../model/path.js';
import { argument, OPAQUE } from '../model/values.js';
import { RECEIVER } from '../../knowledge/entry.js';
import type { Subject } from '../solver/cell.js';
import type { Flow } from '../solver/flow.js';
import { withWrittenTags } from './declared.js';
import { askDefinition, askStored } from './definitions.js';
import { askByType } from './opaque.js';
import { askOutsideAccessor } from './outside-accessors.js';
import { askUndeclaredTargets } from './mutations.js';

/** `object.name`. The object is traced only where that can tell more than the declaration does. */
export function askMember(flow: Flow, object: ts.Node, step: MemberStep, rest: Path): void {
  const { lookup } = flow;
  const { declarations } = step;
  if (object.kind === ts.SyntaxKind.SuperKeyword) return askInherited(flow, step, rest);
  const [first] = declarations;
  if (lookup.doubles.isInTest(object))
    for (const double of declarations.filter(isMember).flatMap(lookup.dispatch.doublesOf))
      askDouble(flow, double, step, rest);
  const generated = isInvocation(rest[0]) && lookup.catalog.generatedAs(first);
  if (generated) return flow.ask(generated, rest);
  if (first && declarations.every((declaration) => isFixed(lookup, declaration, rest))) {
    const isSoleMethod = declarations.length === 1 && ts.isMethodDeclaration(first) && hasBody(first);
    return isSoleMethod ? askDefinition(flow, first, step, rest) : askDeclared(flow, step, rest);
  }
  // Which instance a field holds is rarely worth the search: its type says what its methods do.
  const isField = declarations.some((node) => ts.isClassLike(node.parent) || ts.isParameter(node));
  if (!isField || !isDeclaredByType(lookup, rest[0])) return flow.follow(object, [step, ...rest]);
  askByType(flow, ts.isPropertyAccessExpression(object.parent) ? object.parent : undefined, rest);
}

/** A class or interface declares this member, so it can be answered without knowing the object. */
export function isDeclaredByType({ dispatch }: Lookup, step: Step | undefined): boolean {
  return isMemberStep(step) && step.declarations.some((node) => !dispatch.isInPlainLiteral(node));
}

function isFixed({ dispatch, symbols }: Lookup, declaration: ts.Node, rest: Path): boolean {
  // What a platform object holds, such as the `reason` of a settled promise, came from the project.
  if (!symbols.hasSource(declaration)) return rest.length > 0;
  if (!isMember(declaration) || (isThrown(rest) && dispatch.accessorsOf(declaration).length === 0))
    return true;
  return (
    isFunction(declaration) &&
    ts.isClassLike(declaration.parent) &&
    dispatch.sitesOf(declaration).length === 1
  );
}

/** `super.name`, which no override can replace. */
function askInherited(flow: Flow, step: MemberStep, rest: Path): void {
  const own = step.declarations.filter(flow.lookup.symbols.hasSource);
  if (step.declarations.length === 0) flow.ask(OPAQUE, [step, ...rest]);
  else if (own.length === 0) askOutsideMember(flow, step.declarations, rest);
  for (const site of own) askDefinition(flow, site, step, rest);
}

/** A member of an object that could be anything of its static type. */
export function askDeclared(flow: Flow, step: MemberStep, rest: Path): void {
  const { dispatch, symbols } = flow.lookup;
  const own = step.declarations.filter(symbols.hasSource);
  const external = step.declarations.filter((node) => !own.includes(node));
  if (external.length === 0 && own.every((node) => holdsData(flow.lookup, node, rest)))
    return flow.ask(OPAQUE, rest);
  if (isThrown(rest)) askOutsideAccessor(flow, { ...step, declarations: external });
  askOutsideMember(flow, external, rest);
  const overridden = isInvocation(rest[0])
    ? external.filter((node) => isMember(node) && dispatch.sitesOf(node).length > 0)
    : [];
  for (const declaration of [...own, ...overridden]) {
    if (isMember(declaration))
      flow.consult(memberSubject(declaration), [{ ...step, declarations: [declaration] }, ...rest]);
    else if (!isThrown(rest)) flow.follow(declaration, rest);
  }
}

/** Searching the project for all that a member may hold is costly, and tells nothing about plain data. */
function holdsData({ index, symbols, types }: Lookup, declaration: ts.Node, rest: Path): boolean {
  const looksInside = isMemberStep(rest[0]) || entersCollection(rest);
  if (!isMember(declaration) || (!looksInside && !isRejection(rest) && !isIteration(rest))) return false;
  const method = looksInside ? rest.find(isMemberStep) : undefined;
  if (method && index.membersNamed(method.name).length === 0) return true;
  const annotation = ts.isFunctionLike(declaration) ? undefined : (declaration as ts.PropertySignature).type;
  return !!annotation && types.isUntyped(symbols.typeAt(annotation));
}

function askOutsideMember(flow: Flow, declarations: readonly ts.Node[], rest: Path): void {
  if (isThrown(rest)) return;
  const byName = new Map(
    declarations.map(flow.lookup.symbols.outsideValue).map((value) => [value.name, value]),
  );
  for (const value of byName.values()) flow.ask({ ...value, declarations }, rest);
}

/** A member with all its implementations. Objects outlive the calls that made them, so no parameter stays open here. */
function memberSubject(declaration: ts.Node): Subject {
  return {
    key: `member${nodeId(declaration)}`,
    node: declaration,
    retains: () => false,
    evaluate(flow, [step, ...rest]) {
      const ask = (): void => askEverySite(flow, declaration, step as MemberStep, rest);
      // The tags of a definition speak for that function alone, and are read with it.
      const isContract = isSignature(declaration) || !givesValue(declaration);
      if (rest[0]?.kind === 'call' && isContract) withWrittenTags(flow, declaration, rest.slice(1), ask);
      else ask();
    },
  };
}

function askEverySite(flow: Flow, declaration: ts.Node, step: MemberStep, rest: Path): void {
  const { dispatch, symbols } = flow.lookup;
  for (const site of isThrown(rest) ? dispatch.accessorsOf(declaration) : dispatch.sitesOf(declaration)) {
    if (flow.isDone) return;
    flow.at(site === declaration ? undefined : site, () =>
      askStored(flow, site, step, onAnyInstance(site, rest)),
    );
  }
  if (isThrown(rest) || !symbols.hasSource(declaration)) return;
  const retyped = dispatch.retypedBy(declaration);
  if (retyped.length > 0) askOutsideMember(flow, retyped, rest);
  else if (dispatch.isOpen(declaration)) flow.ask(OPAQUE, rest);
  else if (dispatch.isSlot(declaration) && isInvocation(rest[0])) {
    const isOfMember = (read: Access): boolean =>
      !!(symbols.stepOf(read) as MemberStep).declarations.includes(declaration);
    for (const read of flow.lookup.uses.everywhere(step.name).filter(isOfMember))
      askUndeclaredTargets(flow, read, [declaration], rest);
  }
}

/** Each implementation is called on an instance of its own class, whatever the call site holds. */
function onAnyInstance(site: ts.Node, path: Path): Path {
  const [step, ...rest] = path;
  if (step?.kind !== 'call') return path;
  const method = functionOf(site);
  return [call({ receiver: method ? argument(method, RECEIVER) : OPAQUE, list: step.args.list }), ...rest];
}

/** A test's own calls may land on its doubles. */
function askDouble(flow: Flow, site: ts.Node, step: MemberStep, rest: Path): void {
  const evaluate = (inner: Flow, [own, ...path]: Path): void =>
    askStored(inner, site, own as MemberStep, onAnyInstance(site, path));
  flow.consult({ key: `double${nodeId(site)}`, node: site, retains: () => false, evaluate }, [step, ...rest]);
}
