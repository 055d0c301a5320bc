// Lists the entries of a file, each with what becomes of its errors.

import { ts } from 'ts-morph';
import { nodeIn, within, type Value } from '../analysis/index.js';
import { groupBy, memoize, once } from '../maps.js';
import { scopeOf } from '../syntax/nodes.js';
import { entryOfCallback } from './callbacks/callback.js';
import { callbacksIn } from './callbacks/callbacks.js';
import { componentHandlersIn } from './callbacks/component-handlers.js';
import { unplacedCallbacksIn } from './callbacks/unseen-callers.js';
import type { Ending, EntryDraft } from './draft.js';
import { unheardEmittersIn } from './emitters/emitters.js';
import { entryFrom } from './entry-record.js';
import type { AuditEntry } from './entry.js';
import type { TracedFault } from './faults.js';
import { CONTROLLERS, FRAMEWORKS } from './frameworks/frameworks.js';
import { LastResort } from './last-resort.js';
import { ifLikely, servesClients } from './likely-faults.js';
import { loosePromisesIn } from './loose-promises.js';
import { Apps } from './routes/apps.js';
import { Controllers } from './routes/controllers.js';
import { usesOnlyArguments, withWrapped } from './routes/handlers.js';
import { hostedEntriesIn } from './routes/hosted.js';
import type { LayerReader } from './routes/layers.js';
import { routeEntry } from './routes/routes.js';
import {
  answersRequest,
  emitterEntryOf,
  endingsOfEmitter,
  endingsOfPromise,
  moduleEntryOf,
  promiseEntryOf,
} from './strays.js';
import type { Tools } from './tools.js';

/** For a report that found no entries. */
export const LOOKED_FOR: readonly string[] = [
  `routes, jobs and handlers of ${FRAMEWORKS.map(({ title }) => title).join(', ')}`,
  'listeners, timers and other callbacks that the platform runs',
  'promises that nothing awaits, and emitters with no error listener',
  'errors thrown while a module loads',
];

/** Every file and nearly every function has these, so they are listed only with an error. */
const COMMON_KINDS = /^(?:module|callback|promise)$/;
const BARE_SERVER = /\bcreate(?:Secure)?Server\b|\('request'\)/;

export class EntryFinder {
  private readonly lastResort: LastResort;
  private readonly hostedIn = memoize((file: ts.SourceFile) => hostedEntriesIn(this.tools, file));
  private readonly emittersIn = memoize((file: ts.SourceFile) =>
    groupBy(unheardEmittersIn(this.tools, file), ({ call }) => scopeOf(call)),
  );

  constructor(private readonly tools: Tools) {
    this.lastResort = new LastResort(tools, this.hostedIn);
  }

  entriesIn(file: ts.SourceFile): AuditEntry[] {
    const { tools } = this;
    if (!tools.modules.isProduction(file)) return [];
    const handed = [...callbacksIn(tools, file), ...componentHandlersIn(tools, file)];
    const known = [...this.hostedIn(file), ...handed.map((each) => entryOfCallback(tools, each))];
    const placed = new Set([...this.bodyNodesOf(known), ...handed.map(({ callback }) => callback)]);
    const isPlaced = (node: ts.Node): boolean => placed.has(node) || this.routeBodies().has(node);
    const unplaced = unplacedCallbacksIn(
      tools,
      file,
      (node) => isPlaced(node) || this.plugins().has(node),
    ).map((each) => entryOfCallback(tools, each));
    for (const body of this.bodyNodesOf(unplaced)) placed.add(body);

    const promises = loosePromisesIn(file)
      .filter(({ call }) => scopeOf(call) !== file && !isPlaced(scopeOf(call)))
      .map((loose) => promiseEntryOf(tools, loose));
    const emitters = [...this.emittersIn(file)].flatMap(([scope, unheard]) =>
      isPlaced(scope) ? [] : unheard.map(emitterEntryOf),
    );
    // One call may add the same route several times over, as a factory's does.
    const alike = groupBy(
      [
        ...(this.routes().get(file) ?? []),
        ...known,
        ...unplaced,
        moduleEntryOf(tools, file),
        ...promises,
        ...emitters,
      ],
      ({ kind, name, node }) => `${kind} ${name} ${node.end}`,
    );
    return [...alike.values()]
      .flatMap((drafts) => this.entryOf(drafts) ?? [])
      .sort((a, b) => a.line - b.line);
  }

