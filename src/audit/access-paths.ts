// Spells how a value is reached from outside code, with or without types: `ws.Server().on(connection)[0].send`.
// A call adds `()`, with the event's name for a listener; `[0]` is a parameter of the callback that it is given.

import { ts } from 'ts-morph';
import { callIn, nodeIn, nodeValue, within, type Lookup, type Value } from '../analysis/index.js';
import { groupBy, memoize, once } from '../maps.js';
import { baseExpressionOf, parametersOf } from '../syntax/function-shape.js';
import { accessedName, calleeOf, isAccess, literalKey, memberName, passedTo } from '../syntax/nodes.js';
import { calledName, type CallNode } from './calls.js';
import type { Tools } from './tools.js';

const MAX_DEPTH = 12;
const MAX_PATHS = 8;
const LISTENS = /^(?:on|once)$/;

export const isInPackage = (path: string, name: string): boolean =>
  path.startsWith(name) && /^(?:[./(]|$)/.test(path.slice(name.length));

export class AccessPaths {
  private readonly underWay = new Set<ts.Node>();

  constructor(private readonly tools: Pick<Tools, 'lookup' | 'tracer'>) {}

  /** Of a call's result, or of any other expression. */
  readonly of = memoize((node: ts.Node): string[] => this.spell(nodeValue(node)));

  /** Of the call itself, whatever its result is typed as. */
  readonly ofCall = memoize((call: CallNode): string[] => this.called(nodeValue(call), call));

  private spell(start: Value): string[] {
    const node = nodeIn(start);
    if (!node || this.underWay.has(node) || this.underWay.size > MAX_DEPTH) return [];
    this.underWay.add(node);
    const traced = this.tools.tracer.sources(start).flatMap((source) => this.ofSource(source));
    this.underWay.delete(node);
    return [...new Set([...traced, ...typedAs(this.tools.lookup, node)])].slice(0, MAX_PATHS);
  }

  private ofSource(source: Value): string[] {
    if (source.kind === 'outside') return [source.name];
    const [node, call] = [nodeIn(source), callIn(source)];
    if (!node) return [];
    if (call) return this.called(source, call);
    if (isAccess(node)) return this.member(source, node.expression, accessedName(node));
    if (ts.isBindingElement(node))
      return this.member(source, node.parent.parent, memberName(node.propertyName ?? node.name));
    if (ts.isParameter(node)) return this.received(node);
    const isThis = node.kind === ts.SyntaxKind.ThisKeyword;
    const holder = isThis ? ts.findAncestor(node, ts.isClassLike) : ts.isClassLike(node) && node;
    const base = holder && baseExpressionOf(holder);
    return base ? this.spell(nodeValue(base)).map((path) => (isThis ? `${path}()` : path)) : [];
  }

  private member(context: Value, object: ts.Node, name: string | undefined): string[] {
    return name === undefined ? [] : this.spell(within(context, object)).map((path) => `${path}.${name}`);
  }

  private called(context: Value, call: CallNode): string[] {
    const [callee, first] = [calleeOf(call), call.arguments?.[0]];
    const event = (first && LISTENS.test(calledName(call)) && literalKey(first)) || '';
    const callees = isAccess(callee)
      ? this.member(context, callee.expression, accessedName(callee))
      : this.spell(within(context, callee));
    return callees.map((path) => `${path}(${event})`);
  }

  private received(parameter: ts.ParameterDeclaration): string[] {
    const inline = passedTo(parameter.parent)?.call;
    const calls = inline
      ? [inline]
      : (this.connections().get(parameter.parent) ?? []).map(({ call }) => call);
    const index = parametersOf(parameter.parent).indexOf(parameter);
    return calls.flatMap((call) => this.called(nodeValue(call), call)).map((path) => `${path}[${index}]`);
  }

  /** `server.on('connection', welcome)` */
  private readonly connections = once(() => {
    const { tracer } = this.tools;
    const given = tracer.runs
      .callsOf('on')
      .filter(
        ({ arguments: args }) => args?.length === 2 && /^connect(?:ion)?$/.test(literalKey(args[0]!) ?? ''),
      )
      .flatMap((call) => tracer.sources(call.arguments![1]!).map((listener) => ({ call, listener })));
    return groupBy(given, ({ listener }) => nodeIn(listener));
  });
}

/** An instance of each outside class or interface that its type is, or extends. */
function typedAs({ symbols }: Lookup, node: ts.Node): string[] {
  if (ts.isSourceFile(node)) return [];
  const types = new Set([symbols.typeAt(node)]);
  const paths: string[] = [];
  for (const type of types) {
    const declaration = type.symbol?.declarations?.[0];
    const isInstance =
      !!declaration && (ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration));
    if (type.isUnionOrIntersection()) type.types.forEach((part) => types.add(part));
    else if (!isInstance || type.getConstructSignatures().length > 0) continue;
    else if (!symbols.hasSource(declaration)) paths.push(`${symbols.outsideValue(declaration).name}()`);
    else ((type as ts.TypeReference).target ?? type).getBaseTypes()?.forEach((base) => types.add(base));
  }
  return paths;
}

/** The last name of a callee. That of an import is the one that its module exports, or for a default, the module's. */
export function exportedName({ symbols }: Lookup, call: CallNode): string {
  const callee = calleeOf(call);
  const imported = ts.isIdentifier(callee) ? symbols.spelledValue(callee) : undefined;
  return imported ? imported.name.replace(/.*\./, '') : calledName(call);
}
