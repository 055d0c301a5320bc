// The calls of the points-to analysis: arguments flow to parameters, and results back.

import { ts } from 'ts-morph';
import { addTo, memoize, memoizeWeakly } from '../../../maps.js';
import {
  baseExpressionOf,
  constructorOf,
  ownerOf,
  parametersOf,
  returnedExpressions,
} from '../../../syntax/function-shape.js';
import { mentionsName } from '../../../syntax/internals.js';
import { calleeOf, isAccess, isStatic, unwrap, type Invocation } from '../../../syntax/nodes.js';
import { AbstractObject, PointsToSet } from './heap.js';
import { callBuiltinMethod, callOutside } from './outside-calls.js';
import type { PointsTo } from './program.js';

/** Builtins that are given each other as callbacks would else call each other without end. */
const MAX_INDIRECTION = 3;

/** A call in the code, or one that a builtin or a package makes of its callback. */
export interface CallSite {
  node: ts.Node;
  receiver?: PointsToSet;
  args: readonly (PointsToSet | undefined)[];
  /** The expressions behind `args`, where there are any. */
  nodes: readonly ts.Expression[];
  /** What is passed after `args`, at positions that are not known. */
  more?: PointsToSet;
  result: PointsToSet;
  isNew?: boolean;
  depth: number;
  /** What is done once for all callees of one kind, with the objects that it is done for. */
  shared?: Map<string, PointsToSet>;
  isResolved?: boolean;
}

export class CallGraph {
  readonly functions: ts.FunctionLikeDeclaration[] = [];
  /** The calls that may run each function or class. */
  readonly callsOf = new Map<ts.Node, CallSite[]>();
  private readonly methodCalls: [site: CallSite, name: string | undefined][] = [];
  private readonly bound = new Set<PointsToSet>();

  constructor(private readonly graph: PointsTo) {}

  add(node: Invocation): void {
    const { graph } = this;
    const { heap } = graph;
    const callee = calleeOf(node);
    const given = ts.isTaggedTemplateExpression(node) ? substitutionsOf(node) : (node.arguments ?? []);
    const spread = given.findIndex(ts.isSpreadElement);
    const nodes = spread < 0 ? given : given.slice(0, spread);
    const isNew = ts.isNewExpression(node);
    const site: CallSite = {
      node,
      nodes,
      args: nodes.map((each) => graph.setOf(each)),
      result: graph.own(node),
      isNew,
      depth: 0,
    };
    for (const each of given.slice(nodes.length)) {
      site.more ??= new PointsToSet();
      if (ts.isSpreadElement(each)) heap.itemsOf(graph.setOf(each.expression), site.more);
      else heap.flow(graph.setOf(each), site.more);
    }
    if (!isAccess(callee)) {
      this.methodCalls.push([site, undefined]);
      return this.call(site, graph.setOf(callee));
    }
    const name = graph.keyOf(callee);
    site.receiver = graph.setOf(callee.expression);
    this.methodCalls.push([site, name]);
    this.call(site, graph.own(callee));
    heap.each(site.receiver, (object) => this.callMethod(site, object, name, graph.own(callee)));
  }

  /** `@logged run() {}` and `@sealed class A {}` */
  decorate(node: ts.Decorator): void {
    const { graph } = this;
    const holder = ts.findAncestor(node, ts.isClassLike);
    if (!holder || ts.isParameter(node.parent)) return;
    const isOfClass = node.parent === holder || isStatic(node.parent);
    const target = isOfClass ? graph.own(holder) : graph.heap.setWith(graph.instanceOf(holder));
    const isGivenTarget = node.parent === holder || graph.symbols.options.experimentalDecorators;
    const site = {
      node,
      nodes: [],
      args: [isGivenTarget ? target : graph.own(node.parent)],
      result: new PointsToSet(),
      depth: 0,
    };
    // What a package's decorator does is read from its code.
    graph.heap.each(
      graph.setOf(node.expression),
      (callee) => callee.kind === 'function' && this.invoke(site, callee),
    );
  }

  /** `<Panel size={size} />` passes its attributes. */
  render(node: ts.JsxOpeningLikeElement): void {
    const { graph } = this;
    if (/^[a-z][^.]*$/.test(node.tagName.getText())) return;
    const site = { node, nodes: [], args: [graph.own(node.attributes)], result: new PointsToSet(), depth: 0 };
    graph.heap.each(graph.setOf(node.tagName), (callee) => {
      if (callee.kind === 'function') this.invoke(site, callee);
      else if (callee.isOpaque) graph.read(site.args[0], 'value', callee.elements);
    });
  }

