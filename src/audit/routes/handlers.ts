// What comes out of a function that a framework calls, and what an error handler lets through.

import { ts } from 'ts-morph';
import { parametersOf } from '../../syntax/function-shape.js';
import { nodeId } from '../../syntax/internals.js';
import {
  accessedName,
  calleeOf,
  callTo,
  isAccess,
  isAsync,
  outermost,
  passedTo,
  unwrap,
} from '../../syntax/nodes.js';
import {
  applyGuard,
  argumentsReaching,
  bindingsFor,
  bindingsIn,
  call,
  callIn,
  EVALUATION,
  functionIn,
  isError,
  isInvocation,
  isPassed,
  lineage,
  nodeIn,
  nodeValue,
  OPAQUE_ARGUMENTS,
  ownArguments,
  PRESENT,
  referencesTo,
  REJECTION,
  SETTLED,
  valueKey,
  within,
  type Arguments,
  type Binding,
  type Deferred,
  type Escape,
  type Flow,
  type Path,
  type Value,
} from '../../analysis/index.js';
import { calledName, callsNamed, receiverOf } from '../calls.js';
import type { TracedFault, Faults } from '../faults.js';
import type { ErrorParameter } from '../frameworks/framework.js';
import type { Tools } from '../tools.js';

const MAX_WRAPPERS = 4;
/** Arguments that stay open, so that the answers show what becomes of each. */
const OPEN_ARGUMENTS = ownArguments(0);

export interface Handler {
  value: Value;
  /** The package whose wrapper is around it. */
  wrapper?: string;
}

/** Where an error can be handed on: a parameter such as `next`, a method of one such as `reply.send`, or `super.catch`. */
export type Outlet = ErrorParameter | { toBase: string };

/** The ways out of a handler. */
export type Exits<Kind> = Record<'thrown' | 'rejected' | 'passed', Kind>;

/** The handlers that a value stands for: itself, or the project's functions inside a package's wrapper. */
export function handlersIn(tools: Tools, value: Value, depth = 0): Handler[] {
  const { tracer, modules } = tools;
  const made = callIn(value);
  if (!made || depth > MAX_WRAPPERS) return [{ value }];
  // `middy(handler).use(plugin)` is still a wrapper around `handler`.
  const callee = calleeOf(made);
  const chained =
    isAccess(callee) && ts.isCallExpression(unwrap(callee.expression)) ? [callee.expression] : [];
  const inner = [...chained, ...(made.arguments ?? [])]
    .flatMap((each) => tracer.sources(within(value, each)))
    .flatMap((each) => handlersIn(tools, each, depth + 1))
    .filter((handler) => functionIn(handler.value));
  const spelled = tracer.packageOf(value) ?? '';
  const wrapper = (spelled && modules.dependency(spelled, made)?.name) || spelled;
  return inner.length > 0 ? inner.map((handler) => ({ value: handler.value, wrapper })) : [{ value }];
}

/** A handler, and the functions that the project's wrappers were given to make it. */
export function withWrapped({ tracer }: Tools, handler: Value): Value[] {
  const found = new Map([[nodeIn(handler), handler]]);
  for (const [, value] of found) {
    const given = bindingsIn(value).flatMap(({ args }) => tracer.items(args.list).filter(functionIn));
    for (const each of given) if (!found.has(nodeIn(each))) found.set(nodeIn(each), each);
  }
  return [...found.values()];
}

/** `next()`, `.catch(next)` and `res.status(404).end()`, but not `req.user.save()` or `ctx.throw(404)`. */
export function usesOnlyArguments(tools: Tools, site: ts.Node, handlers: readonly ts.Node[]): boolean {
  const isArgument = (node: ts.Node | undefined): boolean =>
    !!node &&
    ts.isIdentifier(node) &&
    handlers.flatMap(parametersOf).some((each) => tools.lookup.symbols.refersTo(node, each));
  if (ts.isAwaitExpression(site)) return usesOnlyArguments(tools, unwrap(site.expression), handlers);
  if (!ts.isCallExpression(site)) return isArgument(site);
  if (/^(?:throw|assert)$/.test(calledName(site))) return false;
  // The call that makes the promise is a place of its own.
  if (calledName(site) === 'catch')
    return isArgument(site.arguments[0]) && ts.isCallExpression(receiverOf(site) ?? site.expression);
  return usesOnlyArguments(tools, unwrap(receiverOf(site) ?? site.expression), handlers);
}

