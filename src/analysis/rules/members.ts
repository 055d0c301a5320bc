import { ts } from 'ts-morph';
import { isInitialisation, isWrite } from '../lookup/dispatch.js';
import { nodeId } from '../lookup/internals.js';
import type { Lookup } from '../lookup/lookup.js';
import {
  assignmentTo,
  hasBody,
  hasModifier,
  isAccess,
  isFunction,
  passedTo,
  unwrap,
} from '../lookup/syntax.js';
import { PRESENT } from '../model/guards.js';
import {
  call,
  entersCollection,
  get,
  isInvocation,
  isIteration,
  isMemberStep,
  isRejection,
  isThrown,
  type MemberStep,
  type Path,
} from '../model/path.js';
import { argument, OPAQUE, OPAQUE_ARGUMENTS, RECEIVER } from '../model/values.js';
import type { Subject } from '../solver/cell.js';
import type { Flow } from '../solver/flow.js';
import { withWrittenTags } from './declared.js';
import { askByType } from './opaque.js';
import { givenTo } from './patterns.js';

/** `object.name`. The object is traced only where that can tell more than the declaration does. */
export function askMember(flow: Flow, object: ts.Node, step: MemberStep, rest: Path): void {
  const { dispatch, symbols } = flow.lookup;
  const { declarations } = step;
  if (object.kind === ts.SyntaxKind.SuperKeyword) {
    const own = declarations.filter(symbols.isInProject);
    if (own.length === 0)
      return declarations.length > 0
        ? askOutsideMember(flow, declarations, rest)
        : flow.ask(OPAQUE, [step, ...rest]);
    return own.forEach((site) => askDefinition(flow, site, step, rest));
  }
  const isFixed = (declaration: ts.Node): boolean => {
    // What a platform object holds, such as the `reason` of a settled promise, came from the project.
    if (!symbols.isInProject(declaration)) return rest.length > 0;
    if (!isMember(declaration) || (isThrown(rest) && dispatch.accessorsOf(declaration).length === 0))
      return true;
    return (
      isFunction(declaration) &&
      ts.isClassLike(declaration.parent) &&
      dispatch.sitesOf(declaration).length === 1
    );
  };
  const [only] = declarations;
  const [next] = rest;
  if (only && declarations.every(isFixed)) {
    if (declarations.length === 1 && ts.isMethodDeclaration(only) && hasBody(only))
      askDefinition(flow, only, step, rest);
    else askDeclared(flow, step, rest);
  } else if (isMemberStep(next) && next.declarations.length > 0 && declarations.some(isClassMember)) {
    // Which instance a field holds is rarely worth the search: its type says what its methods do.
    askByType(flow, ts.isPropertyAccessExpression(object.parent) ? object.parent : undefined, rest);
  } else flow.follow(object, [step, ...rest]);
}

const isClassMember = (node: ts.Node): boolean => ts.isClassLike(node.parent) || ts.isParameter(node);

/** Searching the project for all that a member may hold is costly, and tells nothing about plain data. */
function holdsData({ index, symbols, types }: Lookup, declaration: ts.Node, rest: Path): boolean {
  if (isMemberStep(rest[0]) || entersCollection(rest)) {
    const method = rest.find(isMemberStep);
    if (method && index.membersNamed(method.name).length === 0) return true;
  } else if (!isRejection(rest) && !isIteration(rest)) return false;
  const annotation = ts.isFunctionLike(declaration) ? undefined : (declaration as ts.PropertySignature).type;
  return !!annotation && types.isUntyped(symbols.typeAt(annotation));
}

/** A member of an object, rather than an export of a module or namespace. */
function isMember(node: ts.Node): boolean {
  return (
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isJSDocPropertyTag(node) ||
    ts.isParameter(node) ||
    (ts.isExpression(node) && (isWrite(node) || ts.isBinaryExpression(node)))
  );
}

/** A member of an object that could be anything of its static type. */
export function askDeclared(flow: Flow, step: MemberStep, rest: Path): void {
  const { dispatch, symbols } = flow.lookup;
  if (
    !isThrown(rest) &&
    step.declarations.every(
      (node) => isMember(node) && symbols.isInProject(node) && holdsData(flow.lookup, node, rest),
    )
  ) {
    return flow.ask(OPAQUE, rest);
  }
  const external = step.declarations.filter((node) => !symbols.isInProject(node));
  if (external.length > 0) askOutsideMember(flow, external, rest);
  for (const declaration of step.declarations) {
    if (
      isMember(declaration) &&
      (!external.includes(declaration) || (isInvocation(rest[0]) && dispatch.sitesOf(declaration).length > 0))
    ) {
      flow.consult(memberSubject(declaration), [{ ...step, declarations: [declaration] }, ...rest]);
    } else if (!external.includes(declaration) && !isThrown(rest)) flow.follow(declaration, rest);
  }
}

function askOutsideMember(flow: Flow, declarations: readonly ts.Node[], rest: Path): void {
  if (isThrown(rest)) return;
  const values = declarations.map(flow.lookup.symbols.outsideValue);
  for (const value of new Map(values.map((each) => [each.name, each])).values())
    flow.ask({ ...value, declarations }, rest);
}

