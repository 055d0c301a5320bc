// Questions about static types: can it be a promise, does iterating it run code, is it a primitive.

import { ts } from 'ts-morph';
import { get, type MemberStep } from '../model/path.js';
import { memoize } from '../../maps.js';
import type { Symbols } from './symbols.js';
import { unlessTooDeep } from '../../syntax/internals.js';

const { TypeFlags } = ts;
const PRIMITIVE =
  TypeFlags.StringLike |
  TypeFlags.NumberLike |
  TypeFlags.BigIntLike |
  TypeFlags.BooleanLike |
  TypeFlags.ESSymbolLike |
  TypeFlags.Null |
  TypeFlags.VoidLike |
  TypeFlags.Never;
const NULLISH = TypeFlags.Null | TypeFlags.VoidLike;
const UNTYPED = TypeFlags.Any | TypeFlags.Unknown;

/** Platform types whose iteration runs code that may be the project's, or reads from outside. */
const LAZY_ITERABLE =
  /^(?:Async)?(?:Iterable|Iterator|IterableIterator|IteratorObject|Generator)$|Stream|^Readable|^Dir$/;

export type Thenable = 'yes' | 'no' | 'maybe';

/** What static types rule out. They are trusted for that, but never for which errors a call throws. */
export class Types {
  constructor(private readonly symbols: Symbols) {}

  /** The members of a union, with type parameters replaced by their constraints. */
  partsOf(type: ts.Type): readonly ts.Type[] {
    const bound =
      type.flags & TypeFlags.Instantiable ? this.symbols.checker.getBaseConstraintOfType(type) : type;
    if (!bound) return [this.symbols.checker.getUnknownType()];
    return bound.isUnion() ? bound.types : [bound];
  }

  readonly thenable = memoize((type: ts.Type): Thenable => {
    const kinds = this.partsOf(type).map((part): Thenable => {
      if (part.flags & PRIMITIVE) return 'no';
      if (part.flags & (UNTYPED | TypeFlags.NonPrimitive) || part.symbol?.name === 'Object') return 'maybe';
      if (part.getProperty('then')) return 'yes';
      const isEmpty =
        part.symbol?.name === '__type' && part.getProperties().length + part.getCallSignatures().length === 0;
      return isEmpty && !part.getStringIndexType() ? 'maybe' : 'no';
    });
    return kinds.includes('yes') ? 'yes' : kinds.includes('maybe') ? 'maybe' : 'no';
  });

  /** Not even `void`, which an async function's promise may be typed as. */
  holdsNoPromise(type: ts.Type): boolean {
    return this.thenable(type) === 'no' && !this.partsOf(type).some((part) => part.flags & TypeFlags.Void);
  }

  /** An array, string or other platform collection. */
  readonly iteratesQuietly = memoize((type: ts.Type): boolean =>
    this.partsOf(type).every((part) => {
      if (part.flags & PRIMITIVE || this.symbols.checker.isTupleType(part)) return true;
      if (part.isIntersection()) return part.types.some(this.iteratesQuietly);
      const declarations = this.symbols.declarationsIn(part, '@iterator');
      return (
        declarations.length > 0 &&
        declarations.every((node) => {
          const holder =
            ts.isInterfaceDeclaration(node.parent) || ts.isClassLike(node.parent)
              ? node.parent.name?.text
              : '';
          return (
            !this.symbols.hasSource(node) &&
            this.symbols.outsideValue(node).platform &&
            !LAZY_ITERABLE.test(holder ?? '')
          );
        })
      );
    }),
  );

  /** The iterator methods of a type, if it is a class of the project's that has any. */
  ownIterators(type: ts.Type): MemberStep[] {
    const steps = ['@iterator', '@asyncIterator'].map((name) =>
      get(name, this.symbols.declarationsIn(type, name)),
    );
    const defined = steps.filter(({ declarations }) => declarations.length > 0);
    const isOwn = (node: ts.Node): boolean => this.symbols.hasSource(node) && !ts.isTypeElement(node);
    return defined.every(({ declarations }) => declarations.every(isOwn)) ? defined : [];
  }

  isLazyIterable(type: ts.Type): boolean {
    return this.partsOf(type).some((part) =>
      /^(?:Async)?(?:Iterable|Iterator|Generator)/.test(part.symbol?.name ?? ''),
    );
  }

  isAsyncIterable(type: ts.Type): boolean {
    return this.partsOf(type).every((part) => this.symbols.declarationsIn(part, '@asyncIterator').length > 0);
  }

  isUntyped(type: ts.Type): boolean {
    return this.partsOf(type).some((part) => part.flags & UNTYPED);
  }

  /** Nearly any object fits it: `any`, `object`, `{}`, `T`, `Record<string, any>`. */
  readonly isLoose = memoize((type: ts.Type): boolean => this.partsOf(type).some(this.isLoosePart));