  call(site: CallSite, callees: PointsToSet | undefined): void {
    this.graph.heap.each(callees, (callee) => this.invoke(site, callee));
  }

  /** A call that is made on behalf of another. Gives its result. */
  callBack(site: CallSite, callees: PointsToSet | undefined, passed: Partial<CallSite>): PointsToSet {
    const inner = {
      node: site.node,
      nodes: [],
      args: [],
      result: new PointsToSet(),
      depth: site.depth + 1,
      ...passed,
    };
    if (inner.depth <= MAX_INDIRECTION) this.call(inner, callees);
    return inner.result;
  }

  /** Does some work once for a site, on the set of all the objects that ask for it. */
  share(site: CallSite, key: string, object: AbstractObject, work: (objects: PointsToSet) => void): void {
    let objects = (site.shared ??= new Map()).get(key);
    if (!objects) {
      site.shared.set(key, (objects = new PointsToSet()));
      work(objects);
    }
    this.graph.heap.add(objects, object);
    site.isResolved = true;
  }

  private callMethod(
    site: CallSite,
    object: AbstractObject,
    name: string | undefined,
    callees: PointsToSet,
  ): void {
    const { graph } = this;
    const isBuiltin = name !== undefined && callBuiltinMethod(graph, site, object, name);
    if (
      isBuiltin &&
      object.isOpaque &&
      object !== graph.heap.lost &&
      !object.origin?.imported &&
      !object.fields.has(name)
    )
      return;
    const members = graph.memberOf(object, name);
    graph.heap.flow(members, callees);
    if (object.isOpaque || object.kind === 'outside' || this.bound.has(members)) return;
    this.bound.add(members);
    graph.heap.each(members, ({ kind, node }) => {
      if (
        kind === 'function' &&
        !ts.isArrowFunction(node!) &&
        (object.kind !== 'function' || !ts.isClassLike(node!.parent))
      )
        graph.heap.add(this.receiverIn(node!), object);
    });
  }

  receiverIn(node: ts.Node): PointsToSet {
    return this.graph.receiverOf(ts.isClassElement(node) && ts.isClassLike(node.parent) ? node.parent : node);
  }

  private invoke(site: CallSite, callee: AbstractObject): void {
    const { graph } = this;
    const { heap } = graph;
    if (callee === heap.lost) {
      site.isResolved = true;
      for (const each of [...site.args, site.more]) heap.flow(each, heap.sink);
      return heap.add(site.result, callee);
    }
    if (callee.kind === 'outside' || callee.isOpaque) return callOutside(graph, site, callee);
    if (callee.kind !== 'function') return;
    site.isResolved = true;
    const owner = callee.node!;
    addTo(this.callsOf, owner, site);
    // Only a promise's `resolve` has no code.
    if (!ts.isFunctionLike(owner) && !ts.isClassLike(owner))
      return heap.flow(site.args[0] ?? site.more, callee.elements);
    if (site.isNew) heap.add(site.result, graph.instanceOf(owner));
    const code = ts.isClassLike(owner) ? constructorOf(owner) : (owner as ts.FunctionLikeDeclaration);
    if (!code) {
      const base = graph.setOf(baseExpressionOf(owner as ts.ClassLikeDeclaration));
      return this.call(
        { ...site, isNew: false, shared: undefined, result: new PointsToSet() },
        this.unvisited(site, owner, base),
      );
    }
    const parameters = parametersOf(code);
    const rest = parameters.findIndex(({ dotDotDotToken }) => dotDotDotToken);
    parameters.forEach(
      (each, at) =>
        at !== rest && heap.flow(at < site.args.length ? site.args[at] : site.more, graph.own(each)),
    );
    const listed = usesArguments(code) ? 0 : rest;
    if (listed >= 0)
      for (const each of [...site.args.slice(listed), site.more])
        heap.flow(each, graph.argumentsOf(owner).elements);
    // A helper that hands its argument back would else hand every caller the arguments of all.
    const returned = this.returnedParameter(code);
    heap.flow(returned < 0 ? graph.resultOf(code) : (site.args[returned] ?? site.more), site.result);
  }

