// Which functions get a summary and tags, and under what name.

import { ts } from 'ts-morph';
import { docHostOf } from '../../syntax/doc-tags.js';
import type { Lookup } from '../lookup/lookup.js';
import { isMember, siteOf } from '../lookup/sites.js';
import {
  assignmentTo,
  declaredName,
  dottedName,
  hasBody,
  hasModifier,
  isAccess,
  isAssignment,
  isFunction,
  outermost,
  passedTo,
  walk,
} from '../../syntax/nodes.js';

/** A function, overload signature, or interface member that can carry tags. */
export interface Taggable {
  declaration: ts.Node;
  /** What runs when it is called: for an overload signature, the implementation. */
  implementation: ts.Node;
  host: ts.Node;
  name: string;
}

export function taggablesIn(lookup: Lookup, file: ts.SourceFile): Taggable[] {
  const found: Taggable[] = [];
  const consider = (declaration: ts.Node): void => {
    const host = docHostOf(declaration);
    const implementation = host && !isInlineOption(declaration) && implementationOf(lookup, declaration);
    if (implementation) found.push({ declaration, implementation, host, name: nameOf(declaration) });
  };
  walk(file, (node) => {
    if (isFunction(node) || isCallableSignature(node)) consider(node);
    if (ts.isTypeAliasDeclaration(node) && ts.isTypeLiteralNode(node.type))
      node.type.members.filter(isCallableSignature).forEach(consider);
    return node.kind > ts.SyntaxKind.LastToken;
  });
  return found;
}

function isCallableSignature(node: ts.Node): boolean {
  const isProperty =
    ts.isPropertySignature(node) ||
    (ts.isPropertyDeclaration(node) && hasModifier(node, ts.ModifierFlags.Abstract));
  return ts.isMethodSignature(node) || (isProperty && !!node.type && ts.isFunctionTypeNode(node.type));
}

/** `subscribe({ next: () => … })` is a callback like any other, and so is a member of a one-line local object. */
function isInlineOption(declaration: ts.Node): boolean {
  const property = ts.isExpression(declaration) ? outermost(declaration).parent : declaration;
  if (!ts.isObjectLiteralElement(property) || !ts.isObjectLiteralExpression(property.parent)) return false;
  const isLocal = !!ts.findAncestor(property.parent, isFunction);
  const passed = passedTo(property.parent);
  if ((isLocal || passed) && !property.parent.getText().includes('\n')) return true;
  const definesMembers = /^Object\.(?:assign|freeze|create|seal)$|\.extend$/.test(
    (passed && dottedName(passed.call.expression)) ?? '',
  );
  return !!passed && !definesMembers && isLocal;
}

function implementationOf({ dispatch }: Lookup, declaration: ts.Node): ts.Node | undefined {
  if (hasBody(declaration)) return declaration;
  const siblings = (declaration as { symbol?: ts.Symbol }).symbol?.declarations ?? [];
  const overloaded = siblings.find((each) => each.kind === declaration.kind && hasBody(each));
  if (overloaded || ts.isFunctionDeclaration(declaration) || ts.isConstructorDeclaration(declaration))
    return overloaded;
  if (ts.isSetAccessor(declaration)) return undefined;
  const first =
    siblings.find((each) => each.parent === declaration.parent && each.kind === declaration.kind) ??
    declaration;
  const sites = dispatch.sitesOf(first);
  const isImplemented = sites.some(
    (site) =>
      (ts.isPropertySignature(declaration)
        ? ts.isClassLike(site.parent) && site !== declaration
        : !isFunction(site) || hasBody(site)) && site !== declaration,
  );
  return isImplemented ? first : undefined;
}

/** `Repo.save` for a member, `save` otherwise. */
export function nameOf(declaration: ts.Node): string {
  const use = ts.isExpression(declaration) ? outermost(declaration).parent : declaration;
  if (isAssignment(use)) {
    const target = dottedName(use.left)?.replace(/^(?:module\.)?exports\.|^this\.|\.prototype(?=\.|$)/, '');
    return target === 'module.exports' ? (declaredName(declaration) ?? 'default') : (target ?? 'anonymous');
  }
  const own = ts.isConstructorDeclaration(use)
    ? 'constructor'
    : (spelledName(use) ?? spelledName(declaration));
  if (own === undefined)
    return ts.isExportAssignment(use) || hasModifier(use, ts.ModifierFlags.Default) ? 'default' : 'anonymous';
  const hasHolder = ts.isClassElement(use) || ts.isTypeElement(use) || ts.isObjectLiteralElement(use);
  const holder = hasHolder
    ? nameOf(ts.isTypeLiteralNode(use.parent) ? use.parent.parent : use.parent)
    : 'anonymous';
  return holder === 'anonymous' || holder === 'default' || holder === 'exports' ? own : `${holder}.${own}`;
}

function spelledName(node: ts.Node): string | undefined {
  const { name } = node as ts.NamedDeclaration;
  if (!name || ts.isPropertyAccessExpression(node)) return undefined;
  return ts.isComputedPropertyName(name) ? name.getText() : declaredName(node);
}

/** The overrides of a function, and the writes to the member or variable that holds it. */
export function replacementsOf({ dispatch, writes }: Lookup, declaration: ts.Node): readonly ts.Node[] {
  if (!hasBody(declaration) || ts.isConstructorDeclaration(declaration)) return [];
  const slot = ts.isExpression(declaration) ? outermost(declaration).parent : declaration;
  if (ts.isVariableDeclaration(slot) || ts.isFunctionDeclaration(slot)) return writes.assignmentsTo(slot);
  if (!isMember(slot) || (ts.isBinaryExpression(slot) && !isAccess(siteOf(slot)))) return [];
  const sites = ts.isClassLike(slot.parent) ? dispatch.sitesOf(slot) : dispatch.writesOf(slot);
  // Assigning to an accessor runs its setter, and replaces nothing.
  const isOtherUse = (site: ts.Node): boolean =>
    ts.isAccessor(slot) && (isAccess(site) || (ts.isAccessor(site) && site.kind !== slot.kind));
  return sites.filter((site) => site !== siteOf(slot) && !isOtherUse(site) && !isRebinding(site));
}

/** `this.run = this.run.bind(this)` */
function isRebinding(site: ts.Node): boolean {
  return isAccess(site) && !!assignmentTo(site)?.right.getText().startsWith(`${site.getText()}.bind(`);
}
