// What a callback is called with: `new Promise((resolve, reject) => reject(e))`, `done(error)`.
// The one place where values are traced forwards: from a callback parameter to what it is called with.

import { ts } from 'ts-morph';
import { entryAt } from './outside/entries.js';
import { REPORTED } from './outside/entry-call.js';
import { parametersOf } from '../../syntax/function-shape.js';
import { isMember, siteName } from '../lookup/sites.js';
import {
  accessedName,
  assignmentTo,
  calleeOf,
  callTo,
  dottedName,
  encloses,
  hasBody,
  hasModifier,
  isAccess,
  isAssignment,
  outermost,
  passedTo,
} from '../../syntax/nodes.js';
import { UNKNOWN } from '../model/answers.js';
import { PRESENT, SETTLED } from '../model/guards.js';
import { AWAIT, call, isRejection, REJECTION, type Path } from '../model/path.js';
import { substitute } from '../model/substitute.js';
import {
  ABSENT,
  argumentsOf,
  derived,
  itemAt,
  listOf,
  nodeValue,
  OPAQUE,
  type Value,
} from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import type { Variable } from './variables.js';
import { nodeId } from '../../syntax/internals.js';
import { codeOf } from '../lookup/traits.js';

/** The call of an executor. `resolve` and `reject` throw nothing, just as arguments that are not there. */
export const EXECUTOR_CALL = call(argumentsOf([]));

/** What an executor passes to `resolve` and `reject`. `path` starts with `await`. */
export function askResolvers(flow: Flow, executor: Value, path: Path): void {
  const declaration = functionAt(flow, executor);
  if (!declaration) return isRejection(path) ? flow.emit(UNKNOWN) : flow.ask(OPAQUE, path);
  const [resolve, reject] = parametersOf(declaration);
  flow.guarded(isRejection(path) ? SETTLED : [], () => {
    askGiven(flow, executor, resolve, (value) =>
      value === OPAQUE && isRejection(path)
        ? askResolvedElsewhere(flow, resolve!, path)
        : flow.ask(value, path),
    );
    if (isRejection(path)) askGiven(flow, executor, reject, (value) => flow.ask(value, []));
    if (isRejection(path) && resolve?.dotDotDotToken) flow.emit(UNKNOWN);
  });
}

/** `waiting.push(resolve)`. The platform and packages are taken to call it with a result, and not with a promise. */
function askResolvedElsewhere(flow: Flow, resolve: ts.Node, path: Path): void {
  const { objects } = flow.lookup;
  for (const { isLost, node } of objects
    .at(resolve)
    .filter((each) => each.kind === 'function' && !codeOf(each))) {
    const given =
      objects
        .graphFor(resolve)
        .calls.callsOf.get(node!)
        ?.flatMap(({ nodes }) => nodes.slice(0, 1)) ?? [];
    const evaluate = (inner: Flow, asked: Path): void => given.forEach((each) => inner.follow(each, asked));
    flow.consult(
      {
        key: `resolved${nodeId(node!)}`,
        node: node!,
        retains: (_, owner) => encloses(owner, node!),
        evaluate,
      },
      path,
    );
    if (isLost) flow.emit(UNKNOWN);
  }
}

/** The errors that a function hands to its last parameter, a Node-style callback. */
export function askReported(flow: Flow, original: Value): void {
  const declaration = functionAt(flow, original);
  const callback = declaration && parametersOf(declaration).at(-1);
  if (!callback) return flow.emit(UNKNOWN);
  flow.guarded([...SETTLED, ...PRESENT], () =>
    askGiven(flow, original, callback, (value) => flow.ask(value, [])),
  );
}

function functionAt(flow: Flow, value: Value): ts.FunctionLikeDeclaration | undefined {
  const declaration =
    value.kind === 'node' ? flow.lookup.classes.declarationAt(value.node as ts.Expression) : undefined;
  return declaration && hasBody(declaration) ? declaration : undefined;
}

/** Asks about the first argument of every call of `parameter`. */
function askGiven(
  flow: Flow,
  closure: Value,
  parameter: ts.ParameterDeclaration | undefined,
  ask: (value: Value) => void,
): void {
  const bindings = closure.kind === 'node' ? closure.bindings : [];
  const uses = parameter ? usesOf(flow, parameter) : [];
  for (const { site, value } of argumentsReaching(flow, uses, 0))
    flow.at(site, () => ask(substitute(value, bindings)));
}

/** A variable that other code can reach stands for itself, which counts as a use that cannot be followed. */
function usesOf(flow: Flow, variable: Variable): ts.Node[] {
  const isPlain =
    ts.isIdentifier(variable.name) && !('dotDotDotToken' in variable && variable.dotDotDotToken);
  return isPlain &&
    !hasModifier(variable, ts.ModifierFlags.Export | ts.ModifierFlags.ParameterPropertyModifier)
    ? flow.lookup.uses.referencesTo(variable)
    : [variable.name];
}