export function faultsOfHandler(tools: Tools, value: Value, outlets: readonly Outlet[] = []): Exits<Faults> {
  const { thrown, rejected, passed } = answersOf(tools, value, OPAQUE_ARGUMENTS, outlets);
  const { finder } = tools;
  return { thrown: finder.among(thrown), rejected: finder.among(rejected), passed: finder.among(passed) };
}

/** An error handler's own faults, and by which exits an error that it is given comes out again. */
export function errorHandlerAt(
  tools: Tools,
  value: Value,
  outlet: Outlet | undefined,
): { own: Exits<Faults>; exitsOf(fault: TracedFault): Exits<boolean> } {
  const { thrown, rejected, passed } = answersOf(tools, value, OPEN_ARGUMENTS, outlet ? [outlet] : []);
  const { finder } = tools;
  const isGiven = ({ parameter, path }: Deferred): boolean => parameter.index === 0 && path.length === 0;
  return {
    own: { thrown: finder.among(thrown), rejected: finder.among(rejected), passed: finder.among(passed) },
    exitsOf: (fault) => ({
      thrown: letsOut(thrown, isGiven, fault),
      rejected: letsOut(rejected, isGiven, fault),
      passed: letsOut(passed, isGiven, fault),
    }),
  };
}

/** What `async (context, next) => { … await next() … }` does with an error from further down. */
export function downstreamFate(
  tools: Tools,
  value: Value,
  index: number,
  fault: TracedFault,
): 'passed' | 'caught' | 'dropped' {
  const declaration = functionIn(value);
  const parameter = declaration && parametersOf(declaration)[index];
  const uses = parameter ? referencesTo(tools, parameter) : [];
  const calls = uses.flatMap((use) => callTo(use) ?? []);
  if (calls.length === 0 || calls.length < uses.length) return 'passed';
  if (calls.some((each) => ts.isExpressionStatement(outermost(each).parent))) return 'dropped';
  const isDownstream = ({ parameter: given, path }: Deferred): boolean =>
    given.index === index && isInvocation(path[0]) && path[1]?.kind === 'await';
  return letsOut(answersOf(tools, value, OPEN_ARGUMENTS).rejected, isDownstream, fault) ? 'passed' : 'caught';
}

function letsOut(
  escapes: readonly Escape[],
  isIt: (answer: Deferred) => boolean,
  fault: TracedFault,
): boolean {
  return escapes
    .filter(isPassed)
    .some(({ answer }) => isIt(answer) && applyGuard(fault.answer, answer.guard).length > 0);
}

function answersOf(
  tools: Tools,
  value: Value,
  args: Arguments,
  outlets: readonly Outlet[] = [],
): Exits<Escape[]> {
  const node = nodeIn(value);
  const ask = (exit: string, question: (flow: Flow) => void): Escape[] =>
    node ? tools.finder.answers(`${exit}${valueKey(value)}${valueKey(args.list)}`, node, question) : [];
  const run = (path: Path) => (flow: Flow) => flow.through(value, [call(args), ...path], []);
  const declaration = functionIn(value);
  const rejected = ask('rejected', run(REJECTION));
  return {
    thrown: ask('thrown', run(EVALUATION)),
    // `return res.end()` gives something unknown, which is hardly a promise.
    rejected:
      !declaration || isAsync(declaration)
        ? rejected
        : rejected.filter(({ answer }) => answer.kind !== 'untraced'),
    passed: (declaration ? outlets : []).flatMap((outlet) => {
      const bindings = [{ owner: declaration!, args }, ...bindingsIn(value)];
      const given = ask(`passed${Object.values(outlet).join()}/`, (flow) =>
        askPassed(tools, flow, declaration!, bindings, outlet),
      );
      return 'method' in outlet ? given.filter(isSentAsError) : given;
    }),
  };
}

