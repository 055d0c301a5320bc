// All that is known of one function, in the detail that it takes to document it.

import { ts } from 'ts-morph';
import { once } from '../../maps.js';
import { docOf, type Doc } from '../../syntax/doc-tags.js';
import { parametersOf } from '../../syntax/function-shape.js';
import { calleeOf } from '../../syntax/nodes.js';
import type { Lookup } from '../lookup/lookup.js';
import { functionOf, givesValue } from '../lookup/sites.js';
import type { Deferred, ErrorAnswer } from '../model/answers.js';
import { lineage, type ErrorClass } from '../model/error-class.js';
import { isInvocation, isMemberStep, type Step } from '../model/path.js';
import type { Solver } from '../solver/solver.js';
import type { ErrorChain } from '../summary.js';
import { isError, isPassed, isUnknown, parameterName, type Channel, type Escape } from './behaviour.js';
import type { Causes, ReachedCause } from './causes.js';
import type { Chains } from './chains.js';
import {
  baseMembersOf,
  contractOf,
  inheritedContractsOf,
  isPlaceholder,
  type Contract,
} from './contracts.js';
import { returnsFallible } from './factories.js';
import { replacementsOf, type Taggable } from './functions.js';
import { originsOf, type Origin } from './origins.js';

const WELL_KNOWN_SYMBOLS = /^(?:iterator|asyncIterator|dispose|asyncDispose|hasInstance|toPrimitive)$/;
const ELEMENT = '[…]';

export interface CausedOrigin extends Origin {
  /** The throws behind this place. */
  causes: ReachedCause[];
}

export interface EscapingError extends ErrorAnswer {
  channel: Channel;
  /** It belongs to `uncheckedErrors`. */
  isUnchecked: boolean;

  /** One for each place in the function that lets it out. */
  origins(): CausedOrigin[];
  /** It has more behind it than the function's own tag. */
  isBorneOut(): boolean;
}

export interface UnknownOrigin extends Origin {
  channel: Channel;
  /** The function itself calls code that a reader cannot look up in the project. */
  startsHere(): boolean;
}

/** An argument whose errors come out of the function. */
export interface PassedArgument {
  /** `fn`, or `options.onDone`. */
  name: string;
  channel: Channel;
  /** `maybe-awaited`: its type does not say that it is a promise. */
  use: 'called' | 'thrown' | 'awaited' | 'maybe-awaited' | 'other';
}

export interface FunctionReport extends Taggable {
  /** The function's own doc comment. A licence or file header is not one. */
  doc?: Doc;
  errors: EscapingError[];
  passed: PassedArgument[];
  complete: boolean;
  /** Where code that cannot be seen runs. */
  unknowns(): UnknownOrigin[];
  /** An interface member, abstract member or stub. */
  isPlaceholder(): boolean;
  contract(): Contract | undefined;
  /** Those of the members that it overrides or implements, nearest first. */
  inheritedContracts(): Contract[];
  baseMembers(): ts.Node[];
  /** It returns a function that may fail. */
  returnsFallible(): boolean;
  /** Whoever reads the tags of a member or variable may be calling an override, or what was assigned to it. */
  replacementsCannotFail(): boolean;
  /** The class that a name in its tags stands for. */
  classNamed(name: string): ErrorClass;
  chains(): ErrorChain[];
}

export function isUnchecked({ options }: Lookup, errorClass: ErrorClass): boolean {
  return lineage(errorClass).some(({ name }) => options.uncheckedErrors.includes(name));
}

export function reportOn(
  taggable: Taggable,
  solver: Solver,
  chains: Chains,
  causes: Causes,
  escapesOf: (declaration: ts.Node) => Escape[],
): Omit<FunctionReport, 'chains'> {
  const { declaration, implementation, host } = taggable;
  const { lookup } = solver;
  const escapes = escapesOf(implementation);
  return {
    ...taggable,
    doc: docOf(host),
    errors: escapes.filter(isError).map((escape) => ({
      ...escape.answer,
      channel: escape.channel,
      isUnchecked: isUnchecked(lookup, escape.answer.errorClass),
      origins: once(() =>
        originsOf(chains, implementation, escape).map(({ route, ...origin }) => ({
          ...origin,
          causes: causes.along(route.derivations),
        })),
      ),
      isBorneOut: () => escape.answer.evidence !== 'declared' || chains.isInherited(escape, implementation),
    })),
    passed: escapes
      .filter(isPassed)
      .map(({ answer, channel }) => ({ name: callbackName(answer), channel, use: useOf(answer, lookup) })),
    complete: !escapes.some(isUnknown),
    unknowns: once(() =>
      escapes.filter(isUnknown).flatMap((escape) =>
        originsOf(chains, implementation, escape).map(({ route, ...origin }) => ({
          ...origin,
          channel: escape.channel,
          startsHere: () => chains.arisesAtOnce(route) && !mayBeFamiliar(lookup, origin.site),
        })),
      ),
    ),
    isPlaceholder: () => isPlaceholder(lookup, declaration),
    contract: () => contractOf(lookup, declaration),
    inheritedContracts: () => inheritedContractsOf(lookup, declaration),
    baseMembers: () => baseMembersOf(lookup, declaration),
    returnsFallible: () => returnsFallible(solver, implementation),
    replacementsCannotFail: () =>
      replacementsOf(lookup, implementation).every((site) => {
        const replacement = functionOf(site);
        return replacement ? escapesOf(replacement).length === 0 : !givesValue(site);
      }),
    classNamed: (name) => lookup.classes.forName(name, declaration),
  };
}

/** A method of an untyped value that has the name of one of the project's, or of a string's or an array's. */
function mayBeFamiliar({ index, symbols }: Lookup, site: ts.Node | undefined): boolean {
  const callee = site && ts.isCallExpression(site) ? calleeOf(site) : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || symbols.spelledValue(callee)) return false;
  const { text } = callee.name;
  const step = symbols.stepOf(callee);
  const isUntyped = step.kind === 'get' && step.declarations.length === 0;
  return (
    isUntyped &&
    (text in String.prototype ||
      text in Array.prototype ||
      index.membersNamed(text).some((member) => functionOf(member)))
  );
}

function useOf({ parameter, path }: Deferred, { symbols, types }: Lookup): PassedArgument['use'] {
  if (path.length === 0) return 'thrown';
  if (path.some(isInvocation)) return 'called';
  const declaration = parametersOf(parameter.owner as ts.Node)[parameter.index];
  if (path[0]?.kind === 'await' && (!declaration || types.thenable(symbols.typeAt(declaration)) !== 'yes'))
    return 'maybe-awaited';
  return path.at(-2)?.kind === 'await' ? 'awaited' : 'other';
}

function callbackName(answer: Deferred): string {
  const invoked = answer.path.findIndex(isInvocation);
  const picksElement = ({ kind }: Step): boolean =>
    kind === 'element' || (kind === 'iterate' && invoked >= 0);
  const members = answer.path
    .slice(0, invoked < 0 ? undefined : invoked)
    .flatMap((step) => (isMemberStep(step) ? step.name : picksElement(step) ? ELEMENT : []));
  const root = parameterName(answer);
  return (members[0] === root ? members.slice(1) : members).reduce(withMember, root);
}

/** A name that starts with `@` stands for a symbol key. */
function withMember(object: string, name: string): string {
  if (name === ELEMENT) return object + name;
  if (!name.startsWith('@')) return `${object}.${name}`;
  const key = name.slice(1);
  return `${object}[${WELL_KNOWN_SYMBOLS.test(key) ? `Symbol.${key}` : key}]`;
}
