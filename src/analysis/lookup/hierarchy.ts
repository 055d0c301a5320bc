// Inheritance, for classes, interfaces and ES5 prototypes alike.

import { ts } from 'ts-morph';
import { lineage } from '../model/error-class.js';
import type { Classes } from './classes.js';
import { thisContainerOf } from '../../syntax/function-shape.js';
import { addTo, memoize, once } from '../../maps.js';
import { isWrite, objectOf } from './sites.js';
import type { Symbols } from './symbols.js';
import { dottedName, isAccess, isStatic, outermost, passedTo } from '../../syntax/nodes.js';
import { prototypeOwner, type WriteIndex } from './write-index.js';
import type { Lookup } from './lookup.js';
import { classesSubstitutedBy } from './substitutes.js';

/** Which class, constructor function, interface or literal holds a member, and what extends what. */
export class Hierarchy {
  private readonly symbols: Symbols;
  private readonly classes: Classes;
  private readonly index: WriteIndex;

  constructor(private readonly lookup: Lookup) {
    ({ symbols: this.symbols, classes: this.classes, index: this.index } = lookup);
  }

  readonly holderOf: (site: ts.Node) => ts.Node | undefined = memoize((site: ts.Node) =>
    this.findHolder(site),
  );

  /** The class behind `this` or `A.prototype`. */
  holderBehind(object: ts.Expression): ts.Node | undefined {
    return object.kind === ts.SyntaxKind.ThisKeyword
      ? this.classOfThis(thisContainerOf(object))
      : this.withPrototype(object);
  }

  private findHolder(site: ts.Node): ts.Node | undefined {
    if (isWrite(site)) return this.holderBehind(objectOf(site));
    if (ts.isParameter(site)) return site.parent.parent;
    const { parent } = site;
    if (!parent || !ts.isObjectLiteralExpression(parent)) return parent;
    // `A.prototype = { … }` and `Object.assign(A.prototype, { … })`
    const use = outermost(parent).parent;
    if (ts.isBinaryExpression(use)) return this.withPrototype(use.left) ?? parent;
    const call = passedTo(parent)?.call;
    return (
      (call && dottedName(call.expression) === 'Object.assign' && this.withPrototype(call.arguments![0]!)) ||
      parent
    );
  }

  private withPrototype(expression: ts.Expression): ts.Node | undefined {
    const owner = prototypeOwner(expression);
    return owner && this.classes.declarationAt(owner);
  }

  /** What `this` is an instance of, inside a method, constructor or field. */
  classOfThis(container: ts.Node | undefined): ts.Node | undefined {
    if (!container || ts.isClassLike(container) || ts.isFunctionDeclaration(container)) return container;
    if (isStatic(container) || ts.isClassStaticBlockDeclaration(container)) return undefined;
    if (!ts.isFunctionExpression(container)) return this.holderOf(container);
    const use = outermost(container).parent;
    if (ts.isPropertyAssignment(use)) return this.holderOf(use);
    return (ts.isBinaryExpression(use) && isAccess(use.left) && this.holderOf(use.left)) || container;
  }

  /** The sites of this name that belong to the holder itself, static ones aside. */
  ownSites(holder: ts.Node, name: string): ts.Node[] {
    return this.sitesByHolder(name).get(holder) ?? [];
  }

  /** The nearest sites up the chain of a class or constructor function. */
  lookUp(holder: ts.Node, name: string): ts.Node[] {
    const chain = lineage(this.classes.declared(holder));
    const found = chain.map(({ declaration }) => (declaration ? this.ownSites(declaration, name) : []));
    return found.find((sites) => sites.length > 0) ?? [];
  }

  private readonly sitesByHolder = memoize((name: string) => {
    const groups = new Map<ts.Node | undefined, ts.Node[]>();
    for (const site of this.index.membersNamed(name)) {
      const holder = isStatic(site) ? undefined : this.holderOf(site);
      if (holder && !this.lookup.doubles.isDoubleFor(site, holder)) addTo(groups, holder, site);
    }
    return groups;
  });

  /** Everything that extends or implements a class or interface, directly or not. */
  readonly subtypesOf = memoize((holder: ts.Node): ReadonlySet<ts.Node> => {
    const subtypes = new Set(this.directSubtypes().get(holder));
    for (const subtype of subtypes)
      for (const next of this.directSubtypes().get(subtype) ?? []) subtypes.add(next);
    return subtypes;
  });

  areRelated(first: ts.Node, second: ts.Node): boolean {
    return first === second || this.subtypesOf(first).has(second) || this.subtypesOf(second).has(first);
  }

  /** The class, or a subclass of it, says that it extends or implements `base`. */
  isDeclaredSubtype(subtype: ts.Node, base: ts.Node): boolean {
    const subtypes = this.subtypesOf(base);
    return (
      subtype === base ||
      subtypes.has(subtype) ||
      [...this.subtypesOf(subtype)].some((each) => subtypes.has(each))
    );
  }

  readonly hasClassSubtype = memoize((holder: ts.Node): boolean =>
    [...this.subtypesOf(holder)].some(ts.isClassLike),
  );

  /** Unrelated classes whose instances are used for those of this one. */
  substitutesFor(holder: ts.Node): readonly ts.Node[] {
    const subtypes = this.subtypesOf(holder);
    return (this.substitutes.get(holder) ?? []).filter((each) => !subtypes.has(each));
  }

  allSubstitutes(): ReadonlyMap<ts.Node, readonly ts.Node[]> {
    this.directSubtypes();
    return this.substitutes;
  }

  private readonly substitutes = new Map<ts.Node, ts.Node[]>();

  private readonly directSubtypes = once(() => {
    const subtypes = new Map<ts.Node, ts.Node[]>();
    for (const subtype of this.index.collect('subtypes')) {
      const references = subtype.heritageClauses?.flatMap(({ types }) => [...types]) ?? [];
      for (const base of references.flatMap((reference) => this.basesAt(reference)))
        addTo(subtypes, base, subtype);
      for (const base of ts.isClassLike(subtype) ? classesSubstitutedBy(this.lookup, subtype) : [])
        addTo(this.substitutes, base, subtype);
    }
    for (const [subtype, expression] of this.classes.prototypeBases()) {
      const base = this.classes.declarationAt(expression);
      if (base) addTo(subtypes, base, subtype);
    }
    return subtypes;
  });

  private basesAt(reference: ts.ExpressionWithTypeArguments): readonly ts.Node[] {
    const { symbols } = this;
    const named = symbols.symbolAt(reference.expression);
    const symbol =
      named && named.flags & ts.SymbolFlags.Alias ? symbols.checker.getAliasedSymbol(named) : named;
    if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
      return symbol.declarations ?? [];
    // A mixin or a type alias needs its type, which costs far more.
    const type = symbols.typeAt(reference);
    return (type.isIntersection() ? type.types : [type]).flatMap((part) => part.symbol?.declarations ?? []);
  }
}
