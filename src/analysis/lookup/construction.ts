// An object that is still being built is not frozen yet, whatever becomes of it later.

import { ts } from 'ts-morph';
import { accessedName, encloses, isAccess, outermost, scopeOf, unwrap } from '../../syntax/nodes.js';
import type { Lookup } from './lookup.js';
import { functionOf } from './sites.js';
import type { Trait } from './traits.js';

/** `this.size = 1` in a constructor, unless that or a base's has frozen `this` by then. */
export function isInConstructor(written: ts.Node, { site: mutation, target }: Trait): boolean {
  const use = unwrap(written as ts.Expression);
  if (use.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const scope = scopeOf(use);
  const isOnThis = target?.kind === ts.SyntaxKind.ThisKeyword;
  const holder = ts.findAncestor(mutation, ts.isClassLike);
  const comesFirst =
    scopeOf(mutation) === scope
      ? mutation.pos < use.pos
      : holder !== scope.parent && ts.isConstructorDeclaration(scopeOf(mutation));
  return ts.isConstructorDeclaration(scope) && !(isOnThis && comesFirst);
}

/** `const out = []; out.push(a); return freeze(out)`: the object has not left the code that made it. */
export function isUnshared({ symbols, uses }: Lookup, written: ts.Node): boolean {
  const use = unwrap(written as ts.Expression);
  const scope = scopeOf(use);
  if (ts.isObjectLiteralExpression(use) || ts.isArrayLiteralExpression(use)) return true;
  const variable = ts.isIdentifier(use) ? symbols.symbolAt(use)?.valueDeclaration : undefined;
  if (
    !variable ||
    !ts.isVariableDeclaration(variable) ||
    !variable.initializer ||
    scopeOf(variable) !== scope
  )
    return false;
  const made = unwrap(variable.initializer);
  const hasMethods = ts.isObjectLiteralExpression(made) && made.properties.some(functionOf);
  if (hasMethods || !(ts.isObjectLiteralExpression(made) || ts.isArrayLiteralExpression(made))) return false;
  const loop = ts.findAncestor(
    use,
    (node) =>
      ts.isIterationStatement(node, false) &&
      !encloses(node, variable) &&
      !ts.findAncestor(
        node.parent,
        (outer) =>
          ts.isIterationStatement(outer, false) && !encloses(outer, variable) && scopeOf(outer) === scope,
      ),
  );
  return uses.referencesTo(variable).every((other) => {
    const { parent } = outermost(other);
    const isPart =
      isAccess(parent) &&
      parent.expression === outermost(other) &&
      !/^(?:sort|reverse|fill)$/.test(accessedName(parent) ?? '');
    return isPart || other === use || (scopeOf(other) === scope && other.pos > (loop ?? use).end);
  });
}
