// Which objects each expression of the project may hold: one pass over the syntax, joined by a fixed point.
// It tells no calls of a function apart and ignores the order of statements, so its sets err on the large side.

import { ts } from 'ts-morph';
import { isJavaScript } from '../../../files/paths.js';
import { addTo, memoize, once } from '../../../maps.js';
import { baseExpressionOf, ownerOf, parametersOf, thisContainerOf } from '../../../syntax/function-shape.js';
import { isWritten } from '../../../syntax/internals.js';
import {
  assignmentTo,
  callTo,
  dottedName,
  hasBody,
  isAccess,
  isAssignment,
  isFunction,
  isInvocationNode,
  isStatic,
  memberName,
  requiredModule,
  scopeOf,
  unwrap,
  walk,
  type Access,
  type Invocation,
} from '../../../syntax/nodes.js';
import { outside, type Outside, type Value, type ValueOf } from '../../model/values.js';
import { initialValueOf } from '../outside-callees.js';
import { memberValue, platformValue } from '../outside-names.js';
import { functionOf } from '../sites.js';
import type { Symbols } from '../symbols.js';
import type { VariableWrites } from '../variable-writes.js';
import { CallGraph } from './calls.js';
import { Heap, PointsToSet, withBases, type AbstractObject } from './heap.js';
import { setPrototypes } from './reflection.js';
import { BUILTINS } from '../../../knowledge/builtins/table.js';