  /** Ends a cycle of classes that extend each other. */
  private unvisited(site: CallSite, owner: ts.Node, base: PointsToSet | undefined): PointsToSet | undefined {
    return this.callsOf.get(owner)!.some((other) => other !== site && other.args === site.args)
      ? undefined
      : base;
  }

  /** The position of the parameter that is all that a function ever returns, or -1. */
  private readonly returnedParameter = memoize((code: ts.FunctionLikeDeclaration): number => {
    const { graph } = this;
    const [first, ...others] = returnedExpressions(code).map(
      (each) => ts.isIdentifier(unwrap(each)) && graph.setOf(each),
    );
    if (!first || code.asteriskToken || others.some((other) => other !== first)) return -1;
    return parametersOf(code).findIndex(
      (each) =>
        graph.own(each) === first &&
        !each.initializer &&
        !each.dotDotDotToken &&
        graph.writes.assignmentsTo(each).length === 0,
    );
  });

  /** A function that is lost may be called with anything. */
  lose({ kind, node, elements }: AbstractObject): void {
    const { graph } = this;
    const { heap } = graph;
    if (kind !== 'function') return;
    for (const parameter of parametersOf(node!)) heap.add(graph.own(parameter), heap.lost);
    if (!ts.isFunctionLike(node!) && !ts.isClassLike(node!)) heap.add(elements, heap.lost);
    heap.flow(ts.isClassLike(node!) ? graph.receiverOf(node) : graph.resultOf(node!), heap.sink);
  }

  /** Gives an object to each parameter and call result that has none, since what is done to it must be seen too. */
  addOutsideCallers(): void {
    const { graph } = this;
    const { heap } = graph;
    const called = new Set(this.callsOf.keys());
    const isCalled = (code: ts.Node): boolean => called.has(ownerOf(code));
    for (const code of this.functions.toSorted((a, b) => Number(isCalled(a)) - Number(isCalled(b)))) {
      for (const parameter of parametersOf(code)) {
        const own = graph.own(parameter);
        if (
          parameter.dotDotDotToken ||
          isPrimitiveType(parameter.type) ||
          (own.objects.length > 0 && isCalled(code))
        )
          continue;
        const classes = this.classesNamedBy(parameter.type ?? ts.getJSDocType(parameter));
        for (const each of classes) {
          heap.add(own, graph.instanceOf(each));
          heap.flow(graph.resultOf(constructorOf(each as ts.ClassLikeDeclaration) ?? each), own);
        }
        if (classes.length === 0) graph.allocate('given', parameter, own);
      }
      heap.solve();
    }
    for (const [site, name] of this.methodCalls) {
      if (site.isResolved) continue;
      const unseen = new AbstractObject('opaque', site.node);
      if (name === undefined || !callBuiltinMethod(graph, site, unseen, name)) {
        // The callee may be one of the project's own that the graph does not see.
        for (const each of [...site.args, site.more]) heap.flow(each, heap.sink);
        graph.allocate('given', site.node, site.result);
      }
      heap.solve();
    }
  }

  private classesNamedBy(type: ts.TypeNode | undefined): ts.Node[] {
    const { symbols } = this.graph;
    if (type && ts.isUnionTypeNode(type)) return type.types.flatMap((each) => this.classesNamedBy(each));
    const symbol = type && ts.isTypeReferenceNode(type) ? symbols.symbolAt(type.typeName) : undefined;
    return symbol
      ? symbols.declarationsOf(symbol).filter((each) => ts.isClassLike(each) && symbols.hasSource(each))
      : [];
  }
}

function isPrimitiveType(type: ts.TypeNode | undefined): boolean {
  const { StringKeyword, NumberKeyword, BooleanKeyword, BigIntKeyword, UndefinedKeyword, LiteralType } =
    ts.SyntaxKind;
  if (type && ts.isUnionTypeNode(type)) return type.types.every(isPrimitiveType);
  return (
    !!type &&
    [StringKeyword, NumberKeyword, BooleanKeyword, BigIntKeyword, UndefinedKeyword, LiteralType].includes(
      type.kind,
    )
  );
}

function substitutionsOf({ template }: ts.TaggedTemplateExpression): ts.Expression[] {
  return [
    template,
    ...(ts.isTemplateExpression(template) ? template.templateSpans.map(({ expression }) => expression) : []),
  ];
}

const usesArguments = memoizeWeakly(
  (code: ts.Node): boolean =>
    mentionsName(code.getSourceFile(), 'arguments') && /\barguments\b/.test(code.getText()),
);
