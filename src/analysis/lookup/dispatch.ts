import { ts } from 'ts-morph';
import type { Classes } from './classes.js';
import { ownerOf, thisContainerOf } from './function-shape.js';
import { addTo, memoize, once } from './memo.js';
import { isShape, Shapes } from './shapes.js';
import { declaredName, type Symbols } from './symbols.js';
import {
  accessedName,
  assignmentTo,
  dottedName,
  isAccess,
  isFunction,
  isStatic,
  literalKey,
  outermost,
  passedTo,
  unwrap,
} from './syntax.js';
import { prototypeOwner, type WriteIndex } from './write-index.js';

/** An assignment target or a `defineProperty` call, as opposed to a member of a class or literal. */
export const isWrite = (site: ts.Node): boolean => isAccess(site) || ts.isCallExpression(site);

export const isAccessorSite = (site: ts.Node): boolean => ts.isAccessor(site) || ts.isCallExpression(site);

/** Which of the project's definitions a member may stand for at run time. */
export class Dispatch {
  private readonly shapes: Shapes;

  constructor(
    private readonly symbols: Symbols,
    private readonly classes: Classes,
    private readonly index: WriteIndex,
  ) {
    this.shapes = new Shapes(symbols, (heir, base) => this.heirsOf(base).has(heir));
  }

  /** Overrides, implementations and writes, with the declaration itself where it gives a value. */
  readonly sitesOf = memoize((declaration: ts.Node) => this.matching(declaration, () => true));
  readonly accessorsOf = memoize((declaration: ts.Node) => this.matching(declaration, isAccessorSite));
  readonly writesOf = memoize((declaration: ts.Node) => this.matching(declaration, isWrite));

  private matching(declaration: ts.Node, isWanted: (site: ts.Node) => boolean): readonly ts.Node[] {
    const own = ts.isBinaryExpression(declaration) ? unwrap(declaration.left) : declaration;
    const name = siteName(own);
    const named = name === undefined ? [] : this.index.membersNamed(name);
    const isOwn = this.symbols.isInProject(own);
    if (named.length === 0) return isOwn && !ts.isTypeElement(own) && isWanted(own) ? [own] : [];
    const holder = this.holderOf(own);
    const isCallbackOption =
      !!holder &&
      (ts.isTypeLiteralNode(holder) || (ts.isPropertySignature(own) && !this.isImplemented(holder)));
    const inherited = once(() => new Set(holder ? this.inheritedSites(holder, name!) : []));
    return named.filter(isWanted).filter((site) => {
      if (site === own) return true;
      if (name!.startsWith('@') && this.haveOtherKeys(site, own)) return false;
      if (isWrite(site)) return this.writesTo(site, own);
      if (!holder || ts.isObjectLiteralExpression(holder) || isStatic(site) !== isStatic(own)) return false;
      if (ts.isObjectLiteralExpression(site.parent)) {
        // Options that are written into one call are that call's alone.
        if (isCallbackOption && passedTo(site.parent)) return false;
        if (this.holderOf(site) === site.parent) return isOwn && this.shapes.fits(site, holder);
      }
      return inherited().has(site) || (isOwn && this.shapes.fits(site, holder));
    });
  }

  /** The members of this name that a class or constructor function defines itself, static ones aside. */
  ownSites(holder: ts.Node, name: string): ts.Node[] {
    return this.sitesByHolder(name).get(holder) ?? [];
  }

  /** The nearest definitions up the chain of a class or constructor function. */
  lookUp(holder: ts.Node, name: string): ts.Node[] {
    const seen = new Set<ts.Node>();
    for (
      let link: ts.Node | undefined = holder;
      link && !seen.has(link);
      link = this.classes.declared(link).parent?.declaration
    ) {
      seen.add(link);
      const sites = this.ownSites(link, name);
      if (sites.length > 0) return sites;
    }
    return [];
  }

  private readonly sitesByHolder = memoize((name: string) => {
    const groups = new Map<ts.Node | undefined, ts.Node[]>();
    for (const site of this.index.membersNamed(name))
      if (!isStatic(site)) addTo(groups, this.holderOf(site), site);
    return groups;
  });

