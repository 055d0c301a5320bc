// The audit's findings about one top-level statement.

import type { ts } from 'ts-morph';
import { findingAt, type Escape, type Taggable } from '../../analysis/index.js';
import type { Finding } from '../../diagnostics/finding.js';
import type { Defect } from '../defect.js';
import type { Tools } from '../tools.js';
import { breachBy } from './broken-contracts.js';
import { deadCatchesIn } from './dead-catches.js';
import { failingHandlersIn } from './failing-handlers.js';
import { lostErrorsIn } from './lost-errors.js';
import { swallowedSignalsIn } from './swallowed-signals.js';
import { unhandledErrorsIn } from './unhandled-errors.js';
import { listed, namesOf, withOrigins } from './wording.js';

export function findingOf({ rule, node, message, errors }: Defect): Finding {
  return { ...findingAt(node, rule, 'warn', message), errors };
}

/** Errors that reach no handler or are lost, and handlers that fail or that no error reaches. */
export function defectsIn(tools: Tools, statement: ts.Node): Defect[] {
  return [unhandledErrorsIn, lostErrorsIn, swallowedSignalsIn, failingHandlersIn, deadCatches]
    .flatMap((find): Defect[] => find(tools, statement))
    .sort((a, b) => a.node.getStart() - b.node.getStart());
}

function deadCatches(tools: Tools, statement: ts.Node): Defect[] {
  return deadCatchesIn(tools, statement).map(({ test, tested, arriving }) => {
    const instead = arriving.length > 0 ? `only ${listed(arriving)} can` : 'no known error gets this far';
    const message = `${tested} cannot reach this test: ${instead}. Remove the branch, or look for a missing await or an error that is wrapped on the way.`;
    return { rule: 'dead-catch', node: test, message, errors: [tested] };
  });
}

export function brokenContracts(tools: Tools, taggable: Taggable, escapes: readonly Escape[]): Defect[] {
  const breach = breachBy(tools, taggable, escapes);
  if (!breach) return [];
  const { contract, faults } = breach;
  const message = `\`${taggable.name}\` can throw ${withOrigins(faults)}, which the tags of \`${contract.name}\` do not allow. Catch or convert the error here, or add it to those tags.`;
  return [{ rule: 'broken-contract', node: taggable.declaration, message, errors: namesOf(faults) }];
}
