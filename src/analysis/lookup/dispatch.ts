// Finds what `a.name` can be: the overrides, implementations and assignments of a declared member.

import { ts } from 'ts-morph';
import type { Hierarchy } from './hierarchy.js';
import { memoize, once } from '../../maps.js';
import { isShape, Shapes } from './shapes.js';
import { SiteGroup } from './site-group.js';
import {
  functionOf,
  givesValue,
  isAccessorSite,
  isSignature,
  isWrite,
  objectOf,
  siteName,
  siteOf,
} from './sites.js';
import type { Symbols } from './symbols.js';
import {
  assignmentTo,
  declaredName,
  hasModifier,
  isAccess,
  isFunction,
  isStatic,
  passedTo,
} from '../../syntax/nodes.js';
import type { WriteIndex } from './write-index.js';
import type { Doubles } from './doubles.js';

const { TypeFlags } = ts;
const ANY_OBJECT = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive | TypeFlags.TypeParameter;

const isAnySite = (): boolean => true;

/** Which of the project's definitions a member may stand for at run time. */
export class Dispatch {
  private readonly shapes: Shapes;

  constructor(
    private readonly symbols: Symbols,
    private readonly hierarchy: Hierarchy,
    private readonly index: WriteIndex,
    private readonly doubles: Doubles,
  ) {
    this.shapes = new Shapes(symbols, hierarchy, index);
  }

  /** Overrides, implementations and writes, with the declaration itself where it gives a value. */
  readonly sitesOf = memoize((declaration: ts.Node) => this.matching(siteOf(declaration), isAnySite));
  readonly accessorsOf = memoize((declaration: ts.Node) =>
    this.matching(siteOf(declaration), isAccessorSite),
  );
  readonly writesOf = memoize((declaration: ts.Node) => this.matching(siteOf(declaration), isWrite));

  /** What tests put in the place of a member that is declared outside them. */
  readonly doublesOf = memoize((declaration: ts.Node) => this.matching(siteOf(declaration), isAnySite, true));

  /** Any object may supply it: it is declared by an object type, not by a class or an interface that one implements. */
  readonly isSlot = memoize((declaration: ts.Node): boolean => {
    if (!this.symbols.hasSource(declaration)) return false;
    if (this.isInPlainLiteral(declaration)) return true;
    const isImplementation = (site: ts.Node): boolean =>
      ts.isClassLike(site.parent) &&
      !!functionOf(site) &&
      this.hierarchy.isDeclaredSubtype(site.parent, declaration.parent);
    return (
      isSignature(declaration) &&
      this.retypedBy(declaration).length === 0 &&
      !this.sitesOf(declaration).some(isImplementation)
    );
  });

  /** Its sites may not be all that it can hold. */
  isOpen(declaration: ts.Node): boolean {
    if (!this.sitesOf(declaration).some(givesValue)) return true;
    if (this.doubles.mayBeReplaced(declaration)) return true;
    const { parent } = declaration;
    const isPrivateContract =
      ts.isMethodSignature(declaration) &&
      ts.isInterfaceDeclaration(parent) &&
      !hasModifier(parent, ts.ModifierFlags.Export);
    return this.isSlot(declaration) && !isPrivateContract;
  }

  /** A member of an object literal that is no prototype. The type of such a literal fits other objects too. */
  isInPlainLiteral(site: ts.Node): boolean {
    return (
      !!site.parent &&
      ts.isObjectLiteralExpression(site.parent) &&
      this.hierarchy.holderOf(site) === site.parent
    );
  }

  /** The outside method that a signature only gives new types, as the interface of a typed event emitter does. */
  readonly retypedBy = memoize((declaration: ts.Node): readonly ts.Node[] => {
    const { symbols } = this;
    const isOwnMethod = ts.isMethodSignature(declaration) && symbols.hasSource(declaration);
    const type =
      isOwnMethod && ts.isInterfaceDeclaration(declaration.parent)
        ? symbols.typeAt(declaration.parent)
        : undefined;
    return (type?.isClassOrInterface() ? symbols.checker.getBaseTypes(type) : [])
      .filter((base) => base.symbol?.flags & ts.SymbolFlags.Class)
      .flatMap((base) => symbols.declarationsIn(base, siteName(declaration) ?? ''))
      .filter((node) => !symbols.hasSource(node));
  });

  private readonly groups = memoize((isWanted: (site: ts.Node) => boolean) =>
    memoize((name: string) => new SiteGroup(this.index.membersNamed(name).filter(isWanted))),
  );