  /** It requires no member. */
  readonly isWeak = memoize((type: ts.Type): boolean =>
    this.partsOf(type).every(
      (part) =>
        part.flags & PRIMITIVE || part.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional),
    ),
  );

  private readonly isLoosePart = (part: ts.Type): boolean =>
    !(part.flags & PRIMITIVE) &&
    part.getProperties().length + part.getCallSignatures().length === 0 &&
    ((part.getStringIndexType()?.flags ?? UNTYPED) & UNTYPED) !== 0;

  /**
   * An object of the second type fits the first, and not just because that asks for nothing. It goes by the names of
   * members, since the checker's own comparison can take seconds.
   */
  readonly admits = memoize((expected: ts.Type) =>
    memoize((given: ts.Type): boolean => {
      const objectsIn = (type: ts.Type): ts.Type[] =>
        this.partsOf(type).filter((part) => !(part.flags & PRIMITIVE) && !this.isLoosePart(part));
      return objectsIn(given).some((part) => objectsIn(expected).some((place) => this.fits(part, place)));
    }),
  );

  private fits(given: ts.Type, expected: ts.Type): boolean {
    const { checker } = this.symbols;
    if (checker.isArrayLikeType(given) || checker.isArrayLikeType(expected)) {
      const [item, place] = [given, expected].map((each) =>
        checker.isArrayLikeType(each) ? each.getNumberIndexType() : undefined,
      );
      if (!item || !place)
        return (
          !!item &&
          expected.getProperties().every(({ name }) => name.startsWith('__@') || given.getProperty(name))
        );
      return (
        item === place ||
        !!(item.flags & TypeFlags.Never) ||
        this.isLoose(item) ||
        this.isLoose(place) ||
        this.isPrimitive(item) === this.isPrimitive(place)
      );
    }
    const wanted = expected.getProperties();
    const has = ({ name }: ts.Symbol): boolean => name.startsWith('__') || !!given.getProperty(name);
    if (expected.getCallSignatures().length > 0) return given.getCallSignatures().length > 0;
    // A dictionary
    if (wanted.length === 0) return !!given.getStringIndexType() || given.getProperties().length === 0;
    return wanted.every((each) => each.flags & ts.SymbolFlags.Optional || has(each)) && wanted.some(has);
  }

  isPrimitive(type: ts.Type): boolean {
    return this.partsOf(type).every((part) => part.flags & PRIMITIVE);
  }

  mayBeUndefined(type: ts.Type): boolean {
    return this.partsOf(type).some((part) => part.flags & (NULLISH | UNTYPED));
  }

  /** `string`, `number`, `boolean`, `bigint`, `symbol` or `nullish`. */
  primitiveName(part: ts.Type): string | undefined {
    if (part.flags & TypeFlags.StringLike) return 'string';
    if (part.flags & TypeFlags.NumberLike) return 'number';
    if (part.flags & TypeFlags.BooleanLike) return 'boolean';
    if (part.flags & TypeFlags.BigIntLike) return 'bigint';
    if (part.flags & TypeFlags.ESSymbolLike) return 'symbol';
    return part.flags & (NULLISH | TypeFlags.Never) ? 'nullish' : undefined;
  }

  /** Strings, numbers and booleans, in arrays and objects that cannot hold themselves. */
  readonly isPlainData = memoize((type: ts.Type): boolean => this.holdsOnlyData(type, []));

  private holdsOnlyData(type: ts.Type, ancestors: readonly ts.Type[]): boolean {
    const { checker } = this.symbols;
    return this.partsOf(type).every((part) => {
      const primitive = this.primitiveName(part);
      if (primitive) return primitive !== 'bigint' && primitive !== 'symbol';
      if (!(part.flags & TypeFlags.Object) || ancestors.includes(part) || ancestors.length > 5) return false;
      const holdsPlain = (held: ts.Type): boolean => this.holdsOnlyData(held, [...ancestors, part]);
      if (checker.isArrayType(part) || checker.isTupleType(part)) {
        return checker.getTypeArguments(part as ts.TypeReference).every(holdsPlain);
      }
      const held = [
        ...part
          .getProperties()
          .map((property) =>
            property.flags & ts.SymbolFlags.Accessor ? undefined : checker.getTypeOfSymbol(property),
          ),
        ...checker.getIndexInfosOfType(part).map((info) => info.type),
      ];
      return (
        held.length > 0 &&
        part.getCallSignatures().length === 0 &&
        held.every((each) => each && holdsPlain(each))
      );
    });
  }

  /** The return type as written, which costs no inference. */
  annotatedReturn(declaration: ts.SignatureDeclaration): ts.Type | undefined {
    return declaration.type && this.inferredReturn(declaration);
  }

  inferredReturn(declaration: ts.SignatureDeclaration): ts.Type {
    const { checker } = this.symbols;
    return (
      unlessTooDeep(() => checker.getSignatureFromDeclaration(declaration)?.getReturnType()) ??
      checker.getAnyType()
    );
  }
}
