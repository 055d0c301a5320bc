// The questions that results start from, and which deferred answers count as "passes through".

import { ts } from 'ts-morph';
import { BUILTINS } from '../../knowledge/builtins/table.js';
import { ownerOf, parametersOf } from '../../syntax/function-shape.js';
import { nodeId } from '../../syntax/internals.js';
import type { Lookup } from '../lookup/lookup.js';
import { declaredName, encloses, hasBody } from '../../syntax/nodes.js';
import type { Deferred } from '../model/answers.js';
import {
  asksClass,
  call,
  construct,
  get,
  isInvocation,
  isMemberStep,
  type MemberStep,
} from '../model/path.js';
import { ownArguments } from '../model/values.js';
import { RECEIVER } from '../../knowledge/entry.js';
import type { Subject } from '../solver/cell.js';
import { askDeclared } from './members.js';

/** A function as any caller sees it. Its path is what follows the call. */
export function summarySubject(lookup: Lookup, declaration: ts.Node): Subject {
  const owner = ownerOf(declaration);
  return {
    key: `summary${nodeId(declaration)}`,
    node: declaration,
    retains(answer, holder) {
      // An object that an outer function was given is answered by its type. Only a callback stays open.
      const isOpen =
        holder === owner ||
        (encloses(holder, declaration) &&
          !answer.path.some((step) => isMemberStep(step) && step.declarations.some(ts.isMethodSignature)));
      return isOpen && isPassedThrough(lookup, answer);
    },
    evaluate(flow, path) {
      const args = ownArguments(owner);
      if (owner !== declaration) return flow.follow(owner, [construct(args), ...path]);
      if (hasBody(declaration) || ts.isFunctionDeclaration(declaration))
        return flow.follow(declaration, [call(args), ...path]);
      askDeclared(
        flow,
        get(declaredName(declaration) ?? '', [declaration]),
        ts.isAccessor(declaration) ? path : [call(args), ...path],
      );
    },
  };
}

/** An expression or statement as any run of its function sees it. */
export function outcomeSubject(lookup: Lookup, node: ts.Node): Subject {
  return {
    key: `outcome${nodeId(node)}`,
    node,
    retains: (answer, holder) => encloses(holder, node) && isPassedThrough(lookup, answer),
    evaluate: (flow, path) => flow.follow(node, path),
  };
}

const BUILTIN_METHODS = new Set(Object.keys(BUILTINS).flatMap((name) => name.split('#').slice(1)));

/** The caller supplies the code, as a callback or a promise. A method of a known class is answered by its implementations instead. */
function isPassedThrough(lookup: Lookup, { parameter, path }: Deferred): boolean {
  if (parameter.index === RECEIVER || path[0]?.kind === 'otherwise') return false;
  const declaration = parametersOf(parameter.owner as ts.Node)[parameter.index];
  const type = (): ts.Type | undefined => declaration && lookup.symbols.typeAt(declaration);
  // A parameter that is thrown is named by its type, where that is a class.
  if (asksClass(path)) return path.length === 0 && !!declaration && !lookup.classes.ofType(type()!);
  const invoked = path.findIndex(isInvocation);
  const members = (invoked < 0 ? path : path.slice(0, invoked)).filter(isMemberStep);
  if (path.at(-2)?.kind === 'get' || path.at(-2)?.kind === 'set') return false;
  const later = invoked < 0 ? [] : path.slice(invoked).filter(isMemberStep);
  if (later.some((step) => !isCallbackSlot(lookup, step))) return false;
  const last = members.at(-1);
  if (invoked >= 0 || last) return !last || isCallbackSlot(lookup, last);
  // In untyped code every loop over a parameter would count.
  return (
    path[0]?.kind !== 'iterate' ||
    (!!declaration &&
      ts.isIdentifier(declaration.name) &&
      !lookup.types.isUntyped(type()!) &&
      lookup.types.ownIterators(type()!).length === 0)
  );
}

function isCallbackSlot(lookup: Lookup, { name, declarations }: MemberStep): boolean {
  if (declarations.length === 0)
    return !BUILTIN_METHODS.has(name) && name !== 'then' && name !== 'catch' && looksLikeOption(lookup, name);
  return declarations.every(lookup.dispatch.isSlot);
}

/** Without types, `options.onDone()` is a callback if the project only ever writes it in an object that it passes on. */
function looksLikeOption({ index }: Lookup, name: string): boolean {
  const sites = index.membersNamed(name);
  if (sites.length === 0) return /^on[A-Z]|^(?:callback|cb|fn|handler)$/.test(name);
  return sites.every(
    (site) => ts.isObjectLiteralExpression(site.parent) && ts.isCallExpression(site.parent.parent),
  );
}

export function travels(lookup: Lookup, { parameter, path }: Deferred): boolean {
  return (
    parameter.index !== RECEIVER && path.every((step) => !isMemberStep(step) || isCallbackSlot(lookup, step))
  );
}
