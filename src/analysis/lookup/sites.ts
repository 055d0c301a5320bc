// A site is a place that gives a member its value: a member of a class or literal, or a write.

import { ts } from 'ts-morph';
import { ownerOf } from '../../syntax/function-shape.js';
import {
  accessedName,
  assignmentTo,
  declaredName,
  isAccess,
  isFunction,
  literalKey,
  unwrap,
} from '../../syntax/nodes.js';

/** An assignment target or a `defineProperty` call. */
export const isWrite = (site: ts.Node): boolean => isAccess(site) || ts.isCallExpression(site);
export const isAccessorSite = (site: ts.Node): boolean => ts.isAccessor(site) || ts.isCallExpression(site);

/** Unlike a signature or a bare field. */
export function givesValue(site: ts.Node): boolean {
  return isFunction(site) ? !!site.body : !ts.isPropertyDeclaration(site) || !!site.initializer;
}

/** A member of an object, rather than an export of a module or namespace. */
export function isMember(declaration: ts.Node): boolean {
  return (
    ts.isClassElement(declaration) ||
    ts.isObjectLiteralElement(declaration) ||
    ts.isParameter(declaration) ||
    ts.isBinaryExpression(declaration) ||
    isSignature(declaration) ||
    isWrite(declaration)
  );
}

export const isSignature = (declaration: ts.Node): boolean =>
  (ts.isTypeElement(declaration) &&
    !ts.isClassLike(declaration.parent) &&
    !ts.isObjectLiteralExpression(declaration.parent)) ||
  ts.isJSDocPropertyTag(declaration);

/** In JavaScript a member is declared by the whole assignment, whose left side is the site. */
export const siteOf = (declaration: ts.Node): ts.Node =>
  ts.isBinaryExpression(declaration) ? unwrap(declaration.left) : declaration;

export function objectOf(write: ts.Node): ts.Expression {
  return unwrap(isAccess(write) ? write.expression : (write as ts.CallExpression).arguments[0]!);
}

export function siteName(site: ts.Node): string | undefined {
  if (isAccess(site)) return accessedName(site);
  return ts.isCallExpression(site) ? site.arguments[1] && literalKey(site.arguments[1]) : declaredName(site);
}

/** The function that is written at a site. */
export function functionOf(site: ts.Node): ts.FunctionLikeDeclaration | undefined {
  const written =
    isAccess(site) || ts.isIdentifier(site)
      ? assignmentTo(site)?.right
      : (site as ts.PropertyDeclaration).initializer;
  const value = written ? unwrap(written) : site;
  return isFunction(value) && value.body ? value : undefined;
}

/** `this.name = …`, directly in a constructor or constructor function. */
export function isInitialisation(site: ts.Node, holder: ts.Node | undefined): boolean {
  if (!isAccess(site) || !assignmentTo(site) || objectOf(site).kind !== ts.SyntaxKind.ThisKeyword)
    return false;
  const container = ts.findAncestor(site, isFunction);
  return !!container && ownerOf(container) === holder;
}
