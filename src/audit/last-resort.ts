// What still stands between a stray error and the end of the process: `process.on('uncaughtException', …)`, or a host.

import { ts } from 'ts-morph';
import { memoize } from '../maps.js';
import { calleeOf, dottedName, walk } from '../syntax/nodes.js';
import { functionIn, nodeIn, within, type Value } from '../analysis/index.js';
import { receiverOf } from './calls.js';
import type { EntryDraft, Ending, Stray } from './draft.js';
import type { ErrorOutcome } from './entry.js';
import { SERVER_ACTIONS } from './frameworks/frameworks.js';
import type { Tools } from './tools.js';
import { goesToParent, workerStandingOf } from './workers.js';

const ENDS_PROCESS = /^process\.(?:exit|abort|kill)$/;
const MAX_FUNCTIONS = 30;

export class LastResort {
  constructor(
    private readonly tools: Tools,
    private readonly hostedIn: (file: ts.SourceFile) => EntryDraft[],
  ) {}

  /** The ending as it is, unless it is a crash that something prevents. */
  applyTo(ending: Ending, file: ts.SourceFile): Ending {
    const { stray, why, holdsRequest } = ending;
    if (!stray || ending.outcome !== 'crash') return ending;
    const instead = (outcome: ErrorOutcome, more: string): Ending => ({
      ...ending,
      outcome,
      why: `${why} ${more}`,
    });
    const host = this.lenientHostOf(file);
    if (host) return instead('framework', `${host} logs that and goes on.`);
    const worker = this.workerOf(file);
    if (worker && goesToParent(worker, stray))
      return instead('handled', "The error listener of the worker's parent takes it.");
    if (worker?.parentListens === false)
      return instead('crash', "The worker's parent has no error listener.");
    if (worker?.isNode)
      return instead('framework', 'That ends the worker, whose parent gets an error event.');
    const event = this.survivedBy(stray);
    if (!event) return ending;
    return holdsRequest
      ? instead('hang', `Only the listener for ${event} takes it, and the request is never answered.`)
      : instead('handled', `Only the listener for ${event} takes it.`);
  }

  private readonly workerOf = memoize((file: ts.SourceFile) => workerStandingOf(this.tools, file));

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

  private readonly lenientHostOf = memoize((file: ts.SourceFile): string | undefined => {
    const { modules } = this.tools;
    const title = SERVER_ACTIONS.find(({ dependency }) => modules.declares(dependency, file))?.title;
    const files = new Set(title ? [file] : []);
    for (const each of files) {
      if (/^\s*['"]use client['"]/m.test(each.text)) continue;
      if (this.hostedIn(each).some(({ framework }) => framework === title)) return title;
      for (const specifier of modules.importsOf(each)) files.add(specifier.getSourceFile());
    }
    return undefined;
  });
}