  private readonly layersOf = memoize((reader: LayerReader) =>
    reader.layersIn(this.tools.modules.production()),
  );

  /** The functions that put an app together. */
  private readonly plugins = once(
    () =>
      new Set(
        this.tools
          .layerReaders()
          .flatMap(this.layersOf)
          .map(({ call }) => scopeOf(call)),
      ),
  );

  private readonly routes = once(() => {
    const { tools } = this;
    const routed = tools.layerReaders().flatMap((reader) => {
      const { framework } = reader.routers;
      const apps = new Apps(tools, framework, this.layersOf(reader));
      return apps.pipelines().flatMap((pipeline) => routeEntry(tools, framework, pipeline));
    });
    const decorated = CONTROLLERS.flatMap((framework) => new Controllers(tools, framework).entries());
    return groupBy([...routed, ...decorated], ({ node }) => node.getSourceFile());
  });

  private readonly routeBodies = once(() => new Set(this.bodyNodesOf([...this.routes().values()].flat())));

  private bodiesOf({ handlers }: EntryDraft): Value[] {
    return handlers.flatMap((handler) => withWrapped(this.tools, handler));
  }

  private bodyNodesOf(drafts: readonly EntryDraft[]): ts.Node[] {
    return drafts.flatMap((draft) => this.bodiesOf(draft)).flatMap((body) => nodeIn(body) ?? []);
  }

  private entryOf(drafts: readonly EntryDraft[]): AuditEntry | undefined {
    const [first] = drafts as [EntryDraft];
    const { kind, node, callerUnknown } = first;
    const servesRequest = this.servesRequest(first);
    const startedBy = servesRequest || servesClients(first) ? 'request' : 'event';
    // A callback inside a route holds the request if it is the one to answer.
    const answers = servesRequest && kind !== 'route' && kind !== 'promise' && answersRequest(node);
    const endings: Ending[] = [];
    const unlikely: TracedFault[] = [];
    for (const ending of drafts.flatMap((draft) => [...draft.endings, ...this.straysIn(draft)])) {
      const isLoading = ending.outcome === 'startup';
      const isAlarm = ending.outcome === 'crash' || isLoading;
      const fault = isAlarm
        ? ifLikely(this.tools, ending.fault, isLoading ? 'loading' : startedBy)
        : ending.fault;
      const holdsRequest = servesRequest && (ending.holdsRequest ?? answers);
      if (fault)
        endings.push(this.lastResort.applyTo({ ...ending, fault, holdsRequest }, node.getSourceFile()));
      else unlikely.push(ending.fault);
    }
    if (endings.length === 0 && COMMON_KINDS.test(kind) && !callerUnknown) return undefined;
    const gaps = new Set(drafts.flatMap((draft) => draft.gaps ?? []));
    const unknown = new Set(drafts.flatMap((draft) => this.unknownIn(draft)));
    return entryFrom(this.tools, first, { endings, unlikely, gaps, unknown });
  }

  /** A route, a bare server's listener, or what is written inside one. */
  private servesRequest({ kind, name, node }: EntryDraft): boolean {
    const isServer = (each: ts.Node): boolean =>
      ts.isCallExpression(each) && BARE_SERVER.test(each.expression.getText().slice(-20));
    return (
      /^(?:route|action|function)$/.test(kind) ||
      BARE_SERVER.test(name) ||
      !!ts.findAncestor(node, (each) => this.routeBodies().has(each) || isServer(each))
    );
  }

  /** The promises that its functions drop, and the emitters that they leave unheard. */
  private straysIn(draft: EntryDraft): Ending[] {
    return this.bodiesOf(draft).flatMap((body) => {
      const scope = nodeIn(body);
      if (!scope) return [];
      const loose = loosePromisesIn(scope).filter(({ call }) => scopeOf(call) === scope);
      const unheard = ts.isSourceFile(scope) ? [] : (this.emittersIn(scope.getSourceFile()).get(scope) ?? []);
      return [
        ...loose.flatMap((each) => endingsOfPromise(this.tools, each, within(body, each.call))),
        ...unheard.flatMap(endingsOfEmitter),
      ];
    });
  }

  private unknownIn(draft: EntryDraft): (ts.Node | undefined)[] {
    const bodies = draft.trustsArguments ? this.bodyNodesOf([draft]) : [];
    return this.tools.finder.unknownPlaces(draft.unknown, (site) =>
      usesOnlyArguments(this.tools, site, bodies),
    );
  }
}
