import { ts } from 'ts-morph';
import { BUILTINS } from '../builtins/table.js';
import { parametersOf } from '../lookup/function-shape.js';
import { isListed } from '../lookup/outside-names.js';
import { accessedName, calleeOf, callTo, hasBody, isAccess, outermost, passedTo } from '../lookup/syntax.js';
import { UNKNOWN } from '../model/answers.js';
import { PRESENT, SETTLED } from '../model/guards.js';
import { AWAIT, isRejection, REJECTION, type Path } from '../model/path.js';
import { substitute } from '../model/substitute.js';
import { ABSENT, derived, itemAt, nodeValue, OPAQUE, type Value } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { listOf } from './calls.js';
import { referencesTo } from './collections.js';

// The one place where values are traced forwards: from a callback parameter to what it is called with.

/** What an executor passes to `resolve` and `reject`. `path` starts with `await`. */
export function askSettlers(flow: Flow, executor: Value, path: Path): void {
  const declaration = functionAt(flow, executor);
  if (!declaration) return isRejection(path) ? flow.emit(UNKNOWN) : flow.ask(OPAQUE, path);
  const [resolve, reject] = parametersOf(declaration);
  flow.guarded(isRejection(path) ? SETTLED : [], () => {
    // A `resolve` that is handed on is called with a result or with nothing, which is no promise in practice.
    askGiven(flow, executor, resolve, (value) =>
      value === OPAQUE && isRejection(path) ? undefined : flow.ask(value, path),
    );
    if (isRejection(path)) askGiven(flow, executor, reject, (value) => flow.ask(value, []));
    if (isRejection(path) && resolve?.dotDotDotToken) flow.emit(UNKNOWN);
  });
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

function askGiven(
  flow: Flow,
  closure: Value,
  parameter: ts.ParameterDeclaration | undefined,
  ask: (value: Value) => void,
): void {
  const bindings = closure.kind === 'node' ? closure.bindings : [];
  const pending = new Set(parameter ? [parameter] : []);
  for (const next of pending) {
    if (!ts.isIdentifier(next.name) || next.dotDotDotToken) ask(OPAQUE);
    else
      for (const use of referencesTo(flow, next)) {
        const given = firstArgumentAt(flow, use, pending);
        if (given) flow.at(callTo(use) ?? use, () => ask(substitute(given, bindings)));
      }
  }
}

/** What one use of a callback may call it with. A function of the project's that receives it joins `pending`. */
function firstArgumentAt(
  flow: Flow,
  use: ts.Identifier,
  pending: Set<ts.ParameterDeclaration>,
): Value | undefined {
  const direct = callTo(use);
  if (direct) return itemAt(listOf(direct.arguments), 0);
  const passed = passedTo(use);
  if (!passed)
    return ts.isIfStatement(outermost(use).parent) || ts.isTypeOfExpression(use.parent) ? undefined : OPAQUE;
  const callee = calleeOf(passed.call);
  const method = isAccess(callee) ? accessedName(callee) : undefined;
  if (isAccess(callee) && (method === 'then' || method === 'catch')) {
    return derived(
      nodeValue(callee.expression),
      method === 'then' && passed.index === 0 ? [AWAIT] : REJECTION,
    );
  }
  const builtin = flow.lookup.symbols.spelledValue(callee);
  if (builtin && isListed(builtin)) {
    const forwardsFrom = { setTimeout: 2, setImmediate: 1, 'process.nextTick': 1, queueMicrotask: 1 }[
      builtin.name
    ];
    if (forwardsFrom) return itemAt(listOf(passed.call.arguments!), forwardsFrom) ?? ABSENT;
    return BUILTINS[builtin.name]!.reports
      ? derived({ ...builtin, key: undefined, name: 'Error' }, [
          { kind: 'construct', args: { receiver: OPAQUE, list: OPAQUE } },
        ])
      : OPAQUE;
  }
  const receiver = ts.isIdentifier(callee) ? functionAt(flow, nodeValue(callee)) : undefined;
  const parameter = receiver && parametersOf(receiver)[passed.index];
  if (!parameter) return OPAQUE;
  pending.add(parameter);
  return undefined;
}