  private matching(
    own: ts.Node,
    isWanted: (site: ts.Node) => boolean,
    wantsDoubles = false,
  ): readonly ts.Node[] {
    const name = siteName(own);
    const named = name === undefined ? [] : this.index.membersNamed(name);
    const isOwn = this.symbols.hasSource(own);
    if (named.length === 0) return isOwn && !wantsDoubles && !isSignature(own) && isWanted(own) ? [own] : [];
    const holder = this.hierarchy.holderOf(own);
    const inherited = once(() => new Set(this.inheritedSites(holder!, name!)));
    const group = this.groups(isWanted)(name!);
    if (group.all.length === 0) return [];
    // Only an interface can stand for an unrelated class, so the other holders need not look at every class.
    const candidates =
      holder && isShape(holder) ? group.all : group.near([own, ...(holder ? inherited() : [])]);
    return candidates.filter((site) => {
      if (this.doubles.isDoubleFor(site, own) !== wantsDoubles) return false;
      if (site === own) return true;
      if (name!.startsWith('@') && this.haveOtherKeys(site, own)) return false;
      if (isWrite(site)) return this.writesTo(site, own);
      if (!holder || ts.isObjectLiteralExpression(holder) || isStatic(site) !== isStatic(own)) return false;
      if (!this.isInPlainLiteral(site))
        return inherited().has(site) || (isOwn && this.shapes.fits(site, holder));
      // Options that are written into one call are that call's alone.
      const isOption =
        ts.isTypeLiteralNode(holder) ||
        (ts.isPropertySignature(own) && !this.hierarchy.hasClassSubtype(holder));
      return isOwn && !(isOption && passedTo(site.parent)) && this.shapes.fits(site, holder);
    });
  }

  /** `[Hash.symbol]` and `[Equal.symbol]` are indexed under one name. */
  private haveOtherKeys(...sites: [ts.Node, ts.Node]): boolean {
    const [first, second] = sites.map((site) => {
      const { name } = site as ts.NamedDeclaration;
      const type = name && ts.isComputedPropertyName(name) ? this.symbols.typeAt(name.expression) : undefined;
      return type && type.flags & TypeFlags.UniqueESSymbol ? type : undefined;
    });
    return !!first && !!second && first !== second;
  }

  private inheritedSites(holder: ts.Node, name: string): ts.Node[] {
    const { hierarchy } = this;
    return [holder, ...hierarchy.subtypesOf(holder), ...hierarchy.substitutesFor(holder)].flatMap(
      (subtype) => {
        if (isFunction(subtype)) return hierarchy.lookUp(subtype, name);
        if (!ts.isClassLike(subtype)) return [];
        return [
          ...hierarchy.lookUp(subtype, name),
          ...subtype.members.filter((each) => isStatic(each) && declaredName(each) === name),
        ];
      },
    );
  }

  private writesTo(write: ts.Node, declaration: ts.Node): boolean {
    const { hierarchy, symbols } = this;
    const targets = this.targetsOf(write);
    if (targets.includes(declaration)) return true;
    const isMethod = ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration);
    if (isMethod && !this.mayStoreFunction(write)) return false;
    const isOwn = symbols.hasSource(declaration);
    const written = [write, ...targets].flatMap((site) => hierarchy.holderOf(site) ?? []);
    // An object of unknown type may be any of the project's.
    if (written.length === 0)
      return isOwn && targets.length === 0 && (symbols.typeAt(objectOf(write)).flags & ANY_OBJECT) !== 0;
    const holder = hierarchy.holderOf(declaration);
    const standsFor = (other: ts.Node): boolean =>
      isOwn && isShape(other) && this.shapes.fits(declaration, other);
    return (
      !!holder &&
      written.some((other) => hierarchy.areRelated(holder, other) || (!isShape(holder) && standsFor(other)))
    );
  }

  private mayStoreFunction(write: ts.Node): boolean {
    const value = assignmentTo(write)?.right;
    if (!value || functionOf(write)) return true;
    const type = this.symbols.typeAt(value).getNonNullableType();
    return (type.flags & TypeFlags.Any) !== 0 || type.getCallSignatures().length > 0;
  }

  private readonly targetsOf = memoize((write: ts.Node): readonly ts.Node[] => {
    const step = isAccess(write)
      ? this.symbols.stepOf(write)
      : this.symbols.memberOf(objectOf(write), siteName(write)!);
    return 'declarations' in step ? step.declarations.map(siteOf) : [];
  });
}
