// Objects on which a plain read or write can fail, where the variable or field shows how they were made:
//   const settings = new Proxy(target, { set() {…} })      runs the trap
//   const LIMITS = Object.freeze({…})                      refuses every change
//   Object.defineProperties(config, { port: { get() {…} } })

import { ts } from 'ts-morph';
import { misuse } from '../../knowledge/failure.js';
import type { Lookup } from '../lookup/lookup.js';
import { declaredName, dottedName, passedTo, unwrap, walk } from '../../syntax/nodes.js';
import { functionOf } from '../lookup/sites.js';
import { call, THROWN } from '../model/path.js';
import { OPAQUE_ARGUMENTS } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

export type ObjectOperation = 'get' | 'set' | 'has' | 'deleteProperty' | 'ownKeys';

/** A test by name alone, so that a project with none of them pays nothing. */
export function mayBeSpecial({ index }: Lookup, operation: ObjectOperation): boolean {
  const isDefined = index.membersNamed(operation).length > 0;
  const makers = [...(isDefined ? ['Proxy'] : []), ...(isChange(operation) ? ['freeze'] : [])];
  return makers.some(index.mentions);
}

const isChange = (operation: ObjectOperation): boolean =>
  operation === 'set' || operation === 'deleteProperty';

export function askSpecialObject(flow: Flow, object: ts.Node, operation: ObjectOperation): void {
  const { lookup } = flow;
  if (!mayBeSpecial(lookup, operation)) return;
  for (const { expression, arguments: args } of lookup.makers.of(object)) {
    const handler = dottedName(expression) === 'Proxy' ? args?.[1] : undefined;
    const trap = handler && lookup.symbols.memberOf(handler, operation);
    if (trap?.declarations.length) flow.follow(handler!, [trap, call(OPAQUE_ARGUMENTS), THROWN]);
    if (isChange(operation) && dottedName(expression) === 'Object.freeze')
      flow.fail(misuse('TypeError', 'the object is frozen'));
  }
}

/** The `defineProperties(a, …)` and `defineProperty(a, key, …)` calls on a variable, whose accessors have no name in the index. */
export function definitionsOn({ index, symbols }: Lookup, object: ts.Expression): ts.Expression[] {
  const name = unwrap(object);
  if (!ts.isIdentifier(name)) return [];
  return index.candidates('extended', name).flatMap((target) => {
    const definition = passedTo(target)?.call;
    const isDefinition = /^(?:Object|Reflect)\.definePropert/.test(definition?.expression.getText() ?? '');
    return isDefinition && symbols.symbolAt(target) === symbols.symbolAt(name)
      ? definition!.arguments!.slice(-1)
      : [];
  });
}

/** Runs the getters or setters in such descriptors that may be those of `name`. */
export function askDescriptors(
  flow: Flow,
  descriptors: readonly ts.Expression[],
  kind: 'get' | 'set',
  name: string | undefined,
): void {
  for (const root of descriptors)
    walk(root, (node) => {
      if (!ts.isObjectLiteralElement(node)) return !ts.isFunctionLike(node);
      const accessor = declaredName(node) === kind ? functionOf(node) : undefined;
      if (accessor) flow.follow(accessor, [call(OPAQUE_ARGUMENTS), THROWN]);
      return !ts.isFunctionLike(node) && (name === undefined || (declaredName(node) ?? name) === name);
    });
}

/** `key in object`, `for (const key in object)` */
export function inspectedBy(node: ts.Node): [object: ts.Expression, ObjectOperation] | undefined {
  if (ts.isForInStatement(node)) return [node.expression, 'ownKeys'];
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword
    ? [node.right, 'has']
    : undefined;
}
