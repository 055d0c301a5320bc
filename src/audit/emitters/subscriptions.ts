// Subscriptions with no error callback, to a stream that can fail.

import { ts } from 'ts-morph';
import {
  call as callStep,
  calleeName,
  callIn,
  EVALUATION,
  functionIn,
  nodeIn,
  nodeValue,
  OPAQUE_ARGUMENTS,
  REJECTION,
  SETTLED,
  valueKey,
  within,
  type Flow,
  type Value,
} from '../../analysis/index.js';
import {
  CATCHING_OPERATORS,
  FAILING_OBSERVABLES,
  FLATTENING_OPERATORS,
  JOINING_OPERATORS,
} from '../../knowledge/observables.js';
import { nodeId } from '../../syntax/internals.js';
import { isNull, isUndefined } from '../../syntax/nodes.js';
import { exportedName, isInPackage } from '../access-paths.js';
import { calledName, callsNamed, receiverOf, type CallNode } from '../calls.js';
import type { Tools } from '../tools.js';
import type { UnheardEmitter } from './emitters.js';

const PACKAGES = ['rxjs', '@angular/common', '@nestjs/axios'];
const RUN = callStep(OPAQUE_ARGUMENTS);
const MAX_SOURCES = 60;

export function unheardSubscriptionsIn(tools: Tools, root: ts.Node): UnheardEmitter[] {
  if (!PACKAGES.some((name) => tools.modules.imported().has(name))) return [];
  return callsNamed([root], ['subscribe']).flatMap((call) => {
    const stream = receiverOf(call);
    if (!stream || mayTakeErrors(tools, call)) return [];
    const { faults } = tools.finder.find(`subscribed${nodeId(call)}`, call, (flow) =>
      new StreamErrors(tools, flow).ofStream(nodeValue(stream)),
    );
    const name = calleeName(call) ?? 'subscribe';
    return faults.length > 0 ? [{ call, emitter: call, noun: 'subscription', name, faults }] : [];
  });
}

/** Anything but no observer, a function, or a literal without `error`. */
function mayTakeErrors({ tracer }: Tools, call: CallNode): boolean {
  const [first, second] = call.arguments ?? [];
  if (second) return !isUndefined(second) && !isNull(second);
  const isLiteral = (value: Value): boolean => nodeIn(value)?.kind === ts.SyntaxKind.ObjectLiteralExpression;
  const lacksCallback = (observer: Value): boolean =>
    !!functionIn(observer) || (isLiteral(observer) && tracer.members(observer, 'error').length === 0);
  return !!first && !tracer.sources(first).every(lacksCallback);
}

/** Asks the solver about each source and operator whose errors get to the end of a stream. */
class StreamErrors {
  private readonly seen = new Set<string>();

  constructor(
    private readonly tools: Tools,
    private readonly flow: Flow,
  ) {}

  ofStream(stream: Value): void {
    for (const source of this.tools.tracer.sources(stream)) {
      const call = callIn(source);
      if (!call || this.seen.has(valueKey(source)) || this.seen.size > MAX_SOURCES) continue;
      this.seen.add(valueKey(source));
      if (calledName(call) === 'pipe' && receiverOf(call)) this.ofPipe(source, call);
      else this.ofOperator(source, call);
    }
  }

  /** An operator of the project's own, or of another package, may be one that catches. */
  private ofPipe(context: Value, pipe: CallNode): void {
    for (const written of [...pipe.arguments!].reverse()) {
      const operators = this.tools.tracer.sources(within(context, written));
      const call = operators.length === 1 ? callIn(operators[0]!) : undefined;
      if (!call || !this.isRxjs(call)) return;
      this.ofOperator(operators[0]!, call);
      const name = exportedName(this.tools.lookup, call);
      if (CATCHING_OPERATORS.test(name) || (name === 'retry' && !/\(\s*\d|\bcount\b/.test(call.getText())))
        return;
    }
    this.ofStream(within(context, receiverOf(pipe)!));
  }

  private ofOperator(context: Value, call: CallNode): void {
    const { flow, tools } = this;
    const name = exportedName(tools.lookup, call);
    const paths = tools.paths.ofCall(call);
    const [, failure] =
      FAILING_OBSERVABLES.find(([pattern]) => paths.some((path) => pattern.test(path))) ?? [];
    const given = (call.arguments ?? []).flatMap((each) => tools.tracer.items(within(context, each)));
    flow.at(call, () => {
      if (failure && !/\bwith\b/.test(name === 'timeout' ? call.getText() : '')) flow.fail(failure);
      if (!this.isRxjs(call)) return;
      if (JOINING_OPERATORS.test(name))
        for (const each of call.arguments!) this.ofInput(within(context, each));
      for (const value of given) {
        const results = functionIn(value) ? tools.tracer.results(value) : undefined;
        if (results) flow.through(value, [RUN, ...EVALUATION], []);
        if (name === 'throwError') flow.guarded(SETTLED, () => flow.ask(value, results ? [RUN] : []));
        else if (results && FLATTENING_OPERATORS.test(name)) {
          flow.through(value, [RUN, ...REJECTION], []);
          for (const result of results) this.ofStream(result);
        }
      }
    });
  }

  /** A promise, a stream, or a list or object of them. */
  private ofInput(value: Value): void {
    const node = nodeIn(value)!;
    const parts = ts.isObjectLiteralExpression(node)
      ? node.properties
      : ts.isArrayLiteralExpression(node)
        ? node.elements
        : undefined;
    for (const part of parts ?? [])
      this.ofInput(
        within(
          value,
          ts.isPropertyAssignment(part)
            ? part.initializer
            : ts.isShorthandPropertyAssignment(part)
              ? part.name
              : part,
        ),
      );
    if (parts || !ts.isExpression(node)) return;
    this.flow.through(value, REJECTION, []);
    this.ofStream(value);
  }

  private isRxjs(call: CallNode): boolean {
    return this.tools.paths.ofCall(call).some((path) => isInPackage(path, 'rxjs'));
  }
}
