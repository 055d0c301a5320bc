// Describes a call's arguments for the package: literals as they are, and anything else by its static type.
// This is what lets an absent option skip a branch, and what silences `if (typeof text !== 'string') throw …`.

import { ts } from 'ts-morph';
import { constantAt, NOT_CONSTANT } from '../../../lookup/constants.js';
import type { Lookup } from '../../../lookup/lookup.js';
import { unlessTooDeep } from '../../../../syntax/internals.js';
import { isFunction, memberName, unwrap } from '../../../../syntax/nodes.js';
import { get, ITERATE } from '../../../model/path.js';
import { derived, itemAt, nodeValue, type Value } from '../../../model/values.js';
import type { AccessStep, ValueShape, ShapeUnion } from '../../../../packages/question.js';

const MAX_DEPTH = 2;
const MAX_LITERAL_DEPTH = 5;
const MAX_MEMBERS = 40;
const MAX_UNION = 8;
/** Objects described for one call. A syntax tree's types would else give millions. */
const MAX_DESCRIBED = 150;
const MAX_TEXT = 200;

const ANY: ShapeUnion = [{ is: 'unknown' }];
const MISSING: ValueShape = { is: 'constant' };
const PLATFORM_CLASSES =
  /^(?:Date|RegExp|(?:Weak)?(?:Map|Set)|Buffer|\w+\d+(?:Clamped)?Array|ArrayBuffer|URL|URLSearchParams|AbortSignal)$/;

type SeededArguments = { items: ShapeUnion[]; more?: ShapeUnion };

export class ArgumentShapes {
  /** The project's values that a report can point back at. */
  readonly refs: Value[] = [];
  /** An argument has a getter of the project's, which the package may run. */
  hasAccessors = false;
  private described = 0;

  constructor(
    private readonly lookup: Lookup,
    /** How a value was made by the module that is being asked, if it was. */
    private readonly movesTo: (node: ts.Expression) => AccessStep[] | undefined,
  ) {}

  /** `callee` is where its parameters are declared, for arguments that cannot be seen from here. */
  ofArguments(list: Value, callee: readonly ts.Node[]): SeededArguments {
    const { symbols } = this.lookup;
    if (list.kind === 'list') {
      const items = list.items.map((item) => (item.kind === 'node' ? this.ofNode(item.node, 0) : ANY));
      const spread =
        list.tail?.kind === 'node' ? symbols.typeAt(list.tail.node).getNumberIndexType() : undefined;
      return {
        items,
        more: list.tail && (spread ? this.ofType(spread, derived(list.tail, [ITERATE]), 1) : ANY),
      };
    }
    const [signature, overload] = callee[0] ? symbols.typeAt(callee[0]).getCallSignatures() : [];
    const declared = signature && !overload ? signature.parameters : [];
    const items = declared
      .filter(({ valueDeclaration: node }) => !(node && ts.isParameter(node) && node.dotDotDotToken))
      .map((parameter, index) => [
        ...this.ofType(symbols.checker.getTypeOfSymbol(parameter), itemAt(list, index), 0),
        ...(isOptional(parameter) ? [MISSING] : []),
      ]);
    return { items, more: signature && !overload && items.length === declared.length ? undefined : ANY };
  }

  private refTo(value: Value): number {
    return this.refs.push(value) - 1;
  }

  private ofNode(written: ts.Node, depth: number): ShapeUnion {
    const { symbols, types } = this.lookup;
    const node = unwrap(written as ts.Expression);
    if (isFunction(node)) return [{ is: 'function', ref: this.refTo(nodeValue(node)) }];
    const isComposite = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
    const constant = isComposite ? NOT_CONSTANT : constantAt(symbols, node);
    if (isStorable(constant)) return [{ is: 'constant', value: constant }];
    const literal = isComposite && depth < MAX_LITERAL_DEPTH ? this.ofLiteral(node, depth + 1) : undefined;
    if (literal) return [literal];
    const accessPath = depth < MAX_LITERAL_DEPTH && !isComposite ? this.movesTo(node) : undefined;
    const own = symbols.typeAt(node);
    if (accessPath && !types.isPrimitive(own)) return [{ is: 'made', accessPath }];
    // An untyped argument is taken to be what the declarations ask for.
    const expected =
      own.flags & ts.TypeFlags.Any
        ? unlessTooDeep(() => symbols.checker.getContextualType(written as ts.Expression))
        : undefined;
    return this.ofType(expected ?? own, nodeValue(node), Math.min(depth, 1));
  }

  private ofLiteral(
    node: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression,
    depth: number,
  ): ValueShape | undefined {
    if (ts.isArrayLiteralExpression(node)) {
      const isPlain = node.elements.length <= MAX_MEMBERS && !node.elements.some(ts.isSpreadElement);
      return isPlain
        ? { is: 'array', items: node.elements.map((element) => this.ofNode(element, depth)) }
        : undefined;
    }
    const isPlain = ({ name, kind }: ts.ObjectLiteralElement): boolean =>
      !!name &&
      !ts.isComputedPropertyName(name) &&
      kind !== ts.SyntaxKind.GetAccessor &&
      kind !== ts.SyntaxKind.SetAccessor;
    if (node.properties.length > MAX_MEMBERS || !node.properties.every(isPlain)) return undefined;
    const members = node.properties.map((member): [string, ShapeUnion] => [
      memberName(member.name!)!,
      this.ofNode(
        ts.isPropertyAssignment(member) ? member.initializer : isFunction(member) ? member : member.name!,
        depth,
      ),
    ]);
    return { is: 'object', members };
  }

