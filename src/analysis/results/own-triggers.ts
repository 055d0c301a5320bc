// The trigger of an error that the project throws, read from its class, its words and the test that leads to it.

import { ts } from 'ts-morph';
import type { Trigger } from '../../diagnostics/error-cause.js';
import { causeByClass, triggerByWording } from '../../knowledge/triggers.js';
import { scopeOf } from '../../syntax/nodes.js';
import { conditionOf, testsOnlyTypes } from '../../syntax/throw-conditions.js';
import type { Lookup } from '../lookup/lookup.js';
import { lineage, type ErrorClass } from '../model/error-class.js';
import { nameOf } from './functions.js';

/** Functions that are named for what their caller must have made sure of. */
const ASSERTING_FUNCTION =
  /(?:^|\.)(?:unsafe[A-Z]\w*|invariant|assert|assertNever|assertUnreachable|unreachable)$/;
const VALIDATING_FUNCTION = /pars|valid|decod|check|verif/i;
const TESTS_SURROUNDINGS =
  /\.ok\b|\b(?:status|statusCode|exitCode)\b\s*[<>=!]=*\s*\d|\benv\.[A-Z]|\bexistsSync\b|\bstderr\b/;
const TESTS_OWN_STATE = /^!?this(?:\??\.#?\w+)+$/;

export function ownTrigger(
  lookup: Lookup,
  errorClass: ErrorClass,
  message: string | undefined,
  site: ts.Node | undefined,
): Trigger {
  const byClass = causeByClass(
    lineage(errorClass)
      .filter(({ declaration }) => declaration)
      .map(({ name }) => name),
  )?.trigger;
  const byWording = triggerByWording(message);
  const byPlace = site && triggerAt(errorClass, site);
  const isCertain = site && isAssertion(lookup, errorClass, site);
  if (byClass === 'misuse' || byWording === 'misuse' || isCertain) return 'misuse';
  return byClass ?? byWording ?? byPlace ?? 'input';
}

function isAssertion(lookup: Lookup, errorClass: ErrorClass, site: ts.Node): boolean {
  const condition = conditionOf(site);
  if (condition.kind === 'case' && followsAllCases(lookup, condition.clause)) return true;
  return !errorClass.declaration && ASSERTING_FUNCTION.test(nameOf(scopeOf(site)));
}

function triggerAt(errorClass: ErrorClass, site: ts.Node): Trigger | undefined {
  const condition = conditionOf(site);
  if (condition.kind === 'catch') {
    const isAwaited = !ts.isBlock(condition.attempt) || /\bawait\b/.test(condition.attempt.getText());
    return isAwaited ? 'surroundings' : undefined;
  }
  if (condition.kind !== 'test') return undefined;
  const test = condition.test.getText();
  if (TESTS_SURROUNDINGS.test(test)) return 'surroundings';
  // A class of the project's own is made for callers to catch.
  if (errorClass.declaration) return undefined;
  if (TESTS_OWN_STATE.test(test)) return 'misuse';
  const checksArgument =
    errorClass.name === 'TypeError' &&
    testsOnlyTypes(condition.test) &&
    !/\b(?:body|query|params|data|json|payload)\b/.test(test) &&
    !VALIDATING_FUNCTION.test(nameOf(scopeOf(site)));
  return checksArgument ? 'misuse' : undefined;
}

/** `default: throw new Error(…)`, where the cases leave no value of the type. */
function followsAllCases({ symbols }: Lookup, clause: ts.CaseOrDefaultClause): boolean {
  if (!ts.isDefaultClause(clause)) return false;
  const valueOf = (type: ts.Type): unknown =>
    type.isLiteral() ? type.value : (type as { intrinsicName?: string }).intrinsicName;
  const cases = clause.parent.clauses
    .filter(ts.isCaseClause)
    .map(({ expression }) => valueOf(symbols.typeAt(expression)));
  const tested = symbols.typeAt(clause.parent.parent.expression);
  return (tested.isUnion() ? tested.types : [tested]).every(
    (type) => (type.flags & ts.TypeFlags.Unit) !== 0 && cases.includes(valueOf(type) ?? type),
  );
}
