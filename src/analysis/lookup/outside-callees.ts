// Finds the function of the platform or of a package that an expression names.

import { ts } from 'ts-morph';
import { isAccess, isConst, unwrap } from '../../syntax/nodes.js';
import type { ErrorClass } from '../model/error-class.js';
import type { Outside } from '../model/values.js';
import type { Lookup } from './lookup.js';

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

/** The class that a package's own test stands for: `axios.isAxiosError(error)`. */
export function classTestedBy(lookup: Lookup, callee: ts.Expression): ErrorClass | undefined {
  const value = outsideAt(lookup, callee);
  const description = value && lookup.catalog.describe(value);
  const answer =
    description?.entry.testsFor && description.answerFor({ className: description.entry.testsFor });
  return answer ? answer.errorClass : undefined;
}

/** The initialiser of a constant, or else the expression itself. */
export function initialValueOf(
  { symbols }: Pick<Lookup, 'symbols'>,
  expression: ts.Expression,
): ts.Expression {
  const node = unwrap(expression);
  const value = ts.isIdentifier(node) ? symbols.valueOf(node) : undefined;
  const variable = value?.kind === 'node' && ts.isVariableDeclaration(value.node) ? value.node : undefined;
  return variable?.initializer && isConst(variable) ? unwrap(variable.initializer) : node;
}
