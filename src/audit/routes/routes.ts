// Follows each error of a route through the middleware and error handlers around it.

import type { Pipeline } from './apps.js';
import { droppedRequest, fallback, takenBy, type EntryDraft, type Ending } from '../draft.js';
import type { TracedFault, Faults } from '../faults.js';
import type { RouterFramework } from '../frameworks/framework.js';
import { downstreamFate, errorHandlerAt, faultsOfHandler, type Exits } from './handlers.js';
import type { StageLayer } from './layers.js';
import type { Tools } from '../tools.js';
import { functionIn } from '../../analysis/index.js';

export const PASS_IT_ON =
  'Catch the error and pass it to next(), or wrap the handler in a function that does.';

/** A wrapper from a package takes the promise in the router's place. */
export const dropsPromise = ({ router, handler }: StageLayer): boolean =>
  router.dropsPromises && handler?.wrapper === undefined;

export function routeEntry(
  tools: Tools,
  framework: RouterFramework,
  { target, path, stops }: Pipeline,
): EntryDraft[] {
  const { title, errorParameters, errorHandler, downstream, awaits } = framework;
  const { major } = target.router;
  const name = awaits && major ? `${title} ${major}` : title;
  const unanswered = (fault: TracedFault): Ending[] => [
    fallback(tools, framework, fault, 'Catch it, give it a status, or answer it in an error handler.'),
  ];
  const dropped = (fault: TracedFault): Ending =>
    droppedRequest(
      fault,
      `${name} ignores the promise of a handler, so the rejection is unhandled.`,
      PASS_IT_ON,
    );

  /** Express and Fastify: on to the next error handler. */
  const onwards = (fault: TracedFault, from: number): Ending[] => {
    const at = stops.findIndex(
      ({ stage, depth }, index) =>
        index > from && stage.kind === 'errorHandler' && depth <= stops[from]!.depth,
    );
    const { stage } = stops[at] ?? {};
    if (!stage) return unanswered(fault);
    if (!stage.handler || !functionIn(stage.handler.value))
      return [takenBy(fault, stage.call, 'error handler')];
    const { own, exitsOf } = errorHandlerAt(tools, stage.handler.value, errorHandler!.passesTo);
    const { thrown, rejected, passed } = exitsOf(fault);
    const fate =
      rejected && dropsPromise(stage)
        ? [dropped(fault)]
        : thrown || rejected || passed
          ? onwards(fault, at)
          : [takenBy(fault, functionIn(stage.handler.value)!, 'error handler')];
    if (entered.has(at)) return fate;
    entered.add(at);
    // What one error handler makes for the next is no news.
    return [...fate, ...endingsOf(own, at).filter(({ outcome }) => outcome !== 'handled')];
  };
  const entered = new Set<number>();

  /** Koa: back through the middleware that awaits it. */
  const backwards = (fault: TracedFault, from: number): Ending[] => {
    for (const { stage } of stops.slice(0, from).reverse()) {
      const declaration = stage.handler && functionIn(stage.handler.value);
      // A parameter's hook is given the value first.
      const next = downstream! + (stage.parameter === undefined ? 0 : 1);
      const fate = declaration && downstreamFate(tools, stage.handler!.value, next, fault);
      if (fate === 'caught') return [takenBy(fault, declaration!, 'middleware')];
      if (fate === 'dropped')
        return [
          droppedRequest(
            fault,
            'Middleware before it calls next() without awaiting it.',
            'Await or return next() there.',
          ),
        ];
    }
    return unanswered(fault);
  };

  const endingsOf = ({ thrown, rejected, passed }: Exits<Faults>, at: number): Ending[] => {
    const follow = (fault: TracedFault): Ending[] =>
      (downstream === undefined ? onwards : backwards)(fault, at);
    return [
      ...rejected.faults.flatMap((fault) =>
        dropsPromise(stops[at]!.stage) ? dropped(fault) : follow(fault),
      ),
      ...[...thrown.faults, ...passed.faults].flatMap(follow),
    ];
  };

  const parts: Required<Pick<EntryDraft, 'endings' | 'unknown' | 'gaps' | 'handlers'>> = {
    endings: [],
    unknown: [],
    gaps: [],
    handlers: [],
  };
  stops.forEach(({ stage: { kind, handler, call } }, at) => {
    if (kind !== 'middleware') return;
    if (!handler) return void parts.gaps.push(call);
    const exits = faultsOfHandler(tools, handler.value, errorParameters);
    parts.endings.push(...endingsOf(exits, at));
    parts.unknown.push(...Object.values(exits).flatMap(({ unknown }) => unknown));
    parts.handlers.push(handler.value);
  });
  return (target.kind === 'route' ? target.verbs : ['USE']).map((verb) => ({
    ...parts,
    kind: 'route',
    name: `${verb} ${path}`,
    node: target.call,
    framework: name,
    trustsArguments: true,
  }));
}
