// Lists the entries of a file, each with what becomes of its errors.

import { ts } from 'ts-morph';
import { scopeOf } from '../syntax/nodes.js';
import { groupBy, memoize, once } from '../maps.js';
import { MARKUP } from '../project/components.js';

import { calleeName, describeChain, placeOf, type Value } from '../analysis/index.js';
import type { ChainStep } from '../diagnostics/chain-step.js';
import { Apps } from './routes/apps.js';
import { Controllers } from './routes/controllers.js';
import { believed } from './doubts.js';
import type { EntryDraft, Ending } from './draft.js';
import { OUTCOMES, type AuditEntry, type EntryError } from './entry.js';
import { nameOfFault, stepsOf, type TracedFault } from './faults.js';
import { CONTROLLER_FRAMEWORKS, FRAMEWORK_TITLES } from './frameworks/framework.js';
import { usesOnlyArguments, withWrapped } from './routes/handlers.js';
import { hostedEntriesIn } from './routes/hosted.js';
import { LastResort } from './last-resort.js';
import { loosePromisesIn } from './loose-promises.js';
import { callbackEntriesIn, endingsOfPromise, moduleEntryOf, promiseEntryOf } from './platform.js';
import { routeEntry } from './routes/routes.js';
import type { Tools } from './tools.js';
import { nodeIn, within } from './traced-values.js';

/** For a report that found no entries. */
export const LOOKED_FOR: readonly string[] = [
  `routes and handlers of ${FRAMEWORK_TITLES.join(', ')}`,
  'listeners, timers and other callbacks that the platform runs',
  'promises that nothing awaits',
  'errors thrown while a module loads',
];

/** Every file and nearly every function has these, so they are listed only with an error. */
const COMMON_KINDS = /^(?:module|callback|promise)$/;

const MAX_DOUBTS = 3;

export class EntryFinder {
  private readonly lastResort: LastResort;
  private readonly hostedIn = memoize((file: ts.SourceFile) => hostedEntriesIn(this.tools, file));

  constructor(private readonly tools: Tools) {
    this.lastResort = new LastResort(tools, this.hostedIn);
  }

  entriesIn(file: ts.SourceFile): AuditEntry[] {
    const { tools } = this;
    if (!tools.modules.isProduction(file)) return [];
    const own = [...this.hostedIn(file), ...callbackEntriesIn(tools, file), moduleEntryOf(tools, file)];
    const claimed = new Set(own.flatMap((draft) => this.bodiesOf(draft)).map(nodeIn));
    const promises = loosePromisesIn(file)
      .filter(({ call }) => !claimed.has(scopeOf(call)) && !this.routeBodies().has(scopeOf(call)))
      .map((loose) => promiseEntryOf(tools, loose));
    // One call may add the same route several times over, as a factory's does.
    const alike = groupBy(
      [...(this.routes().get(file) ?? []), ...own, ...promises],
      ({ kind, name, node }) => `${kind} ${name} ${node.end}`,
    );
    return [...alike.values()]
      .flatMap((drafts) => this.entryOf(drafts) ?? [])
      .sort((a, b) => a.line - b.line);
  }

  private readonly routes = once(() => {
    const { tools } = this;
    const routed = tools.layerReaders().flatMap((reader) => {
      const { framework } = reader.routers;
      const apps = new Apps(tools, framework, reader.layersIn(tools.modules.production()));
      return apps.pipelines().flatMap((pipeline) => routeEntry(tools, framework, pipeline));
    });
    const decorated = CONTROLLER_FRAMEWORKS.flatMap((framework) =>
      new Controllers(tools, framework).entries(),
    );
    return groupBy([...routed, ...decorated], ({ node }) => node.getSourceFile());
  });

  private readonly routeBodies = once(
    () =>
      new Set(
        [...this.routes().values()]
          .flat()
          .flatMap((draft) => this.bodiesOf(draft))
          .map(nodeIn),
      ),
  );

  private bodiesOf({ handlers }: EntryDraft): Value[] {
    return handlers.flatMap((handler) => withWrapped(this.tools, handler));
  }

