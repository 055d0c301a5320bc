// Objects on which a plain read or write can fail, where the variable or field shows how they were made:
//   const settings = new Proxy(target, { set() {…} })      runs the trap
//   const LIMITS = Object.freeze({…})                      refuses every change

import { ts } from 'ts-morph';
import { returnedExpressions } from '../lookup/function-shape.js';
import type { Lookup } from '../lookup/lookup.js';
import { dottedName, hasBody, unwrap } from '../lookup/syntax.js';
import { call, THROWN } from '../model/path.js';
import { OPAQUE_ARGUMENTS } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

const MAX_HOPS = 3;

export type ObjectOperation = 'get' | 'set' | 'has' | 'deleteProperty' | 'ownKeys';

/** A test by name alone, so that a project with neither pays nothing. */
export function mayBeSpecial({ index }: Lookup, operation: ObjectOperation): boolean {
  const hasTrap = index.membersNamed(operation).length > 0 && index.mentions('Proxy');
  return hasTrap || (isChange(operation) && index.mentions('freeze'));
}

const isChange = (operation: ObjectOperation): boolean =>
  operation === 'set' || operation === 'deleteProperty';

export function askSpecialObject(flow: Flow, object: ts.Node, operation: ObjectOperation): void {
  const { lookup } = flow;
  if (!mayBeSpecial(lookup, operation)) return;
  for (const { expression, arguments: args } of makersOf(lookup, object as ts.Expression, 0)) {
    const handler = dottedName(expression) === 'Proxy' ? args?.[1] : undefined;
    const trap = handler && lookup.symbols.memberOf(handler, operation);
    if (trap?.declarations.length) flow.follow(handler!, [trap, call(OPAQUE_ARGUMENTS), THROWN]);
    if (isChange(operation) && dottedName(expression) === 'Object.freeze')
      flow.error(lookup.classes.named('TypeError'));
  }
}

/** `key in object`, `for (const key in object)` */
export function inspectedBy(node: ts.Node): [object: ts.Expression, ObjectOperation] | undefined {
  if (ts.isForInStatement(node)) return [node.expression, 'ownKeys'];
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword
    ? [node.right, 'has']
    : undefined;
}

/** The calls that an expression's value comes from, through initialisers and the project's factories. */
function makersOf(
  lookup: Lookup,
  expression: ts.Expression,
  hops: number,
): (ts.CallExpression | ts.NewExpression)[] {
  const { classes, symbols } = lookup;
  const node = unwrap(expression);
  if (hops > MAX_HOPS) return [];
  if (ts.isNewExpression(node)) return [node];
  if (ts.isCallExpression(node)) {
    const callee = classes.declarationAt(node.expression);
    return callee && hasBody(callee)
      ? returnedExpressions(callee).flatMap((each) => makersOf(lookup, each, hops + 1))
      : [node];
  }
  const symbol =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? symbols.symbolAt(node) : undefined;
  const declaration = symbol && (symbols.declarationsOf(symbol)[0] as ts.VariableDeclaration | undefined);
  return declaration?.initializer ? makersOf(lookup, declaration.initializer, hops + 1) : [];
}