  /** The class, constructor function, interface or literal that a definition belongs to. */
  readonly holderOf: (site: ts.Node) => ts.Node | undefined = memoize(
    (site: ts.Node): ts.Node | undefined => {
      if (isWrite(site)) {
        const object = objectOf(site);
        if (object.kind === ts.SyntaxKind.ThisKeyword) return this.classOfThis(thisContainerOf(object));
        const owner = prototypeOwner(object);
        return owner && this.classes.declarationAt(owner);
      }
      if (ts.isParameter(site)) return site.parent.parent;
      const { parent } = site;
      if (!parent || !ts.isObjectLiteralExpression(parent)) return parent;
      // `A.prototype = { … }` and `Object.assign(A.prototype, { … })`
      const use = outermost(parent).parent;
      const passed = passedTo(parent);
      const mixedInto =
        passed && dottedName(passed.call.expression) === 'Object.assign' && passed.call.arguments?.[0];
      const owner = ts.isBinaryExpression(use)
        ? prototypeOwner(use.left)
        : mixedInto
          ? prototypeOwner(mixedInto)
          : undefined;
      return (owner && this.classes.declarationAt(owner)) ?? parent;
    },
  );

  /** What `this` is an instance of, inside a method, constructor or field. */
  classOfThis(container: ts.Node | undefined): ts.Node | undefined {
    if (!container || ts.isClassLike(container)) return container;
    if (isStatic(container) || ts.isClassStaticBlockDeclaration(container)) return undefined;
    if (ts.isConstructorDeclaration(container)) return ownerOf(container);
    if (!ts.isFunctionExpression(container))
      return ts.isFunctionDeclaration(container) ? container : this.holderOf(container);
    const use = outermost(container).parent;
    if (ts.isPropertyAssignment(use)) return this.holderOf(use);
    return (ts.isBinaryExpression(use) && isAccess(use.left) && this.holderOf(use.left)) || container;
  }

  /** The outside method that a signature only gives new types, as the interface of a typed event emitter does. */
  readonly retypedBy = memoize((declaration: ts.Node): readonly ts.Node[] => {
    const { symbols } = this;
    const holder = declaration.parent;
    if (
      !ts.isMethodSignature(declaration) ||
      !ts.isInterfaceDeclaration(holder) ||
      !symbols.isInProject(holder)
    )
      return [];
    const type = symbols.typeAt(holder);
    const bases = type.isClassOrInterface() ? symbols.checker.getBaseTypes(type) : [];
    const inherited = bases
      .filter((base) => base.symbol?.flags & ts.SymbolFlags.Class)
      .flatMap((base) => symbols.declarationsIn(base, siteName(declaration) ?? ''));
    return inherited.filter((node) => !symbols.isInProject(node));
  });

  /** The class, or a subclass of it, says that it extends or implements `base`. */
  isDeclaredHeir(heir: ts.Node, base: ts.Node): boolean {
    const heirs = this.heirsOf(base);
    return heir === base || heirs.has(heir) || [...this.heirsOf(heir)].some((each) => heirs.has(each));
  }

  /** `[Hash.symbol]` and `[Equal.symbol]` are indexed under one name. */
  private haveOtherKeys(...sites: [ts.Node, ts.Node]): boolean {
    const [first, second] = sites.map((site) => {
      const { name } = site as ts.NamedDeclaration;
      const type = name && ts.isComputedPropertyName(name) ? this.symbols.typeAt(name.expression) : undefined;
      return type && type.flags & ts.TypeFlags.UniqueESSymbol ? type : undefined;
    });
    return !!first && !!second && first !== second;
  }

  private readonly isImplemented = memoize((holder: ts.Node): boolean =>
    [...this.heirsOf(holder)].some(ts.isClassLike),
  );

  private inheritedSites(holder: ts.Node, name: string): ts.Node[] {
    return [holder, ...this.heirsOf(holder)].flatMap((heir) =>
      ts.isClassLike(heir) || isFunction(heir)
        ? [
            ...this.lookUp(heir, name),
            ...(ts.isClassLike(heir)
              ? heir.members.filter((member) => isStatic(member) && declaredName(member) === name)
              : []),
          ]
        : this.ownSites(heir, name),
    );
  }