/** A member with all its implementations. Objects outlive the calls that made them, so no parameter stays open here. */
export function memberSubject(declaration: ts.Node): Subject {
  return {
    key: `member${nodeId(declaration)}`,
    node: declaration,
    retains: () => false,
    evaluate(flow, [step, ...rest]) {
      const { dispatch, symbols } = flow.lookup;
      const sites = isThrown(rest) ? dispatch.accessorsOf(declaration) : dispatch.sitesOf(declaration);
      const askAll = (): void => {
        for (const site of sites) {
          if (flow.isDone) return;
          const ask = (): void => askStored(flow, site, step as MemberStep, onAnyInstance(site, rest));
          flow.at(site === declaration ? undefined : site, ask);
        }
        const retyped = dispatch.retypedBy(declaration);
        if (retyped.length > 0) askOutsideMember(flow, retyped, rest);
        else if (!isThrown(rest) && symbols.isInProject(declaration) && isOpen(flow.lookup, declaration))
          flow.ask(OPAQUE, rest);
      };
      if (rest[0]?.kind === 'call' && !hasBody(declaration))
        withWrittenTags(flow, declaration, rest.slice(1), askAll);
      else askAll();
    },
  };
}

/** Code outside the project can supply it: nothing here implements it, or it is data or a callback in an interface. */
function isOpen(lookup: Lookup, declaration: ts.Node): boolean {
  const sites = lookup.dispatch.sitesOf(declaration);
  const givesValue = (site: ts.Node): boolean =>
    isFunction(site) ? hasBody(site) : !ts.isPropertyDeclaration(site) || !!site.initializer;
  if (!sites.some(givesValue)) return true;
  if (!ts.isTypeElement(declaration) && !ts.isJSDocPropertyTag(declaration)) return false;
  if (isImplementedByClass(lookup, declaration)) return false;
  return (
    !ts.isMethodSignature(declaration) ||
    !ts.isInterfaceDeclaration(declaration.parent) ||
    hasModifier(declaration.parent, ts.ModifierFlags.Export)
  );
}

export function isImplementedByClass({ dispatch }: Lookup, declaration: ts.Node): boolean {
  const isMethod = (site: ts.Node): boolean =>
    ts.isPropertyDeclaration(site)
      ? !!site.initializer && isFunction(unwrap(site.initializer))
      : hasBody(site);
  return dispatch
    .sitesOf(declaration)
    .some(
      (site) =>
        ts.isClassLike(site.parent) &&
        isMethod(site) &&
        dispatch.isDeclaredHeir(site.parent, declaration.parent),
    );
}

/** The assignments that may replace a definition after its object is made. */
export function askLaterWrites(flow: Flow, definition: ts.Node, step: MemberStep, rest: Path): void {
  const { dispatch } = flow.lookup;
  const isLater = (site: ts.Node): boolean =>
    site !== definition && !isInitialisation(site, dispatch.holderOf(site));
  if (
    isThrown(rest) ||
    !flow.lookup.index.hasWrites(step.name) ||
    !dispatch.writesOf(definition).some(isLater)
  )
    return;
  const subject: Subject = {
    key: `writes${nodeId(definition)}`,
    node: definition,
    retains: () => false,
    evaluate(inner, [own, ...path]) {
      for (const site of dispatch.writesOf(definition).filter(isLater))
        askStored(inner, site, own as MemberStep, path);
    },
  };
  flow.consult(subject, [{ ...step, declarations: [definition] }, ...rest]);
}

function askStored(flow: Flow, site: ts.Node, step: MemberStep, rest: Path): void {
  flow.guarded(rest.length === 0 ? PRESENT : [], () => askDefinition(flow, site, step, rest));
}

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
    // Anyone who can reach a collection in a member can add to it.
    if (entersCollection(rest) && isShared(site)) flow.ask(OPAQUE, rest);
  }
}

const isShared = (site: ts.Node): boolean =>
  !ts.isObjectLiteralExpression(site.parent) || !passedTo(site.parent);

export function askSiteValue(flow: Flow, site: ts.Node, path: Path): void {
  if (isAccess(site)) flow.ask(givenTo(flow.lookup, site)!, path);
  else if (ts.isShorthandPropertyAssignment(site)) flow.follow(site.name, path);
  else if (ts.isPropertyAssignment(site) || ts.isPropertyDeclaration(site)) {
    if (site.initializer) flow.follow(site.initializer, path);
  } else if (hasBody(site) || ts.isParameter(site)) flow.follow(site, path);
  else if (!isFunction(site)) flow.ask(OPAQUE, path);
}

/** Each implementation is called on an instance of its own class, whatever the call site holds. */
function onAnyInstance(site: ts.Node, path: Path): Path {
  const [step, ...rest] = path;
  if (step?.kind !== 'call') return path;
  const value = isAccess(site)
    ? assignmentTo(site)?.right
    : ts.isPropertyAssignment(site)
      ? site.initializer
      : site;
  const receiver = value && isFunction(value) ? argument(value, RECEIVER) : OPAQUE;
  return [call({ receiver, list: step.args.list }), ...rest];
}
