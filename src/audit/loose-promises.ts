// Promises that have no handler when they reject: dropped, or left bare while something else is awaited.

import { ts } from 'ts-morph';
import { addTo, memoizeWeakly } from '../maps.js';

import { calleeOf, hasModifier, isAsync, isFunction, unwrap, walk } from '../syntax/nodes.js';
import {
  callIn,
  entryAt,
  functionIn,
  isCallable,
  ITERATE,
  nodeIn,
  nodeValue,
  REJECTION,
  valueKey,
  type Value,
} from '../analysis/index.js';
import { calledName, type CallNode } from './calls.js';
import { NO_FAULTS, type Faults } from './faults.js';
import { withEachArgument } from './given-arguments.js';
import type { Tools } from './tools.js';

const { SyntaxKind } = ts;

/** Packages' thenables that are at work from the start, as a promise is. */
const EAGER_THENABLES = /^(?:neverthrow|bluebird|execa)\b/;

export interface LoosePromise {
  call: CallNode;
  /** The `await` during which it is bare. Absent if it is dropped. */
  during?: ts.Node;
  remedy: string;
}

/** By syntax alone, so most are no promise at all. */
export const loosePromisesIn = memoizeWeakly((root: ts.Node): LoosePromise[] => {
  const found: LoosePromise[] = [];
  const add = (call: CallNode, during?: ts.Node): void => {
    const remedy = during
      ? 'Await both with Promise.all, or start it later.'
      : 'Await it, return it, or add a .catch().';
    found.push({ call, during, remedy });
  };
  walk(root, (node) => {
    if (ts.isExpressionStatement(node) || ts.isVoidExpression(node))
      for (const call of callsGiving(node.expression)) add(call);
    if (!ts.isVariableDeclaration(node) || !node.initializer) return;
    for (const [name, given] of namedValues(node.name, node.initializer)) {
      const calls = callsGiving(given);
      const neglect = calls.length > 0 && neglectOf(node, name);
      if (neglect) for (const call of calls) add(call, neglect.during);
    }
  });
  return found;
});

/** The calls whose result an expression may have. */
function callsGiving(expression: ts.Expression): CallNode[] {
  const node = unwrap(expression);
  // The result of `super(…)` is `this`.
  if (ts.isCallExpression(node) || ts.isNewExpression(node))
    return node.expression.kind === SyntaxKind.SuperKeyword ? [] : [node];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(callsGiving);
  if (!ts.isBinaryExpression(node)) return [];
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, CommaToken } = SyntaxKind;
  const givesRight = [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, CommaToken];
  return givesRight.includes(node.operatorToken.kind) ? callsGiving(node.right) : [];
}

/** `a = x` and `[a, b] = [x, y]` */
function namedValues(name: ts.BindingName, given: ts.Expression): [ts.Identifier, ts.Expression][] {
  if (ts.isIdentifier(name)) return [[name, given]];
  const list = unwrap(given);
  if (!ts.isArrayBindingPattern(name) || !ts.isArrayLiteralExpression(list)) return [];
  return name.elements.flatMap((element, at) =>
    ts.isBindingElement(element) && list.elements[at] ? namedValues(element.name, list.elements[at]) : [],
  );
}

/** Undefined if the code gets to the variable before it waits for anything else. */
function neglectOf(
  declaration: ts.VariableDeclaration,
  name: ts.Identifier,
): { during?: ts.Node } | undefined {
  const scope = declaration.parent.parent.parent;
  if (
    !ts.isVariableStatement(declaration.parent.parent) ||
    (ts.isSourceFile(scope) && !ts.isExternalModule(scope))
  )
    return undefined;
  if (
    hasModifier(declaration, ts.ModifierFlags.Export) ||
    !(declaration.parent.flags & ts.NodeFlags.BlockScoped)
  )
    return undefined;
  const { uses, waits } = usesAndWaitsIn(scope);
  const others = (uses.get(name.text) ?? []).filter((use) => use !== name);
  if (others.length === 0) return {};
  const during = waits.find((wait) => wait.pos >= declaration.end);
  return during && others.every((use) => use.pos >= during.end) ? { during } : undefined;
}

const usesAndWaitsIn = memoizeWeakly((scope: ts.Node) => {
  const uses = new Map<string, ts.Identifier[]>();
  const waits: ts.Node[] = [];
  const owner = ts.findAncestor(scope, isFunction);
  walk(scope, (node) => {
    if (ts.isIdentifier(node)) addTo(uses, node.text, node);
    const wait = ts.isAwaitExpression(node)
      ? node
      : ts.isForOfStatement(node) && node.awaitModifier && node.expression;
    if (wait && ts.findAncestor(node, isFunction) === owner) waits.push(wait);
  });
  return { uses, waits: waits.sort((a, b) => a.end - b.end) };
});

/** `promise` is a call. That of `items.map(async …)` stands for the promises in its result. */
export function rejectionsOf(tools: Tools, promise: Value): Faults {
  const call = callIn(promise)!;
  const promises = /^(?:then|catch|finally)$/.test(calledName(call))
    ? withEachArgument(tools, promise)
    : promise;
  const found = tools.finder.find(`loose${valueKey(promise)}`, call, (flow) => {
    flow.ask(promises, REJECTION);
    if (calledName(call) === 'map') flow.ask(promise, [ITERATE, ...REJECTION]);
  });
  if (found.faults.length === 0) return found;
  if (isLazy(tools, call) || takesCallbackInstead(tools, call)) return NO_FAULTS;
  // Against a type that says there is no promise, a literal that merely has the right shape is no evidence.
  const { symbols, types } = tools.lookup;
  const isDoubted = calledName(call) !== 'map' && types.thenable(symbols.typeAt(call)) === 'no';
  return {
    ...found,
    faults: found.faults.filter(
      ({ sites }) =>
        !isDoubted || !sites.slice(0, 2).some(({ parent }) => ts.isObjectLiteralExpression(parent)),
    ),
  };
}

/**
 * `client.get(key, (error, value) => …)` hands its error to the callback, whether or not it also gives a promise. An
 * async function of the project's own may have errors that it forgets to hand on.
 */
function takesCallbackInstead({ lookup, tracer }: Tools, call: CallNode): boolean {
  const last = call.arguments?.at(-1) && unwrap(call.arguments.at(-1)!);
  if (!last || ts.isLiteralExpression(last) || /^(?:then|catch|finally|map|Promise)$/.test(calledName(call)))
    return false;
  if (isCallable(lookup, nodeValue(last)) && entryAt(lookup, calleeOf(call))?.reports) return true;
  const takesError = (node: ts.Node | undefined): boolean =>
    !!node &&
    isFunction(node) &&
    /^(?:e|er|\w*[eE]rr(?:or)?)$/.test(node.parameters[0]?.name.getText() ?? '');
  const isNodeStyle =
    takesError(last) ||
    (ts.isIdentifier(last) &&
      (/^(?:cb|done|\w*[cC]allback)$/.test(last.text) || tracer.sources(last).map(nodeIn).some(takesError)));
  return isNodeStyle && !tracer.sources(calleeOf(call)).some((callee) => isAsync(functionIn(callee) ?? call));
}

/** A package's own thenable, such as a query builder, does nothing until it is awaited. */
function isLazy({ lookup: { symbols, types } }: Tools, call: CallNode): boolean {
  const type = symbols.typeAt(call);
  const declaration = type.symbol?.declarations?.[0];
  if (!declaration || symbols.hasSource(declaration) || types.thenable(type) !== 'yes') return false;
  const { platform, name } = symbols.outsideValue(declaration);
  return !platform && !EAGER_THENABLES.test(name);
}