const { SyntaxKind } = ts;
/** Every name that leads to one in the builtins table: `fs`, `Array.prototype`, `Object.freeze`. */
const PLATFORM_NAMES = once(
  () =>
    new Set(
      Object.keys(BUILTINS).flatMap((name) => [
        name,
        name.replace(/\.[^.]*$/, ''),
        name.replace(/#.*/, '.prototype'),
      ]),
    ),
);

export class PointsTo {
  readonly heap: Heap = new Heap((object) => this.calls.lose(object));
  readonly calls: CallGraph = new CallGraph(this);
  /** For each expression and declaration that may hold an object. */
  readonly sets = new Map<ts.Node, PointsToSet>();
  private readonly objects = new Map<ts.Node, AbstractObject>();
  private readonly thrown = new PointsToSet();
  private readonly outsideSets = new Map<string, PointsToSet>();

  constructor(
    readonly symbols: Symbols,
    readonly writes: VariableWrites,
    files: readonly ts.SourceFile[],
  ) {
    for (const file of files) walk(file, (node) => this.visit(node));
    this.heap.solve();
    this.calls.addOutsideCallers();
    this.heap.spreadEscapes();
  }

  /** The object that a literal, function, class or call makes. */
  objectAt(node: ts.Node): AbstractObject | undefined {
    return this.objects.get(node);
  }

  allocate(kind: AbstractObject['kind'], node: ts.Node, into = this.setOf(node)): AbstractObject {
    const object = this.heap.create(kind, node, into);
    if (!this.objects.has(node)) this.objects.set(node, object);
    return object;
  }

  /** Undefined where the syntax shows a primitive. */
  setOf(written: ts.Node | undefined): PointsToSet | undefined {
    if (!written) return undefined;
    const node = unwrap(written as ts.Expression);
    if (ts.isIdentifier(node)) return this.setOfName(node);
    if (node.kind === SyntaxKind.ThisKeyword || node.kind === SyntaxKind.SuperKeyword)
      return this.setOfThis(node);
    return mayBeObject(node) ? this.own(node) : undefined;
  }

  own(node: ts.Node): PointsToSet {
    let set = this.sets.get(node);
    if (!set) this.sets.set(node, (set = new PointsToSet()));
    return set;
  }

  /** What `this` is in a function, or in the instance members of a class. */
  readonly receiverOf = memoize<ts.Node, PointsToSet>(() => new PointsToSet());
  readonly resultOf = memoize<ts.Node, PointsToSet>(() => new PointsToSet());

  /** It stands for the prototype too. */
  readonly instanceOf = memoize((owner: ts.Node): AbstractObject => {
    const instance = this.heap.create('instance', owner, this.receiverOf(owner));
    if (ts.isClassLike(owner)) return instance;
    const prototypes = this.heap.map(this.own(owner), (object) => this.heap.field(object, 'prototype'));
    this.heap.inherit(instance, prototypes, 'prototype');
    return instance;
  });

  /** Those of a class or constructor function, and of all that extend it. */
  instancesOf(owner: ts.Node): AbstractObject[] {
    const isMade = ts.isClassLike(owner) || hasBody(owner);
    return isMade ? (this.instancesByBase().get(owner) ?? []) : [];
  }

  private readonly instancesByBase = once(() => {
    const groups = new Map<ts.Node | undefined, AbstractObject[]>();
    for (const instance of this.heap.objects.filter(({ kind }) => kind === 'instance'))
      for (const { node } of withBases(instance, (how) => how === 'prototype')) addTo(groups, node, instance);
    return groups;
  });

  /** The platform's object of this name, if the project mentions it. */
  platformObject(name: string): AbstractObject | undefined {
    return this.outsideSets.get(name)?.objects[0];
  }

  /** `arguments`, which a rest parameter shares. */
  readonly argumentsOf = memoize((owner: ts.Node) => this.createList(owner, new PointsToSet()));

  createList(node: ts.Node, into: PointsToSet, className = 'Array'): AbstractObject {
    return Object.assign(this.allocate('list', node, into), { className });
  }

  /** `a.name`, or `a[key]` if there is no name. */
  read(objects: PointsToSet | undefined, name: string | undefined, into?: PointsToSet): PointsToSet {
    return this.heap.map(objects, (object) => this.memberOf(object, name), into);
  }

  memberOf(object: AbstractObject, name: string | undefined): PointsToSet {
    const { heap } = this;
    const { kind, node, origin } = object;
    if (name === undefined) return heap.contentsOf(object);
    const field = heap.field(object, name);
    if (kind === 'function' && name === 'prototype') heap.add(field, this.instanceOf(node!));
    else if (kind === 'outside' && !field.objects.some((each) => each.origin)) {
      const member = memberValue(origin!, name, []);
      const isNamed = origin!.platform && (PLATFORM_NAMES().has(member.name) || !member.name.includes('.'));
      heap.add(
        field,
        isNamed
          ? this.setOfOutside(member).objects[0]!
          : origin!.platform
            ? this.unlistedPartOf(object)
            : object,
      );
    }
    return field;
  }

  private readonly unlistedPartOf = memoize(({ origin }: AbstractObject) =>
    Object.assign(this.heap.create('given'), { origin }),
  );

  /** The name behind `a.name`, `a['name']` and `a[KEY]`, where the key is a constant. */
  keyOf(key: ts.Node): string | undefined {
    if (ts.isPropertyAccessExpression(key)) return key.name.text;
    if (ts.isElementAccessExpression(key)) return this.constantKey(key.argumentExpression);
    return ts.isComputedPropertyName(key) ? this.constantKey(key.expression) : memberName(key);
  }

  constantKey(written: ts.Expression): string | undefined {
    const key = unwrap(written);
    if (ts.isStringLiteralLike(key)) return key.text;
    if (ts.isPropertyAccessExpression(key))
      return dottedName(key.expression) === 'Symbol' ? `@${key.name.text}` : undefined;
    if (ts.isCallExpression(key) && dottedName(key.expression) === 'Symbol.for') return `@${key.getText()}`;
    const value = ts.isIdentifier(key) ? initialValueOf(this, key) : key;
    if (ts.isStringLiteralLike(value)) return value.text;
    const isSymbol =
      value !== key && ts.isCallExpression(value) && /^Symbol\b/.test(dottedName(value.expression) ?? '');
    return isSymbol ? `@${key.getText()}` : undefined;
  }

  private setOfName(name: ts.Identifier): PointsToSet | undefined {
    if (name.text === 'undefined') return undefined;
    const container = name.text === 'arguments' ? thisContainerOf(name) : undefined;
    if (container) return this.heap.setWith(this.argumentsOf(ownerOf(container)));
    return this.setOfValue(this.symbols.valueOf(name));
  }

  private setOfValue(value: Value): PointsToSet {
    if (value.kind === 'node') return this.own(value.node);
    if (value.kind === 'outside') return this.setOfOutside(value);
    if (value.kind === 'union') return this.setOfUnion(value);
    return this.setOfOutside(UNRESOLVED);
  }

  private readonly setOfUnion = memoize(({ members }: ValueOf<'union'>): PointsToSet => {
    const all = new PointsToSet();
    for (const member of members) this.heap.flow(this.setOfValue(member), all);
    return all;
  });

  private setOfOutside(named: Outside): PointsToSet {
    const origin =
      named.platform && /^(?:window|global|self)$/.test(named.name) ? platformValue('globalThis') : named;
    let set = this.outsideSets.get(origin.name);
    if (!set) {
      this.outsideSets.set(origin.name, (set = new PointsToSet()));
      this.heap.create('outside', undefined, set).origin = origin;
      // `globalThis.config = a`
      if (origin.platform && !origin.name.includes('.') && origin.name !== 'globalThis')
        this.heap.flow(
          this.heap.field(this.setOfOutside(platformValue('globalThis')).objects[0]!, origin.name),
          set,
        );
    }
    return set;
  }

  private setOfThis(keyword: ts.Node): PointsToSet | undefined {
    const container = thisContainerOf(keyword);
    if (!container || !ts.isClassLike(container.parent)) return container && this.receiverOf(container);
    const holder = container.parent;
    const isOfClass = isStatic(container) || ts.isClassStaticBlockDeclaration(container);
    if (keyword.kind === SyntaxKind.ThisKeyword)
      return isOfClass ? this.own(holder) : this.receiverOf(holder);
    return isOfClass || callTo(keyword) ? this.setOf(baseExpressionOf(holder)) : this.baseInstancesOf(holder);
  }

  private readonly baseInstancesOf = memoize((subtype: ts.ClassLikeDeclaration): PointsToSet => {
    const instances = new PointsToSet();
    this.heap.each(this.setOf(baseExpressionOf(subtype)), (base) => {
      if (base.kind !== 'function') this.heap.create('opaque', subtype, instances).origin = base.origin;
      else {
        this.heap.add(instances, this.instanceOf(base.node!));
        this.heap.flow(this.receiverOf(subtype), this.receiverOf(base.node!));
      }
    });
    return instances;
  });

  private visit(node: ts.Node): boolean {
    if (node.kind <= SyntaxKind.LastToken || ts.isInterfaceDeclaration(node) || ts.isImportDeclaration(node))
      return false;
    if (isFunction(node)) this.visitFunction(node);
    else if (isAccess(node)) this.visitAccess(node);
    else if (isInvocationNode(node)) this.visitCall(node);
    else if (ts.isBinaryExpression(node)) this.visitBinary(node);
    else if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node))
      this.visitVariable(node);
    else if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) this.visitLiteral(node);
    else if (ts.isArrayLiteralExpression(node)) this.visitList(node);
    else if (ts.isClassLike(node)) this.visitClass(node);
    else this.visitOther(node);
    return true;
  }

  private visitOther(node: ts.Node): void {
    const { heap } = this;
    const { expression } = node as ts.ReturnStatement;
    switch (node.kind) {
      case SyntaxKind.ReturnStatement:
        return heap.flow(this.setOf(expression), this.resultOf(scopeOf(node)));
      case SyntaxKind.YieldExpression: {
        const yielded = (node as ts.YieldExpression).asteriskToken
          ? heap.itemsOf(this.setOf(expression))
          : this.setOf(expression);
        return heap.each(this.resultOf(scopeOf(node)), (iterator) => heap.flow(yielded, iterator.elements));
      }
      case SyntaxKind.ThrowStatement:
        // Errors that are made on the spot are too many, and are plain.
        return heap.flow(ts.isNewExpression(expression!) ? undefined : this.setOf(expression), this.thrown);
      case SyntaxKind.ConditionalExpression:
        heap.flow(this.setOf((node as ts.ConditionalExpression).whenTrue), this.own(node));
        return heap.flow(this.setOf((node as ts.ConditionalExpression).whenFalse), this.own(node));
      // A promise stands for what it resolves to.
      case SyntaxKind.AwaitExpression:
      case SyntaxKind.ExportAssignment:
      case SyntaxKind.JsxExpression:
        return heap.flow(this.setOf(expression), this.own(node));
      case SyntaxKind.ForOfStatement: {
        const { initializer } = node as ts.ForOfStatement;
        const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0] : initializer;
        return target && this.assign(target, heap.itemsOf(this.setOf(expression)));
      }
      case SyntaxKind.EnumDeclaration:
        return void this.allocate('literal', node, this.own(node));
      case SyntaxKind.SourceFile:
      case SyntaxKind.ModuleDeclaration:
        return this.visitModule(node);
      case SyntaxKind.Decorator:
        return this.calls.decorate(node as ts.Decorator);
      case SyntaxKind.JsxOpeningElement:
      case SyntaxKind.JsxSelfClosingElement:
        return this.calls.render(node as ts.JsxOpeningLikeElement);
    }
  }

  private visitModule(node: ts.Node): void {
    const { heap, symbols } = this;
    const module = this.allocate('module', node, this.own(node));
    const { symbol } = node as { symbol?: ts.Symbol };
    for (const whole of symbol?.exports?.get(ts.InternalSymbolName.ExportEquals)?.declarations ?? [])
      heap.flow(this.own(whole), this.own(node));
    heap.eachField(module, (field, name) => {
      const exported = symbol && symbols.checker.tryGetMemberInModuleExports(name, symbol);
      heap.flow(
        exported
          ? this.setOfValue(symbols.valueOfSymbol(exported))
          : name === 'exports'
            ? this.own(node)
            : undefined,
        field,
      );
    });
  }

  private visitFunction(node: ts.FunctionLikeDeclaration): void {
    if (!node.body) return;
    if (!ts.isConstructorDeclaration(node)) this.allocate('function', node, this.own(node));
    if (!ts.isBlock(node.body)) this.heap.flow(this.setOf(node.body), this.resultOf(node));
    if (node.asteriskToken) this.heap.create('opaque', node, this.resultOf(node));
    this.calls.functions.push(node);
  }

  private visitClass(node: ts.ClassLikeDeclaration): void {
    const [statics, instance] = [this.allocate('function', node, this.own(node)), this.instanceOf(node)];
    const fields = parametersOf(node).filter((each) => ts.isParameterPropertyDeclaration(each, each.parent));
    for (const member of [...node.members, ...fields])
      this.define(isStatic(member) ? statics : instance, member);
    this.heap.add(this.heap.field(instance, 'constructor'), statics);
    if (!baseExpressionOf(node)) return;
    this.heap.inherit(statics, this.setOf(baseExpressionOf(node)), 'prototype');
    this.heap.inherit(instance, this.baseInstancesOf(node), 'prototype');
  }

  private visitLiteral(node: ts.ObjectLiteralExpression | ts.JsxAttributes): void {
    if (isWritten(node)) return;
    const object = this.allocate('literal', node, this.own(node));
    for (const member of node.properties) {
      if (ts.isSpreadAssignment(member) || ts.isJsxSpreadAttribute(member))
        this.heap.inherit(object, this.setOf(member.expression), 'spread');
      else if (ts.isPropertyAssignment(member) && memberName(member.name) === '__proto__')
        this.heap.inherit(object, this.setOf(member.initializer), 'prototype');
      else this.define(object, member);
    }
  }

  private define(object: AbstractObject, member: ts.NamedDeclaration): void {
    const { heap } = this;
    if (!member.name) return;
    const name = this.keyOf(member.name);
    addTo((object.definitions ??= new Map()), name ?? ANY_KEY, member);
    const value = ts.isShorthandPropertyAssignment(member)
      ? member.name
      : (member as ts.PropertyAssignment).initializer;
    const given = isFunction(member) || ts.isParameter(member) ? this.own(member) : this.setOf(value);
    if (!given) return;
    const field = name === undefined ? object.elements : heap.field(object, name);
    if (ts.isSetAccessor(member)) heap.flow(field, member.parameters[0] && this.own(member.parameters[0]));
    else heap.flow(ts.isGetAccessor(member) ? this.resultOf(member) : given, field);
    // In CommonJS, an import may resolve to the member itself.
    if (object.kind === 'literal' && isJavaScript(member.getSourceFile().fileName) && !ts.isAccessor(member))
      heap.flow(given, this.own(member));
    const method = object.kind === 'literal' && functionOf(member);
    if (method && !ts.isArrowFunction(method)) heap.add(this.receiverOf(method), object);
  }

  private visitList(node: ts.ArrayLiteralExpression): void {
    if (isWritten(node)) return;
    const { elements } = this.createList(node, this.own(node));
    for (const element of node.elements) {
      if (ts.isSpreadElement(element)) this.heap.itemsOf(this.setOf(element.expression), elements);
      else this.heap.flow(this.setOf(element), elements);
    }
  }

  private visitAccess(node: Access): void {
    if (!callTo(node) && assignmentTo(node)?.operatorToken.kind !== SyntaxKind.EqualsToken)
      this.read(this.setOf(node.expression), this.keyOf(node), this.own(node));
  }

  private visitCall(node: Invocation): void {
    const specifier = requiredModule(node) ?? importedModule(node);
    if (specifier) this.heap.flow(this.setOfValue(this.symbols.moduleAt(specifier)), this.own(node));
    else this.calls.add(node);
  }

  private visitBinary(node: ts.BinaryExpression): void {
    const { left, operatorToken, right } = node;
    if (!mayBeObject(node)) return;
    const values = this.setOf(right);
    this.heap.flow(values, this.own(node));
    if (isAssignment(node)) this.assign(left, values, right);
    if (
      ![SyntaxKind.EqualsToken, SyntaxKind.CommaToken, SyntaxKind.AmpersandAmpersandToken].includes(
        operatorToken.kind,
      )
    )
      this.heap.flow(this.setOf(left), this.own(node));
  }

  private visitVariable(node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement): void {
    const { heap } = this;
    const own = this.own(node);
    heap.flow(this.setOf(node.initializer), own);
    if (ts.isBindingElement(node)) {
      const key = node.propertyName ?? node.name;
      this.takePart(
        node.parent,
        this.own(node.parent.parent),
        node.dotDotDotToken ? node : key,
        !!node.dotDotDotToken,
        own,
      );
    } else if (ts.isParameter(node)) {
      if (node.dotDotDotToken) heap.add(own, this.argumentsOf(ownerOf(node.parent)));
    } else if (ts.isCatchClause(node.parent)) heap.flow(this.thrown, own);
    else if (node.flags & AMBIENT) this.allocate('opaque', node, own);
  }

  /** What one part of a pattern gets from the whole. */
  private takePart(
    pattern: ts.Node,
    whole: PointsToSet | undefined,
    key: ts.Node,
    isRest: boolean,
    into: PointsToSet,
  ): void {
    if (ts.isArrayBindingPattern(pattern) || ts.isArrayLiteralExpression(pattern))
      this.heap.itemsOf(whole, isRest ? this.createList(key, into).elements : into);
    else if (isRest) this.heap.inherit(this.allocate('literal', key, into), whole, 'spread');
    else this.read(whole, this.keyOf(key), into);
  }

  private assign(written: ts.Node, values: PointsToSet | undefined, value?: ts.Expression): void {
    const { heap } = this;
    const target = unwrap(written as ts.Expression);
    if (isAccess(target)) this.write(target, values, value);
    else if (ts.isObjectLiteralExpression(target) || ts.isArrayLiteralExpression(target)) {
      for (const part of ts.isArrayLiteralExpression(target) ? target.elements : target.properties) {
        const isRest = ts.isSpreadElement(part) || ts.isSpreadAssignment(part);
        const inner = isRest
          ? part.expression
          : ts.isPropertyAssignment(part)
            ? part.initializer
            : ts.isShorthandPropertyAssignment(part)
              ? part.name
              : part;
        const taken = new PointsToSet();
        this.takePart(target, values, (part as ts.PropertyAssignment).name ?? part, isRest, taken);
        heap.flow(this.setOf((part as ts.ShorthandPropertyAssignment).objectAssignmentInitializer), taken);
        this.assign(isAssignment(inner) ? inner.left : inner, taken);
      }
    } else heap.flow(values, this.setOf(target));
  }

  private write(target: Access, values: PointsToSet | undefined, value: ts.Expression | undefined): void {
    const { heap } = this;
    const [objects, name] = [this.setOf(target.expression), this.keyOf(target)];
    const key = ts.isElementAccessExpression(target) ? target.argumentExpression : undefined;
    const source = key && name === undefined && value ? sourceOfCopy(key, value) : undefined;
    const sources = this.setOf(source);
    // In JavaScript the target may be a declaration.
    heap.flow(values, this.own(target));
    if (sources)
      heap.mutate(objects, { kind: 'merge', site: target, target: target.expression, source, sources });
    else if (name === '__proto__') setPrototypes(heap, objects, values, target, target.expression);
    else if (values || name === undefined)
      heap.mutate(objects, {
        kind: 'write',
        site: target,
        target: target.expression,
        name,
        key,
        value,
        values,
      });
  }
}

