// Sends each question to the rule for its kind of value or node.

import { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import { encloses, isAccess, isFunction } from '../../syntax/nodes.js';
import { entersCollection, isInvocation, isThrown, type Path } from '../model/path.js';
import { itemAt, type Binding, type Value, type ValueOf } from '../model/values.js';
import type { Subject } from '../solver/cell.js';
import type { Flow, Rules } from '../solver/flow.js';
import { askBareClass, askClass } from './classes.js';
import { askLayers } from './decorators.js';
import { askEffects } from './effects.js';
import { askExpression } from './expressions.js';
import { askBareFunction, askFunction } from './functions.js';
import { askInstance, askPrimitive } from './instances.js';
import { askModule } from './modules.js';
import { askOpaque, release } from './opaque.js';
import { askOutside } from './outside/outside.js';
import { travels } from './summaries.js';
import { askVariable } from './variables.js';

export const RULES: Rules = { answer, follow, travels, release };

function answer(flow: Flow, value: Value, path: Path): void {
  if (value.kind === 'argument' || value.kind === 'rest') return flow.defer(value, path);
  const [step] = path;
  if (step?.kind === 'otherwise')
    return mayBeUndefined(flow, value) ? flow.ask(step.args.receiver, path.slice(1)) : undefined;
  switch (value.kind) {
    case 'node':
      return value.bindings.length === 0
        ? follow(flow, value.node, path)
        : consultNode(flow, value.node, path, value.bindings);
    case 'list':
    case 'bag':
      return askList(flow, value, path);
    case 'derived':
      return flow.through(value.base, value.path, path);
    case 'union':
      return value.members.forEach((member) => flow.ask(member, path));
    case 'outside':
      return askOutside(flow, value, path);
    case 'decorated': {
      const { node } = value;
      return askLayers(flow, value, path, (inner, asked) =>
        ts.isClassLike(node)
          ? askBareClass(inner, node, asked)
          : askBareFunction(inner, node as ts.MethodDeclaration, asked),
      );
    }
    case 'opaque':
      return askOpaque(flow, path);
    case 'absent':
      return askPrimitive(flow, 'undefined', path);
  }
}

function mayBeUndefined(flow: Flow, value: Value): boolean {
  if (value.kind !== 'node') return value.kind !== 'decorated';
  if (isFunction(value.node) || ts.isLiteralExpression(value.node)) return false;
  const { symbols, types } = flow.lookup;
  const declaration = ts.isIdentifier(value.node)
    ? symbols.symbolAt(value.node)?.valueDeclaration
    : undefined;
  // Without strictNullChecks the type of something optional does not show it.
  const isOptional = isAccess(value.node) || (!!declaration && ts.isParameter(declaration));
  return (isOptional && !symbols.tracksUndefined) || types.mayBeUndefined(symbols.typeAt(value.node));
}

/** Declarations have cells, which is what lets them refer to each other in circles. Expressions are followed in place. */
function follow(flow: Flow, node: ts.Node, path: Path): void {
  if (ruleForDeclaration(node) && !(isThrown(path) && ts.isExpression(node)))
    consultNode(flow, node, path, []);
  else evaluateNode(flow, node, path);
}

function consultNode(flow: Flow, node: ts.Node, path: Path, bindings: readonly Binding[]): void {
  const first = path[0]?.kind === 'await' ? path[1] : path[0];
  const isInvoked = isInvocation(first) && (isFunction(node) || ts.isClassLike(node));
  flow.consult(
    nodeSubject(node),
    path,
    isInvoked ? [{ owner: node, args: first.args }, ...bindings] : bindings,
  );
}

export function nodeSubject(node: ts.Node): Subject {
  return {
    key: `${nodeId(node)}`,
    node,
    isValue: true,
    evaluate: (flow, path) => evaluateNode(flow, node, path),
    retains: (_, owner) => encloses(owner, node),
  };
}

function evaluateNode(flow: Flow, node: ts.Node, path: Path): void {
  if (isThrown(path)) return askEffects(flow, node);
  (ruleForDeclaration(node) ?? askExpression)(flow, node as never, path);
}

function ruleForDeclaration(node: ts.Node): ((flow: Flow, node: never, path: Path) => void) | undefined {
  if (isFunction(node)) return askFunction;
  switch (node.kind) {
    case ts.SyntaxKind.ClassDeclaration:
    case ts.SyntaxKind.ClassExpression:
      return askClass;
    case ts.SyntaxKind.VariableDeclaration:
    case ts.SyntaxKind.BindingElement:
    case ts.SyntaxKind.Parameter:
      return askVariable;
    case ts.SyntaxKind.SourceFile:
    case ts.SyntaxKind.ModuleDeclaration:
      return askModule;
    default:
      return undefined;
  }
}

/** `[a, b, ...rest]`, or a list of arguments. */
function askList(flow: Flow, value: ValueOf<'list' | 'bag'>, path: Path): void {
  const [step, ...rest] = path;
  if (step?.kind === 'await' && !isThrown(rest)) return askList(flow, value, rest);
  if (!entersCollection(path)) return askInstance(flow, 'Array', path);
  if (value.kind === 'bag') return flow.ask(value.item, rest);
  if (step?.kind === 'element' && step.index !== undefined) return flow.ask(itemAt(value, step.index), rest);
  for (const item of value.items) flow.ask(item, rest);
  if (value.tail) flow.ask(value.tail, [{ kind: 'iterate' }, ...rest]);
}
