import { ts } from 'ts-morph';
import { baseExpressionOf } from '../../../src/syntax/function-shape.js';
import { unwrap } from '../../../src/syntax/nodes.js';
import type { Candidate } from './candidate.js';

/** Tells which classes and objects have to do with a candidate's class. */
export class ClassFamily {
  private readonly own: ts.Symbol | undefined;

  constructor(
    private readonly candidate: Candidate,
    private readonly checker: ts.TypeChecker,
  ) {
    this.own = this.symbolOf(candidate.owner);
  }

  /** The instance or static side of the base class. */
  baseType(): ts.Type | undefined {
    const base = baseExpressionOf(this.candidate.owner);
    if (!base || !this.own) return undefined;
    if (this.candidate.isStatic) return this.checker.getTypeAtLocation(base);
    return this.basesOf(this.own)[0] ?? this.checker.getAnyType();
  }

  isSubclass(node: ts.Node): boolean {
    return (
      ts.isClassLike(node) && node !== this.candidate.owner && this.derives(this.symbolOf(node), this.own)
    );
  }

  /** Whether an expression has the type of the class, of a subclass or of a base, on the candidate's side. */
  includes(object: ts.Expression): boolean {
    return this.typesOf(object).some((type) => this.isRelative(type));
  }

  /** Also true where it is `any`, or an interface that the class fits. */
  mayInclude(object: ts.Expression): boolean {
    return this.typesOf(object).some((type) => {
      if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
      const flags = type.getSymbol()?.flags ?? 0;
      if (flags & (ts.SymbolFlags.Class | ts.SymbolFlags.ObjectLiteral)) return this.isRelative(type);
      if (!this.own || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive))) return false;
      if (this.candidate.isStatic)
        return this.checker.isTypeAssignableTo(this.checker.getTypeOfSymbol(this.own), type);
      const instance = this.checker.getDeclaredTypeOfSymbol(this.own);
      return !!this.candidate.owner.typeParameters || this.checker.isTypeAssignableTo(instance, type);
    });
  }

  private typesOf(object: ts.Expression): ts.Type[] {
    const partsOf = (type: ts.Type): ts.Type[] =>
      type.isUnionOrIntersection() ? type.types.flatMap(partsOf) : [type];
    const type = this.checker.getTypeAtLocation(unwrap(object));
    return partsOf(this.checker.getBaseConstraintOfType(type) ?? type);
  }

  private isRelative(type: ts.Type): boolean {
    const symbol = type.getSymbol();
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Class)) return false;
    const isStaticSide = type === this.checker.getTypeOfSymbol(symbol);
    return (
      isStaticSide === this.candidate.isStatic &&
      (this.derives(symbol, this.own) || this.derives(this.own, symbol))
    );
  }

  private derives(symbol: ts.Symbol | undefined, ancestor: ts.Symbol | undefined): boolean {
    const line = new Set(symbol ? [symbol] : []);
    for (const member of line) {
      if (member.valueDeclaration === ancestor?.valueDeclaration) return true;
      for (const base of this.basesOf(member).flatMap((type) =>
        type.isIntersection() ? type.types : [type],
      )) {
        const next = (this.checker.getBaseConstraintOfType(base) ?? base).getSymbol();
        if (next) line.add(next);
      }
    }
    return false;
  }

  private basesOf(symbol: ts.Symbol): ts.Type[] {
    return this.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  }

  private symbolOf(node: ts.ClassLikeDeclaration): ts.Symbol | undefined {
    return this.checker.getTypeAtLocation(node).getSymbol();
  }
}