/** `reply.send` takes data too. */
function isSentAsError(escape: Escape): boolean {
  return isError(escape)
    ? lineage(escape.answer.errorClass).some(({ name }) => name === 'Error')
    : isPassed(escape);
}

/** What a function hands to its `next`, itself or through the functions that it gives `next` to. */
function askPassed(
  tools: Tools,
  flow: Flow,
  declaration: ts.Node,
  bindings: readonly Binding[],
  outlet: Outlet,
  depth = 0,
): void {
  if (depth > MAX_WRAPPERS) return;
  const context = nodeValue(declaration, bindings);
  const direct = usesOfOutlet(tools, declaration, outlet).flatMap((use): ts.Node[] => {
    const passed = passedTo(use);
    const callees = passed
      ? tools.tracer.sources(within(context, calleeOf(passed.call))).filter(functionIn)
      : [];
    for (const callee of callees) {
      const inner = bindingsFor(callee, context, passed!.call);
      const next = ts.isSpreadElement(use) ? (outlet as ErrorParameter).next : passed!.index;
      flow.at(passed!.call, () =>
        askPassed(tools, flow, nodeIn(callee)!, inner, { ...outlet, next }, depth + 1),
      );
    }
    return callees.length > 0 || ts.isSpreadElement(use) ? [] : [use];
  });
  const owners = bindings.map(({ owner }) => owner);
  const evaluate = (inner: Flow): void =>
    inner.guarded([...SETTLED, ...PRESENT], () => {
      for (const { site, value } of argumentsReaching(inner, direct, 0))
        if (!isRouting(value)) inner.at(site, () => inner.ask(value, []));
    });
  const key = `passed${direct.map(nodeId).join()}/${owners.map((owner) => nodeId(owner as ts.Node)).join()}`;
  flow.consult(
    { key, node: declaration, evaluate, retains: (_, owner) => owners.includes(owner) },
    [],
    bindings,
  );
}

function usesOfOutlet(tools: Tools, declaration: ts.Node, outlet: Outlet): ts.Node[] {
  if ('toBase' in outlet) {
    const calls = callsNamed([declaration], [outlet.toBase]);
    return calls.filter((each) => receiverOf(each)?.kind === ts.SyntaxKind.SuperKeyword).map(calleeOf);
  }
  const parameters = parametersOf(declaration);
  // `(...args) => handler(...args).catch(args[2])`
  if (parameters[0]?.dotDotDotToken) {
    const isNext = (node: ts.Node): boolean =>
      ts.isSpreadElement(node) ||
      (ts.isElementAccessExpression(node) && !/^[01]$/.test(node.argumentExpression.getText()));
    return outlet.method
      ? []
      : referencesTo(tools, parameters[0])
          .map(({ parent }) => parent)
          .filter(isNext);
  }
  const parameter = parameters[outlet.next];
  const uses = (parameter ? referencesTo(tools, parameter) : []).filter((use) => !isAfterHeadersSent(use));
  // `reply.code(404).send(error)` has chosen its answer.
  const isSent = ({ parent }: ts.Node): boolean => isAccess(parent) && accessedName(parent) === outlet.method;
  return outlet.method ? uses.filter(isSent).map(({ parent }) => parent) : uses;
}

/** `next('route')` skips, and reports nothing. */
function isRouting(value: Value): boolean {
  const node = nodeIn(value);
  return !!node && ts.isStringLiteralLike(node) && /^router?$/.test(node.text);
}

/** `if (res.headersSent) return next(error)` is for an answer that has already begun. */
function isAfterHeadersSent(use: ts.Node): boolean {
  return !!ts.findAncestor(use, (node) => {
    const { parent } = node;
    const [test, whenTrue] = !parent
      ? []
      : ts.isIfStatement(parent)
        ? [parent.expression, parent.thenStatement]
        : ts.isConditionalExpression(parent)
          ? [parent.condition, parent.whenTrue]
          : [];
    const [, not] = (test !== node && test?.getText().match(/^(!?)[\w.]+\.(?:headersSent|sent)$/)) || [];
    return not !== undefined && (node === whenTrue) === !not;
  });
}