/** What a function is given at one position, following it from these uses through variables and parameters. */
export function argumentsReaching(
  flow: Flow,
  uses: readonly ts.Node[],
  index: number,
): { site: ts.Node; value: Value }[] {
  const found: { site: ts.Node; value: Value }[] = [];
  const pending = new Set(uses);
  for (const use of pending) {
    const holder = holderAt(flow, use);
    if (holder) for (const next of usesOf(flow, holder)) pending.add(next);
    for (const next of holder ? [] : readsOfMember(flow, use)) pending.add(next);
    const value = holder ? undefined : argumentAtUse(flow, use, index);
    if (value) found.push({ site: callTo(use) ?? use, value });
  }
  return found;
}

/** The variable, or parameter of a project function, that a use hands the function on to. */
function holderAt(flow: Flow, use: ts.Node): Variable | undefined {
  const whole = outermost(use);
  const { parent } = whole;
  if (ts.isVariableDeclaration(parent) && parent.initializer === whole) return parent;
  if (isAssignment(parent) && parent.right === whole && ts.isIdentifier(parent.left)) {
    const target = flow.lookup.symbols.symbolAt(parent.left)?.valueDeclaration;
    return target && ts.isVariableDeclaration(target) ? target : undefined;
  }
  const passed = passedTo(use);
  const receiver = passed && functionAt(flow, nodeValue(calleeOf(passed.call)));
  const isOverridden =
    receiver && ts.isMethodDeclaration(receiver) && flow.lookup.dispatch.sitesOf(receiver).length > 1;
  return receiver && !isOverridden ? parametersOf(receiver)[passed.index] : undefined;
}

/** Where `box.fail = use` or `{ fail: use }` may be called from. Other code may read it too, so it also counts as handed on. */
function readsOfMember({ lookup: { dispatch, symbols, uses } }: Flow, use: ts.Node): ts.Node[] {
  const { parent } = outermost(use);
  const site = isAssignment(parent) ? parent.left : parent;
  const isStored = isAssignment(parent)
    ? parent.right === outermost(use) && isAccess(site)
    : ts.isObjectLiteralElement(site);
  const name = isStored ? siteName(site) : undefined;
  const isSameMember = (read: ts.Expression): boolean => {
    const step = isAccess(read) && callTo(read) ? symbols.stepOf(read) : undefined;
    if (step?.kind !== 'get') return false;
    if (step.declarations.length > 0)
      return step.declarations.some((each) => isMember(each) && dispatch.sitesOf(each).includes(site));
    return (
      read.getSourceFile() === site.getSourceFile() && isAccess(site) && dottedName(read) === dottedName(site)
    );
  };
  return name === undefined ? [] : uses.named(name, site).filter(isSameMember);
}

/** Where the arguments for a timer's callback start. */
const FORWARDS_FROM: Record<string, number> = {
  setTimeout: 2,
  setImmediate: 1,
  'process.nextTick': 1,
  queueMicrotask: 1,
};

/** `use(x)`, `promise.catch(use)`, `setTimeout(use, 0, x)` and `readFile(path, use)` */
function argumentAtUse(flow: Flow, use: ts.Node, index: number): Value | undefined {
  const direct = callTo(use);
  if (direct) return itemAt(listOf(direct.arguments), index);
  const passed = passedTo(use);
  if (!passed) {
    const { parent } = outermost(use);
    const isTested =
      ts.isIfStatement(parent) || ts.isTypeOfExpression(parent) || ts.isPrefixUnaryExpression(parent);
    return isTested || assignmentTo(use) ? undefined : OPAQUE;
  }
  const callee = calleeOf(passed.call);
  const method = isAccess(callee) ? accessedName(callee) : undefined;
  if (isAccess(callee) && (method === 'then' || method === 'catch') && index === 0) {
    return derived(
      nodeValue(callee.expression),
      method === 'then' && passed.index === 0 ? [AWAIT] : REJECTION,
    );
  }
  const builtin = flow.lookup.symbols.spelledValue(callee);
  if (builtin?.name === 'Promise') return ts.isFunctionLike(use) ? ABSENT : OPAQUE;
  const first = builtin?.platform ? FORWARDS_FROM[builtin.name] : undefined;
  if (first !== undefined) return itemAt(listOf(passed.call.arguments!), first + index);
  const isReported = index === 0 && entryAt(flow.lookup, callee)?.reports;
  return isReported ? derived(nodeValue(passed.call), [REPORTED]) : OPAQUE;
}

export const referencesTo = ({ lookup }: Pick<Flow, 'lookup'>, variable: Variable): ts.Identifier[] =>
  lookup.uses.referencesTo(variable);
