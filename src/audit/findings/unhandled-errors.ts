// `floating-rejection`, `uncaught-callback` and `unheard-error`: errors that reach no handler.

import type { ts } from 'ts-morph';
import { nodeValue, placeOf } from '../../analysis/index.js';
import { groupBy } from '../../maps.js';
import { entryOfCallback, type HandedCallback } from '../callbacks/callback.js';
import { callbacksIn } from '../callbacks/callbacks.js';
import type { Defect, DefectDetail } from '../defect.js';
import type { Stray } from '../draft.js';
import { unheardEmittersIn } from '../emitters/emitters.js';
import type { TracedFault } from '../faults.js';
import { ifLikely, servesClients } from '../likely-faults.js';
import { loosePromisesIn, rejectionsOf } from '../loose-promises.js';
import { faultsOfHandler } from '../routes/handlers.js';
import type { StageLayer } from '../routes/layers.js';
import { dropsPromise, PASS_IT_ON } from '../routes/routes.js';
import { adviceOnEmitter } from '../strays.js';
import type { Tools } from '../tools.js';
import { goesToParent, workerStandingOf } from '../workers.js';
import { namesOf, withOrigins } from './wording.js';

export function unhandledErrorsIn(tools: Tools, statement: ts.Node): Defect[] {
  return [
    ...ofPromises(tools, statement),
    ...callbacksIn(tools, statement).flatMap((handed) => ofCallback(tools, handed)),
    ...ofRouteHandlers(tools, statement),
    ...ofEmitters(tools, statement),
  ];
}

function defect(
  [rule, node]: [string, ts.Node],
  faults: readonly TracedFault[],
  say: (errors: string) => string,
  detail: DefectDetail,
): Defect[] {
  return faults.length > 0
    ? [{ rule, node, message: say(withOrigins(faults)), errors: namesOf(faults), detail }]
    : [];
}

/** A promise may be made for any request, wherever it is dropped. */
const likely = (tools: Tools, faults: readonly TracedFault[]): TracedFault[] =>
  faults.flatMap((fault) => ifLikely(tools, fault, 'request') ?? []);

function ofPromises(tools: Tools, statement: ts.Node): Defect[] {
  return loosePromisesIn(statement).flatMap((loose) => {
    const { call, during, remedy } = loose;
    const when = during
      ? ` during the await on line ${placeOf(during).line}, before it has a handler`
      : ', and nothing handles that';
    return defect(
      ['floating-rejection', call],
      likely(tools, rejectionsOf(tools, nodeValue(call)).faults),
      (errors) => `This promise can reject with ${errors}${when}. ${remedy}`,
      { kind: 'loose-promise', loose },
    );
  });
}

function ofCallback(tools: Tools, handed: HandedCallback): Defect[] {
  const { site, runner, remedy, reactions } = handed;
  if (!Object.values(reactions).includes('uncaught')) return [];
  const { endings } = entryOfCallback(tools, handed);
  const worker = endings.length > 0 ? workerStandingOf(tools, site.getSourceFile()) : undefined;
  const strayAs = (stray: Stray): TracedFault[] =>
    worker && goesToParent(worker, stray)
      ? []
      : endings.flatMap((each) => (each.stray === stray ? each.fault : []));
  return [
    ...defect(
      ['floating-rejection', site],
      likely(tools, strayAs('unhandledRejection')),
      (errors) => `This callback can reject with ${errors}, and \`${runner}\` ignores its promise. ${remedy}`,
      { kind: 'callback', handed, channel: 'rejects' },
    ),
    ...defect(
      ['uncaught-callback', site],
      strayAs('uncaughtException').flatMap(
        (fault) => ifLikely(tools, fault, servesClients(handed) ? 'request' : 'event') ?? [],
      ),
      (errors) =>
        `This callback can throw ${errors}, and \`${runner}\` runs it later, where nothing catches that. ${remedy}`,
      { kind: 'callback', handed, channel: 'throws' },
    ),
  ];
}

/** The middleware, handlers and error handlers that this code adds to a router which ignores promises in some version. */
export function stagesIn(tools: Tools, roots: readonly ts.Node[]): (StageLayer & { title: string })[] {
  return tools
    .layerReaders()
    .filter(({ routers }) => routers.framework.awaits)
    .flatMap((reader) =>
      reader
        .layersIn(roots)
        .flatMap((layer) => (layer.kind === 'route' ? layer.stages : 'handler' in layer ? [layer] : []))
        .map((stage) => ({ ...stage, title: `${reader.routers.framework.title} ${stage.router.major}` })),
    );
}

function ofRouteHandlers(tools: Tools, statement: ts.Node): Defect[] {
  const faultsOf = ({ handler }: StageLayer): TracedFault[] =>
    handler ? likely(tools, faultsOfHandler(tools, handler.value).rejected.faults) : [];
  const rejecting = stagesIn(tools, [statement]).filter(
    (stage) => dropsPromise(stage) && faultsOf(stage).length > 0,
  );
  return [...groupBy(rejecting, ({ call }) => call)].flatMap(([call, stages]) =>
    defect(
      ['floating-rejection', call],
      stages.flatMap(faultsOf),
      (errors) =>
        `This handler can reject with ${errors}, and ${stages[0]!.title} ignores its promise. ${PASS_IT_ON}`,
      { kind: 'route-handler', stages },
    ),
  );
}

function ofEmitters(tools: Tools, statement: ts.Node): Defect[] {
  return unheardEmittersIn(tools, statement).flatMap((unheard) => {
    const { call, noun, faults } = unheard;
    const { lack, remedy } = adviceOnEmitter(unheard);
    const how = (errors: string): string =>
      noun === 'subscription'
        ? `can get ${errors}`
        : `emits ${namesOf(faults).join()} when ${faults[0]!.reasons[0]}`;
    const say = (errors: string): string => `This ${noun} ${how(errors)}, and ${lack}. ${remedy}`;
    return defect(['unheard-error', call], likely(tools, faults), say, { kind: 'emitter', unheard });
  });
}