/** The key in `definitions` of the members whose names are not known. */
export const ANY_KEY = '[]';
const UNRESOLVED = outside('', false);
const AMBIENT = (ts.NodeFlags as unknown as { Ambient: number }).Ambient;

/** The `source` of `target[key] = source[key]`, which copies each member to its own name. */
function sourceOfCopy(key: ts.Expression, written: ts.Expression): ts.Expression | undefined {
  const value = unwrap(written);
  const name = dottedName(key);
  return name && ts.isElementAccessExpression(value) && dottedName(value.argumentExpression) === name
    ? value.expression
    : undefined;
}

function importedModule(node: ts.Node): ts.StringLiteralLike | undefined {
  const [first] =
    ts.isCallExpression(node) && node.expression.kind === SyntaxKind.ImportKeyword ? node.arguments : [];
  return first && ts.isStringLiteralLike(first) ? first : undefined;
}

export function mayBeObject(node: ts.Node): boolean {
  switch (node.kind) {
    case SyntaxKind.BinaryExpression:
      return isAssignment(node) || CHOICES.includes((node as ts.BinaryExpression).operatorToken.kind);
    case SyntaxKind.TemplateExpression:
    case SyntaxKind.PrefixUnaryExpression:
    case SyntaxKind.PostfixUnaryExpression:
    case SyntaxKind.TypeOfExpression:
    case SyntaxKind.VoidExpression:
    case SyntaxKind.DeleteExpression:
    case SyntaxKind.OmittedExpression:
      return false;
    default:
      return (
        node.kind > SyntaxKind.LastToken || ts.isIdentifier(node) || node.kind === SyntaxKind.ThisKeyword
      );
  }
}

const CHOICES = [
  SyntaxKind.BarBarToken,
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.CommaToken,
];
