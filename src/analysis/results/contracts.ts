// Members that stand for code written elsewhere, and what their authors' tags allow that code to throw.

import { ts } from 'ts-morph';
import { isDerivedTag, namesAClass, tagsOf, type DocTag } from '../../syntax/doc-tags.js';
import { isMarked } from '../lookup/doubles.js';
import type { Lookup } from '../lookup/lookup.js';
import {
  hasBody,
  hasModifier,
  isAccess,
  isStatic,
  memberName,
  outermost,
  unwrap,
} from '../../syntax/nodes.js';
import { lineage, type ErrorClass } from '../model/error-class.js';
import { nameOf, replacementsOf } from './functions.js';

const PLACEHOLDER_MESSAGE = /(?:not|un|must be)[ _]?(?:yet )?implemented|abstract|overrid|subclass/i;

/** An author's tags on an interface member, an abstract member or a stub. */
export interface Contract {
  member: ts.Node;
  /** `Cache.fetch` */
  name: string;
  tags: DocTag[];
  /** A tag without a class, such as `{unknown}`, allows everything, and `{never}` nothing. */
  allows(errorClass: ErrorClass): boolean;
}

export function contractOf(lookup: Lookup, member: ts.Node): Contract | undefined {
  const tags = authoredTagsOf(member);
  if (tags.length === 0 || !isPlaceholder(lookup, member)) return undefined;
  const names = tags
    .flatMap((tag) => (tag.names.length > 0 ? tag.names : 'unknown'))
    .filter((name) => name !== 'never');
  const allows = (errorClass: ErrorClass): boolean =>
    names.some(
      (name) =>
        !namesAClass(name) ||
        lineage(errorClass).some(
          (link) => link.name === name || link === lookup.classes.forName(name, member),
        ),
    );
  return { member, name: nameOf(member), tags, allows };
}

/** The contracts of the members that this one overrides or implements, nearest first. */
export function inheritedContractsOf(lookup: Lookup, member: ts.Node): Contract[] {
  return baseMembersOf(lookup, member).flatMap((base) => contractOf(lookup, base) ?? []);
}

/** The members that this one overrides or implements, nearest first. */
export function baseMembersOf({ symbols }: Lookup, declaration: ts.Node): ts.Node[] {
  const own = slotOf(declaration);
  const members = new Set([own]);
  for (const member of members) {
    const { parent, name } = member as ts.NamedDeclaration;
    const key = name && !ts.isPrivateIdentifier(name) && memberName(name);
    if (!key || !(ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent))) continue;
    const bases = [
      ...(parent.heritageClauses ?? []).flatMap(({ types }) => types),
      ...ts.getJSDocImplementsTags(parent).map((tag) => tag.class),
    ];
    for (const base of bases) {
      const type = symbols.typeAt(isStatic(member) ? base.expression : base);
      for (const inherited of symbols.declarationsIn(type, key)) members.add(inherited);
    }
  }
  return [...members].slice(1);
}

/** It has no body, or one that is only there to be replaced. What runs in its place may not be in sight. */
export function isPlaceholder(lookup: Lookup, declaration: ts.Node): boolean {
  if (!hasBody(declaration))
    return (
      (ts.isTypeElement(declaration) && !ts.isClassLike(declaration.parent)) ||
      hasModifier(declaration, ts.ModifierFlags.Abstract)
    );
  const body = stubKindOf(declaration.body!);
  if (!body || ts.isConstructorDeclaration(declaration)) return false;
  const slot = slotOf(declaration);
  if (isMarked(declaration, /@(?:abstract|virtual|interface|record)\b/)) return true;
  const site = ts.isBinaryExpression(slot) ? slot.left : slot;
  const holder =
    isAccess(site) || ts.isClassElement(site) || ts.isObjectLiteralElement(site)
      ? lookup.hierarchy.holderOf(site)
      : undefined;
  if (!holder || ts.isObjectLiteralExpression(holder) || hasModifier(slot, ts.ModifierFlags.Private))
    return false;
  return (
    hasModifier(holder, ts.ModifierFlags.Abstract) ||
    isMarked(holder, /@(?:abstract|interface|record)\b/) ||
    (body !== 'constant' && authoredTagsOf(declaration).some(({ names }) => names[0] !== 'never')) ||
    replacementsOf(lookup, declaration).some(
      (replacement) =>
        ts.isClassElement(replacement) && lookup.hierarchy.isDeclaredSubtype(replacement.parent, holder),
    )
  );
}

const authoredTagsOf = (member: ts.Node): DocTag[] => tagsOf(member).filter((tag) => !isDerivedTag(tag));

/** The property or assignment that holds a function expression; any other declaration itself. */
const slotOf = (declaration: ts.Node): ts.Node =>
  ts.isExpression(declaration) ? outermost(declaration).parent : declaration;

/** `{}`, `{ throw new Error('Not implemented'); }` or `{ return null; }`. */
function stubKindOf(body: ts.ConciseBody): 'empty' | 'refusing' | 'constant' | undefined {
  if (!ts.isBlock(body)) return isConstant(body) ? 'constant' : undefined;
  const [first, second] = body.statements;
  if (!first || second) return first ? undefined : 'empty';
  if (ts.isThrowStatement(first)) return PLACEHOLDER_MESSAGE.test(first.getText()) ? 'refusing' : undefined;
  return ts.isReturnStatement(first) && (!first.expression || isConstant(first.expression))
    ? 'constant'
    : undefined;
}

function isConstant(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return (
    ts.isLiteralExpression(node) ||
    (node.end - node.pos < 30 &&
      /^(?:null|undefined|true|false|\[\]|\{\}|Promise\.resolve\(\))$/.test(node.getText()))
  );
}
