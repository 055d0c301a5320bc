// Decorators: `@logged run() {}` and `@sealed class A {}`. Each one may keep what it is given, or wrap it.

import { ts } from 'ts-morph';
import { appliedBy, changesTarget, replacementsBy, type Decoration } from './decorator-kinds.js';
import { ownerOf } from '../../syntax/function-shape.js';
import { nodeId } from '../../syntax/internals.js';
import type { Lookup } from '../lookup/lookup.js';
import { encloses, isStatic } from '../../syntax/nodes.js';
import { call, isInvocation, THROWN, type Path } from '../model/path.js';
import {
  argumentsOf,
  listOf,
  nodeValue,
  OPAQUE,
  OPAQUE_ARGUMENTS,
  type Binding,
  type Value,
  type ValueOf,
} from '../model/values.js';
import { askShippedDecorator } from './outside/shipped/provider.js';
import type { Flow } from '../solver/flow.js';

/** Innermost first. */
function layersOf(lookup: Lookup, node: ts.Node): Decoration[] {
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  return decorators.toReversed().flatMap(({ expression }) => appliedBy(lookup, expression));
}

/** Calls a method or class through its decorators. False if none of them can change it. */
export function askDecorated(flow: Flow, node: ts.Node, path: Path): boolean {
  const { lookup } = flow;
  const isMethod = ts.isClassElement(node) && !isStatic(node);
  // A class's decorator may go over its prototype and wrap every method.
  const rewrites = (each: Decoration): boolean =>
    each.by === 'project' && changesTarget(lookup, each.code, false);
  if (isMethod && layersOf(lookup, node.parent).some(rewrites)) flow.ask(OPAQUE, path);
  const layers = layersOf(lookup, node).length;
  if (layers > 0) flow.ask({ kind: 'decorated', node, layers, depth: 0 }, path);
  return layers > 0;
}

/** A method or class under its first few decorators. `askBare` answers for it as it is written. */
export function askLayers(
  flow: Flow,
  { node, layers }: ValueOf<'decorated'>,
  path: Path,
  askBare: (flow: Flow, path: Path) => void,
): void {
  const [step] = path;
  if (!isInvocation(step)) return flow.ask(OPAQUE, path);
  if (layers === 0) {
    const subject = {
      key: `bare${nodeId(node)}`,
      node,
      evaluate: askBare,
      retains: (_: unknown, owner: ts.Node) => encloses(owner, node),
    };
    return flow.consult(subject, path, [{ owner: ownerOf(node), args: step.args }]);
  }
  const { lookup } = flow;
  const inner: Value = { kind: 'decorated', node, layers: layers - 1, depth: 0 };
  const applied = layersOf(lookup, node)[layers - 1]!;
  const isStandard = ts.isClassLike(node) || !lookup.symbols.options.experimentalDecorators;
  if (applied.by === 'package' && askShippedDecorator(flow, applied.expression, node, inner, path)) return;
  const replaced = applied.by === 'project' ? replacementsBy(lookup, applied.code, isStandard) : undefined;
  if (!replaced || replaced.isOpen) flow.ask(OPAQUE, path);
  // A subclass of the decorated class, or a wrapper that cannot be followed, still runs what is inside.
  if (!replaced || replaced.mayKeep || replaced.isOpen) flow.ask(inner, path);
  if (applied.by !== 'project') return;
  const { code, factory } = applied;
  const bindings: Binding[] = [
    { owner: code, args: argumentsOf(isStandard ? [inner, OPAQUE] : [OPAQUE, OPAQUE, inner]) },
  ];
  if (factory)
    bindings.push({ owner: factory.code, args: { receiver: OPAQUE, list: listOf(factory.call.arguments) } });
  for (const value of replaced!.values) flow.ask(nodeValue(value, bindings), path);
}

/** What applying a decorator throws, as its class is defined. */
export function askApplication(flow: Flow, { expression }: ts.Decorator): void {
  if (appliedBy(flow.lookup, expression).length > 0)
    flow.follow(expression, [call(OPAQUE_ARGUMENTS), THROWN]);
}