  private entryOf(drafts: readonly EntryDraft[]): AuditEntry | undefined {
    const { kind, name, node, framework } = drafts[0]!;
    const file = node.getSourceFile();
    const endings: Ending[] = [];
    const doubted: TracedFault[] = [];
    const startedBy = this.servesRequest(drafts[0]!) ? 'request' : 'event';
    for (const ending of drafts.flatMap((draft) => [...draft.endings, ...this.droppedIn(draft)])) {
      const trigger = ending.outcome === 'startup' ? 'loading' : startedBy;
      const isAlarm = ending.outcome === 'crash' || ending.outcome === 'startup';
      const fault = isAlarm ? believed(this.tools, ending.fault, trigger) : ending.fault;
      if (fault) endings.push(this.lastResort.applyTo({ ...ending, fault }, file));
      else doubted.push(ending.fault);
    }
    if (endings.length === 0 && COMMON_KINDS.test(kind)) return undefined;
    const errors = [...groupBy(endings, ({ fault, outcome }) => `${nameOfFault(fault)} ${outcome}`).values()]
      .map((same) => errorOf(same, node))
      .sort((a, b) => OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome));
    const unknown = new Set(drafts.flatMap((draft) => this.unknownIn(draft)));
    const unknownCalls = [
      ...[...groupBy(doubted, nameOfFault).values()]
        .slice(0, MAX_DOUBTS)
        .map(([fault]) => doubtStep(fault!, node)),
      ...[...unknown].map((place) => unknownStep(place ?? node, drafts)),
    ];
    return {
      kind,
      name,
      file: file.fileName,
      line: placeOf(node).line,
      framework,
      complete: unknownCalls.length === 0,
      unknownCalls,
      errors,
    };
  }

  /** A route, a bare server's listener, or a callback that is written inside a route. */
  private servesRequest({ framework, name, node }: EntryDraft): boolean {
    return (
      !!framework ||
      /\bcreate(?:Secure)?Server\b/.test(name) ||
      !!ts.findAncestor(node, (each) => this.routeBodies().has(each))
    );
  }

  private droppedIn(draft: EntryDraft): Ending[] {
    return this.bodiesOf(draft).flatMap((body) => {
      const scope = nodeIn(body);
      const loose = scope ? loosePromisesIn(scope).filter(({ call }) => scopeOf(call) === scope) : [];
      return loose.flatMap((each) => endingsOfPromise(this.tools, each, within(body, each.call)));
    });
  }

  private unknownIn(draft: EntryDraft): (ts.Node | undefined)[] {
    const bodies = draft.trustsArguments ? this.bodiesOf(draft).flatMap((body) => nodeIn(body) ?? []) : [];
    const isTrusted = (site: ts.Node): boolean => usesOnlyArguments(this.tools, site, bodies);
    return [...(draft.gaps ?? []), ...this.tools.finder.unknownPlaces(draft.unknown, isTrusted)];
  }
}

function doubtStep(fault: TracedFault, entry: ts.Node): ChainStep {
  const text = `throws ${nameOfFault(fault)} only if a check fails that seems always to pass`;
  return { ...(stepsOf(fault).at(-1) ?? placeOf(entry)), text };
}

function unknownStep(place: ts.Node, drafts: readonly EntryDraft[]): ChainStep {
  const isGap = drafts.some(({ gaps }) => gaps?.includes(place));
  const step = isGap ? undefined : describeChain([place], 'unknown')[0];
  if (step && calleeName(place) === MARKUP)
    return { ...step, text: 'is used by the markup, which is not read' };
  return step ?? { ...placeOf(place), text: 'runs a handler or wrapper whose code cannot be seen' };
}

function errorOf(same: readonly Ending[], entry: ts.Node): EntryError {
  const { fault, outcome, why, remedy } = same[0]!;
  const steps = stepsOf(fault);
  const { file, line } = steps.at(-1) ?? placeOf(entry);
  const { code } = fault.answer;
  return {
    error: nameOfFault(fault),
    code: same.every((each) => each.fault.answer.code === code) ? code : undefined,
    outcome,
    why,
    remedy,
    origin: { file, line },
    chain: [...steps, ...(fault.beyond?.() ?? [])],
  };
}
