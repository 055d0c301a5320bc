// Finds the entry that describes a callee, in the builtins table or the catalog.

import { ts } from 'ts-morph';
import type { Lookup } from '../../lookup/lookup.js';
import { isAccess, unwrap } from '../../../syntax/nodes.js';
import type { ErrorClass } from '../../model/error-class.js';
import type { Outside } from '../../model/values.js';
import { builtinFor } from './builtins-provider.js';
import { BUILTINS } from '../../../knowledge/builtins/table.js';
import { initialValueOf } from './entry-arguments.js';
import type { Entry } from '../../../knowledge/entry.js';
import { declaredFor } from './externals.js';

/** The outside function that an expression names: `fs.readFile`, `client.query`, or a constant that holds one. */
export function outsideAt(lookup: Lookup, expression: ts.Expression): Outside | undefined {
  const { symbols } = lookup;
  const node = unwrap(expression);
  const spelled = symbols.spelledValue(node);
  if (spelled) return spelled;
  if (ts.isIdentifier(node)) return symbols.spelledValue(initialValueOf(lookup, node));
  const step = isAccess(node) ? symbols.stepOf(node) : undefined;
  const declarations =
    step?.kind === 'get' ? step.declarations.filter((each) => !symbols.hasSource(each)) : [];
  return declarations[0] && { ...symbols.outsideValue(declarations[0]), declarations };
}

export function entryOf(lookup: Lookup, value: Outside): Entry | undefined {
  const builtin = builtinFor(lookup, value);
  return builtin ? BUILTINS[builtin.name] : lookup.catalog.describe(value)?.entry;
}

/** `entryAt(lookup, call.expression)` */
export function entryAt(lookup: Lookup, callee: ts.Expression): Entry | undefined {
  const value = outsideAt(lookup, callee);
  return value && entryOf(lookup, value);
}

/** The class that a package's own test stands for: `axios.isAxiosError(error)`. */
export function classTestedBy(lookup: Lookup, callee: ts.Expression): ErrorClass | undefined {
  const value = outsideAt(lookup, callee);
  const description = value && lookup.catalog.describe(value);
  const answer = description?.entry.testsFor && description.answerFor(description.entry.testsFor);
  return answer ? answer.errorClass : undefined;
}

/** `externals`, the builtins table or the catalog says what calling it does. */
export function isKnown(lookup: Lookup, value: Outside): boolean {
  return !!(builtinFor(lookup, value) ?? lookup.catalog.describe(value) ?? declaredFor(lookup, value));
}
