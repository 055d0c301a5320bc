// Structural typing: which classes and literals can stand for an interface that they never name.

import { ts } from 'ts-morph';
import type { Hierarchy } from './hierarchy.js';
import { memoize } from '../../maps.js';
import type { Symbols } from './symbols.js';
import { unlessTooDeep } from '../../syntax/internals.js';
import { declaredName, hasModifier, outermost } from '../../syntax/nodes.js';
import { functionOf } from './sites.js';
import type { WriteIndex } from './write-index.js';
import { baseExpressionOf } from '../../syntax/function-shape.js';

export const isShape = (holder: ts.Node): boolean =>
  ts.isInterfaceDeclaration(holder) || ts.isTypeLiteralNode(holder);

/** Matching this many names is no accident, so the types, which cost far more, are not compared. */
const CONVINCING_NAMES = 2;

/** TypeScript needs no `implements`: whatever has the members of an interface can stand for it. */
export class Shapes {
  constructor(
    private readonly symbols: Symbols,
    private readonly hierarchy: Hierarchy,
    private readonly index: WriteIndex,
  ) {}

  /** The class or literal that defines `site` may be used where `holder` is expected. */
  fits(site: ts.Node, holder: ts.Node): boolean {
    if (
      ts.isExpression(site) ||
      !(ts.isParameter(site) || ts.isClassElement(site) || ts.isObjectLiteralElement(site))
    )
      return false;
    const candidate = ts.isParameter(site) ? site.parent.parent : site.parent;
    if (ts.isObjectLiteralExpression(candidate)) {
      return (isShape(holder) || ts.isClassLike(holder)) && this.literalFits(candidate, site, holder);
    }
    if (!isShape(holder) || hasModifier(site, ts.ModifierFlags.NonPublicAccessibilityModifier)) return false;
    const required = this.requiredNames(holder);
    const type = this.instanceType(candidate);
    // A mixin's base may give it the rest.
    if (ts.isClassLike(candidate) && baseExpressionOf(candidate) && type.getStringIndexType()) return true;
    const hasAll = required.every((name) => name.startsWith('@') || type.getProperty(name));
    // With nothing required, every object would fit.
    return required.length > 0 && hasAll && this.isAssignable(candidate, holder);
  }

  private literalFits(literal: ts.ObjectLiteralExpression, site: ts.Node, holder: ts.Node): boolean {
    const required = this.requiredNames(holder);
    const names = this.namesIn(literal);
    const present = required.filter((name) => names.has(name)).length;
    const canHaveMore = outermost(literal) !== literal || literal.properties.some(ts.isSpreadAssignment);
    // `Pick<Mailer, 'send'>` declares its members by the original's.
    const mayBePart = !!functionOf(site) && ['Pick', 'Omit', 'Partial'].some(this.index.mentions);
    if (present < required.length && !canHaveMore && !mayBePart) return false;
    if (present === required.length && present >= CONVINCING_NAMES) return true;
    const expected = this.contextualType(literal);
    const declarations = expected ? this.symbols.declarationsIn(expected, declaredName(site)!) : [];
    if (declarations.some(({ parent }) => parent === holder || this.hierarchy.subtypesOf(holder).has(parent)))
      return true;
    if (present < required.length && !canHaveMore) return false;
    const type = required.length > 0 ? this.instanceType(literal) : undefined;
    return (
      !!type &&
      required.every((name) => names.has(name) || type.getProperty(name)) &&
      this.isAssignable(literal, holder)
    );
  }

  private isAssignable(candidate: ts.Node, holder: ts.Node): boolean {
    const { checker } = this.symbols;
    const isGeneric = (node: ts.Node): boolean =>
      !!ts.findAncestor(node, (each) => !!(each as ts.ClassDeclaration).typeParameters);
    if (isGeneric(holder) || isGeneric(candidate)) return true;
    const given = checker.getWidenedType(this.instanceType(candidate));
    return unlessTooDeep(() => checker.isTypeAssignableTo(given, this.instanceType(holder))) ?? true;
  }

  private readonly namesIn = memoize(
    (literal: ts.ObjectLiteralExpression) => new Set(literal.properties.map(declaredName)),
  );

  private readonly contextualType = memoize((literal: ts.Expression) =>
    unlessTooDeep(() => this.symbols.checker.getContextualType(literal)),
  );

  private readonly instanceType = memoize((holder: ts.Node): ts.Type => {
    const type = this.symbols.typeAt(holder);
    return ts.isClassExpression(holder) ? (type.getConstructSignatures()[0]?.getReturnType() ?? type) : type;
  });

  private readonly requiredNames = memoize((holder: ts.Node): string[] =>
    this.instanceType(holder)
      .getProperties()
      .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional))
      .map((property) => declaredName(property.valueDeclaration) ?? property.name),
  );
}
