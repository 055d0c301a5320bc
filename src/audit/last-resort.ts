// What still stands between a stray error and the end of the process: `process.on('uncaughtException', …)`, or a host.

import { ts } from 'ts-morph';
import { memoize } from '../maps.js';
import { calleeOf, dottedName, walk } from '../syntax/nodes.js';
import type { Value } from '../analysis/index.js';
import { receiverOf } from './calls.js';
import type { EntryDraft, Ending, Stray } from './draft.js';
import { SERVER_ACTIONS } from './frameworks/framework.js';
import type { Tools } from './tools.js';
import { functionIn, nodeIn, within } from './traced-values.js';

const ENDS_PROCESS = /^process\.(?:exit|abort|kill)$/;
const MAX_FUNCTIONS = 30;

export class LastResort {
  constructor(
    private readonly tools: Tools,
    private readonly hostedIn: (file: ts.SourceFile) => EntryDraft[],
  ) {}

  /** The ending as it is, unless it is a crash that something prevents. */
  applyTo(ending: Ending, file: ts.SourceFile): Ending {
    const { fault, stray, why, remedy } = ending;
    if (!stray) return ending;
    if (this.runsInLenientHost(file))
      return {
        fault,
        outcome: 'framework',
        why: `${why} ${SERVER_ACTIONS.title} logs that and goes on.`,
        remedy,
      };
    if (this.isWorker(file))
      return {
        fault,
        outcome: 'framework',
        why: `${why} That ends the worker, whose parent gets an error event.`,
        remedy,
      };
    const event = this.survivedBy(stray);
    return event
      ? { fault, outcome: 'handled', why: `${why} Only the listener for ${event} takes it.`, remedy }
      : ending;
  }

  /** A rejection becomes an exception if it has no listener, or one that throws. */
  private readonly survivedBy = memoize((event: Stray): Stray | undefined => {
    const { lookup, tracer } = this.tools;
    const listeners = tracer.runs
      .callsOf('on', 'once', 'addListener', 'prependListener')
      .filter((call) => call.arguments?.length === 2 && receiverOf(call)?.getText().startsWith('process'))
      .filter(
        (call) =>
          !ts.isIdentifier(receiverOf(call)!) || lookup.symbols.spelledValue(receiverOf(call)!)?.platform,
      )
      .flatMap((call) =>
        tracer.runs.inEachRun(call, (run) => {
          const [name, listener] = call.arguments!.map((each) => within(run, each)) as [Value, Value];
          return tracer.texts(name).includes(event) ? tracer.sources(listener) : [];
        }),
      );
    const acts = listeners.map((listener) => this.actOf(listener));
    if (acts.includes('exits')) return undefined;
    if (acts.length > 0 && !acts.includes('throws')) return event;
    return event === 'unhandledRejection' ? this.survivedBy('uncaughtException') : undefined;
  });

  private actOf(listener: Value): 'exits' | 'throws' | 'returns' {
    const { tracer } = this.tools;
    const reached = new Map([[nodeIn(listener), listener]]);
    let [exits, throws] = [false, false];
    for (const [, value] of reached) {
      const declaration = functionIn(value);
      if (!declaration || reached.size > MAX_FUNCTIONS) continue;
      walk(declaration, (node) => {
        throws ||= value === listener && ts.isThrowStatement(node);
        if (!ts.isCallExpression(node)) return;
        exits ||= ENDS_PROCESS.test(dottedName(node.expression) ?? '');
        for (const callee of tracer.sources(within(value, calleeOf(node))))
          if (!reached.has(nodeIn(callee))) reached.set(nodeIn(callee), callee);
      });
    }
    return exits ? 'exits' : throws ? 'throws' : 'returns';
  }

  private isWorker({ text }: ts.SourceFile): boolean {
    return text.includes('worker_threads') && text.includes('parentPort') && !text.includes('isMainThread');
  }

  private readonly runsInLenientHost = memoize((file: ts.SourceFile): boolean => {
    const { modules } = this.tools;
    if (!modules.declares(SERVER_ACTIONS.dependency, file)) return false;
    const files = new Set([file]);
    for (const each of files) {
      if (/^\s*['"]use client['"]/m.test(each.text)) continue;
      if (this.hostedIn(each).some(({ framework }) => framework === SERVER_ACTIONS.title)) return true;
      for (const specifier of modules.importsOf(each)) files.add(specifier.getSourceFile());
    }
    return false;
  });
}
