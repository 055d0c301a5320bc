// Implementations that throw what the tags on their interface or base do not allow.

import { ts } from 'ts-morph';
import { declaredName, hasBody, outermost } from '../../syntax/nodes.js';
import {
  contractOf,
  inheritedContractsOf,
  isError,
  isPlaceholder,
  type Contract,
  type Escape,
  type Taggable,
} from '../../analysis/index.js';
import type { TracedFault } from '../faults.js';
import type { Tools } from '../tools.js';

export interface Breach {
  contract: Contract;
  faults: TracedFault[];
}

/** Of the nearest contract that it breaks. */
export function breachBy(
  tools: Tools,
  { declaration }: Taggable,
  escapes: readonly Escape[],
): Breach | undefined {
  const { lookup, finder } = tools;
  const errors = escapes.filter(isError);
  if (errors.length === 0 || !hasBody(declaration)) return undefined;
  const contracts = [...inheritedContractsOf(lookup, declaration), ...contractsOfLiteral(tools, declaration)];
  for (const contract of contracts.filter(({ member }) => lookup.symbols.hasSource(member))) {
    const { faults } = finder.among(errors.filter(({ answer }) => !contract.allows(answer.errorClass)));
    if (faults.length > 0 && !isPlaceholder(lookup, declaration)) return { contract, faults };
  }
  return undefined;
}

/** `const cache: Cache = { close() { … } }` */
function contractsOfLiteral({ lookup }: Tools, declaration: ts.Node): Contract[] {
  const member = ts.isExpression(declaration) ? outermost(declaration).parent : declaration;
  const name = declaredName(member);
  if (!name || !ts.isObjectLiteralExpression(member.parent)) return [];
  const type = lookup.symbols.checker.getContextualType(member.parent);
  const declared = type ? lookup.symbols.declarationsIn(type, name) : [];
  return declared.flatMap((base) => (base !== member && contractOf(lookup, base)) || []);
}