  /** Everything that extends or implements a class or interface, directly or not. */
  private readonly heirsOf = memoize((holder: ts.Node): ReadonlySet<ts.Node> => {
    const heirs = new Set(this.directHeirs().get(holder));
    for (const heir of heirs) for (const next of this.directHeirs().get(heir) ?? []) heirs.add(next);
    return heirs;
  });

  private readonly directHeirs = once(() => {
    const heirs = new Map<ts.Node, ts.Node[]>();
    for (const heir of this.index.collect('heirs')) {
      for (const reference of heir.heritageClauses?.flatMap(({ types }) => [...types]) ?? []) {
        for (const base of this.basesAt(reference)) addTo(heirs, base, heir);
      }
    }
    for (const [heir, expression] of this.classes.prototypeBases()) {
      const base = this.classes.declarationAt(expression);
      if (base) addTo(heirs, base, heir);
    }
    return heirs;
  });

  private basesAt(reference: ts.ExpressionWithTypeArguments): readonly ts.Node[] {
    const { symbols } = this;
    const named = symbols.symbolAt(reference.expression);
    const symbol =
      named && named.flags & ts.SymbolFlags.Alias ? symbols.checker.getAliasedSymbol(named) : named;
    if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
      return symbol.declarations ?? [];
    const type = symbols.typeAt(reference);
    return (type.isIntersection() ? type.types : [type]).flatMap((part) => part.symbol?.declarations ?? []);
  }

  private writesTo(write: ts.Node, declaration: ts.Node): boolean {
    const holder = this.holderOf(declaration);
    const targets = this.targetsOf(write);
    if (targets.includes(declaration)) return true;
    const isMethod = ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration);
    if (isMethod && !this.mayStoreFunction(write)) return false;
    const writtenHolder = this.holderOf(write);
    const holders = [writtenHolder, ...targets.map(this.holderOf)].filter((each) => each !== undefined);
    // An object of unknown type may be any of the project's.
    if (holders.length === 0)
      return targets.length === 0 && this.symbols.isInProject(declaration) && this.isOnUntyped(write);
    if (!holder) return false;
    return holders.some(
      (other) =>
        other === holder ||
        this.heirsOf(holder).has(other) ||
        this.heirsOf(other).has(holder) ||
        (isShape(other) &&
          this.symbols.isInProject(declaration) &&
          !isShape(holder) &&
          this.shapes.fits(declaration, other)),
    );
  }

  private isOnUntyped(write: ts.Node): boolean {
    const type = this.symbols.typeAt(objectOf(write));
    return (
      (type.flags &
        (ts.TypeFlags.Any |
          ts.TypeFlags.Unknown |
          ts.TypeFlags.NonPrimitive |
          ts.TypeFlags.TypeParameter)) !==
      0
    );
  }

  private mayStoreFunction(write: ts.Node): boolean {
    const value = assignmentTo(write)?.right;
    if (!value || isFunction(unwrap(value))) return true;
    const type = this.symbols.typeAt(value).getNonNullableType();
    return (type.flags & ts.TypeFlags.Any) !== 0 || type.getCallSignatures().length > 0;
  }

  private readonly targetsOf = memoize((write: ts.Node): readonly ts.Node[] => {
    const step = isAccess(write)
      ? this.symbols.stepOf(write)
      : this.symbols.memberOf(objectOf(write), siteName(write)!);
    const declarations = 'declarations' in step ? step.declarations : [];
    return declarations.map((node) => (ts.isBinaryExpression(node) ? unwrap(node.left) : node));
  });
}

const objectOf = (write: ts.Node): ts.Expression =>
  unwrap(isAccess(write) ? write.expression : (write as ts.CallExpression).arguments[0]!);

export function siteName(site: ts.Node): string | undefined {
  if (isAccess(site)) return accessedName(site);
  return ts.isCallExpression(site) ? site.arguments[1] && literalKey(site.arguments[1]) : declaredName(site);
}

/** `this.name = …`, directly in a constructor or constructor function. */
export function isInitialisation(site: ts.Node, holder: ts.Node | undefined): boolean {
  if (!isAccess(site) || !assignmentTo(site) || unwrap(site.expression).kind !== ts.SyntaxKind.ThisKeyword)
    return false;
  const container = ts.findAncestor(site, isFunction);
  return !!container && ownerOf(container) === holder;
}
