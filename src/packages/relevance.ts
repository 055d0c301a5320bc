// Which of a package's errors are worth naming. A reader wants `ParseError`, and not every check on the way to it.
// What is left out is not denied: it makes the call incomplete.

import { ts } from 'ts-morph';
import { packageOf } from '../project/installed.js';
import { ASSERTION } from '../knowledge/triggers.js';
import { conditionOf, testsOnlyTypes } from '../syntax/throw-conditions.js';
import type { CallStack, HeapObject } from './machine/heap.js';
import type { ClassName } from './question.js';

/** What compilers' helpers throw in place of a fault that the engine would raise. */
const COMPILED_CHECK =
  /Cannot call a class as a function|private (?:member|field|method|accessor|element|static)|Private (?:element|accessor|method|static)|non-instance|Super expression must|Class extends value|Invalid attempt to (?:spread|destructure|iterate)|Generator is already|Object is not iterable|Symbol\.\w+ is not defined|@@toPrimitive must|Derived constructors may|hasn't been initiali[sz]ed|Cannot destructure|"Cannot " ?\+/;

/** A plain error from further away is about the helper of a helper, as when `debug` formats a time with `ms`. */
const MAX_PACKAGES = 2;

/**
 * - `own`: of a class that a package defines.
 * - `plain`: of a platform class, from the package itself or from a call that often fails.
 * - `foreign`: of a platform class, thrown by another package.
 * - `minor`: from a call of the platform that rarely fails.
 * - `type check`: a `TypeError` after a test of types alone.
 * - `internal`: an assertion, a check of a distant package, or something that is hardly meant as an error.
 * - `fault`: a compiler's stand-in for what the engine would raise, which is outside the model.
 */
export type Relevance = 'own' | 'plain' | 'foreign' | 'minor' | 'type check' | 'internal' | 'fault';

export function relevanceOf(
  error: HeapObject,
  own: ClassName | undefined,
  message: string,
  home: string,
): Relevance {
  const isMeantAsError =
    error.isError || ['message', 'stack', 'name'].some((key) => error.properties.has(key));
  if (!own || error.kind !== 'object' || !isMeantAsError) return 'internal';
  if (own.package) return 'own';
  const site = error.madeAt?.site;
  const wording = `${message} ${site?.getText().slice(0, 200)}`;
  if (COMPILED_CHECK.test(wording)) return 'fault';
  if (ASSERTION.test(wording) || ASSERTION.test(message) || own.name === 'AssertionError') return 'internal';
  if (packagesAlong(error.thrownAt) > MAX_PACKAGES) return 'internal';
  if (error.cause?.isRare) return 'minor';
  const thrower = error.thrownAt?.site;
  if (!thrower || !ts.isThrowStatement(thrower)) return 'plain';
  if (own.name === 'TypeError' && followsTypeTest(thrower)) return 'type check';
  return packageOf(thrower.getSourceFile().fileName)?.name === home ? 'plain' : 'foreign';
}

function packagesAlong(innermost: CallStack | undefined): number {
  const names = new Set<string | undefined>();
  for (let link = innermost; link; link = link.caller)
    names.add(packageOf(link.site.getSourceFile().fileName)?.name);
  return names.size;
}

function followsTypeTest(statement: ts.Node): boolean {
  const condition = conditionOf(statement);
  return condition.kind === 'test' && testsOnlyTypes(condition.test);
}

/** `checksTypes`: an argument may be of any type, or the call fails whatever happens. */
export function isNamed(relevance: Relevance, all: ReadonlySet<Relevance>, checksTypes: boolean): boolean {
  switch (relevance) {
    case 'foreign':
      return !all.has('own');
    case 'minor':
      return !all.has('own') && !all.has('plain');
    case 'type check':
      return checksTypes;
    default:
      return relevance !== 'internal';
  }
}
