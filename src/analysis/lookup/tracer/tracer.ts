// Follows a value back to where it is made, keeping the calls of a function apart. The solver says what a value does;
// this says which one it is: which router a route is added to, and which function a wrapper hands back.

import { ts } from 'ts-morph';
import { memoize } from '../../../maps.js';
import { callTo, declaredName, dottedName, hasBody, outermost, passedTo } from '../../../syntax/nodes.js';
import { argumentsOf, listOf, nodeValue, valueKey, type Arguments, type Value } from '../../model/values.js';
import type { Lookup } from '../lookup.js';
import type { CallOrNew } from '../uses.js';
import { StepsBack } from './steps-back.js';
import { elementsOf, nodeIn, receiverFor } from './traced-values.js';

/** Bounds the work for one value. */
const MAX_STEPS = 2000;
export const MAX_TRACE_DEPTH = 40;
export const MAX_LIST_NESTING = 4;

export interface Trace {
  /** Functions, literals, values from outside, and whatever cannot be followed further. */
  sources: Value[];
  /** It can be nothing else: each source is where a value is made, and no bound was reached. */
  closed: boolean;
}

export class Tracer {
  /** The item that a loop's variable stands for, while one turn of the loop is read. */
  readonly pinned = new Map<ts.Node, Value>();
  /** How often an answer has rested on a search of the whole project. */
  searches = 0;
  /** The names that those searches looked for. */
  readonly namesSought: Record<string, true> = {};
  private readonly underWay = new Set<string>();
  private readonly back: StepsBack;
  private steps = 0;
  /** How often a parameter was followed to callers that may not be all. */
  private gaps = 0;

  constructor(protected readonly lookup: Lookup) {
    this.back = new StepsBack(this, lookup);
  }

  sourcesOf(start: Value | ts.Node): Trace {
    const { gaps } = this;
    const sources = this.sources(start);
    return { sources, closed: this.gaps === gaps && sources.every(isMadeThere) };
  }

  /** For a caller that can use a partial answer. */
  sources(start: Value | ts.Node): Value[] {
    const value = 'pos' in start ? nodeValue(start) : start;
    if (value.kind === 'union') return value.members.flatMap((member) => this.sources(member));
    if (value.kind !== 'node') return value.kind === 'absent' ? [] : [value];
    const key = valueKey(value);
    if (this.underWay.has(key)) return [];
    if (this.underWay.size === 0) this.steps = 0;
    if (this.steps++ > MAX_STEPS || this.underWay.size > MAX_TRACE_DEPTH) return [value];
    this.underWay.add(key);
    const found = this.back.from(value, value.node)?.flatMap((each) => this.sources(each)) ?? [value];
    this.underWay.delete(key);
    return [...new Map(found.map((each) => [valueKey(each), each])).values()];
  }

  /** The sources of an array's own elements. What is not seen to be an array stands for itself. */
  rows(start: Value | ts.Node, depth = 0): Value[] {
    return this.sources(start).flatMap((value) => {
      const isSpread = (each: Value): boolean =>
        nodeIn(each)?.kind === ts.SyntaxKind.SpreadElement && depth < MAX_LIST_NESTING;
      return (
        elementsOf(value)?.flatMap((each) =>
          isSpread(each) ? this.rows(each, depth + 1) : this.sources(each),
        ) ?? value
      );
    });
  }

  /** The sources of a member of an object literal, module, class or instance. */
  members(object: Value | ts.Node, name: string): Value[] {
    return this.sources(object).flatMap((each) =>
      this.back.slots(each, name).flatMap((slot) => this.sources(slot)),
    );
  }

  /** The calls of a function or class outside tests, under its own name or another. */
  callsTo(owner: ts.Node): CallOrNew[] {
    this.searches++;
    return this.callers(owner);
  }

  private readonly callers = memoize((owner: ts.Node): CallOrNew[] => {
    const { doubles, objects, uses } = this.lookup;
    // A helper that is given many functions is no caller of one in particular.
    const isOwnCall = (node: ts.Node): node is CallOrNew =>
      ts.isCallOrNewExpression(node) &&
      objects.at(node.expression).filter(({ kind }) => kind === 'function').length === 1 &&
      objects.at(node.expression).some((each) => each.node === owner) &&
      !this.isParameter(node.expression) &&
      node.expression.kind !== ts.SyntaxKind.SuperKeyword;
    const seen =
      objects
        .graph(false)
        .calls.callsOf.get(owner)
        ?.map(({ node }) => node)
        .filter(isOwnCall) ?? [];
    const named = uses
      .callersOf(owner)
      .calls.filter((call) => !doubles.isInTest(call) && call.expression.kind !== ts.SyntaxKind.SuperKeyword);
    const calls = [...new Set([...named, ...seen])];
    const holder = ts.isExpression(owner) ? outermost(owner).parent : owner;
    for (const name of [
      declaredName(holder),
      'default',
      ...calls.map((call) => dottedName(call.expression)?.split('.').at(-1)),
    ])
      if (name) this.namesSought[name] = true;
    return calls;
  });

  private isParameter(callee: ts.Expression): boolean {
    return (
      ts.isIdentifier(callee) &&
      this.lookup.symbols.symbolAt(callee)?.valueDeclaration?.kind === ts.SyntaxKind.Parameter
    );
  }

  /** What each run of a function is given. */
  argumentsOf(owner: ts.Node): Arguments[] {
    const callee = passedTo(owner)?.call.expression;
    if (callee && ts.isPropertyAccessExpression(callee) && /^(?:forEach|map)$/.test(callee.name.text))
      return this.rows(callee.expression).map((item) => argumentsOf([item]));
    if (!callTo(owner) && this.lookup.uses.callersOf(owner).isOpen) this.gaps++;
    return this.callsTo(owner).map((call) => ({
      receiver: receiverFor(call),
      list: listOf(call.arguments ?? []),
    }));
  }
}

function isMadeThere(value: Value): boolean {
  const node = nodeIn(value);
  if (!node) return value.kind === 'outside' || value.kind === 'list';
  return (
    hasBody(node) ||
    ts.isClassLike(node) ||
    ts.isLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isSourceFile(node)
  );
}