  private ofType(type: ts.Type, value: Value, depth: number): ShapeUnion {
    const parts = this.lookup.types.partsOf(type);
    const isWide = parts.filter(({ flags }) => flags & ts.TypeFlags.Object).length > MAX_UNION;
    const shapes = parts.map((part) =>
      this.ofPart(part, value, isWide ? Infinity : depth, parts.length <= MAX_UNION),
    );
    return [...new Map(shapes.flat().map((shape) => [JSON.stringify(shape), shape])).values()];
  }

  private ofPart(type: ts.Type, value: Value, depth: number, keepsLiterals: boolean): ShapeUnion {
    const { symbols, types } = this.lookup;
    const { checker } = symbols;
    if (type.flags & ts.TypeFlags.BooleanLike)
      return [true, false]
        .filter((each) => checker.typeToString(type) !== `${!each}`)
        .map((each) => ({ is: 'constant', value: each }));
    if (keepsLiterals && (type.isStringLiteral() || type.isNumberLiteral()) && isStorable(type.value))
      return [{ is: 'constant', value: type.value }];
    const branded = type.isIntersection() ? type.types.find((part) => types.primitiveName(part)) : type;
    const primitive = branded && types.primitiveName(branded);
    if (primitive === 'nullish')
      return type.flags & ts.TypeFlags.Never
        ? ANY
        : [type.flags & ts.TypeFlags.Null ? { is: 'constant', value: null } : MISSING];
    if (primitive) return [{ is: primitive as 'string' }];
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
      return type.flags & ts.TypeFlags.NonPrimitive
        ? [{ is: 'object', members: [], others: 'unknown' }]
        : ANY;
    if (type.getCallSignatures().length > 0) return [{ is: 'function', ref: this.refTo(value) }];
    if (type.getConstructSignatures().length > 0 || type.symbol?.name === 'Function') return ANY;
    if (types.thenable(type) === 'yes') return [{ is: 'promise', ref: this.refTo(value) }];
    const declaration = type.symbol?.declarations?.[0];
    const isPlatform =
      !!declaration && !symbols.hasSource(declaration) && symbols.outsideValue(declaration).platform;
    const className = type.symbol?.name.replace(/^Readonly/, '');
    if (isPlatform && PLATFORM_CLASSES.test(className)) return [{ is: 'instance', of: className }];
    if (depth > MAX_DEPTH || this.described++ >= MAX_DESCRIBED)
      return [{ is: types.isPlainData(type) ? 'data' : 'unknown' }];
    const element = checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
    if (element)
      return [{ is: 'array', items: [], more: this.ofType(element, derived(value, [ITERATE]), depth + 1) }];
    const isForeign =
      !!declaration &&
      !symbols.hasSource(declaration) &&
      (ts.isClassLike(declaration) || (isPlatform && ts.isInterfaceDeclaration(declaration)));
    return this.ofObject(type, value, depth, isForeign);
  }

  private ofObject(type: ts.Type, value: Value, depth: number, isForeign: boolean): ShapeUnion {
    const { symbols, types } = this.lookup;
    const properties = type.getProperties();
    const indexed = symbols.checker.getIndexInfosOfType(type).map((info) => info.type);
    // `{}` admits nearly anything.
    if (properties.length + indexed.length === 0 && !(type.symbol?.flags & ts.SymbolFlags.ObjectLiteral))
      return ANY;
    const isListed =
      !isForeign &&
      properties.length <= MAX_MEMBERS &&
      !properties.some(({ name }) => name.startsWith('__@'));
    this.hasAccessors ||= properties.some(
      ({ flags, valueDeclaration }) =>
        flags & ts.SymbolFlags.Accessor && valueDeclaration && symbols.hasSource(valueDeclaration),
    );
    const members = (isListed ? properties : []).map((property): [string, ShapeUnion] => {
      const held = derived(value, [get(property.name, symbols.declarationsIn(type, property.name))]);
      const shapes = this.ofType(symbols.checker.getTypeOfSymbol(property), held, depth + 1);
      return [property.name, isOptional(property) ? [...shapes, MISSING] : shapes];
    });
    const isData =
      isListed &&
      !(type.symbol?.flags & ts.SymbolFlags.Class) &&
      indexed.every((each) => types.isPlainData(each));
    const isError = !!type.getProperty('stack') && !!type.getProperty('message');
    return [
      {
        is: 'object',
        members,
        others: isData ? 'data' : 'unknown',
        ref: isError ? this.refTo(value) : undefined,
      },
    ];
  }
}

function isOptional({ flags, valueDeclaration }: ts.Symbol): boolean {
  return (
    !!(flags & ts.SymbolFlags.Optional) ||
    !!(valueDeclaration as ts.ParameterDeclaration | undefined)?.questionToken
  );
}

/** It survives being written as JSON. */
function isStorable(value: unknown): value is string | number | boolean | null | undefined {
  if (typeof value === 'string') return value.length <= MAX_TEXT;
  return value === null || value === undefined || typeof value === 'boolean' || Number.isFinite(value);
}
