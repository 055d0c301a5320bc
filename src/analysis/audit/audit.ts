// Lists the entries of a file, each with what becomes of its errors.

import { ts } from 'ts-morph';
import { groupBy, memoize, once } from '../../maps.js';
import { parametersOf } from '../lookup/function-shape.js';
import { calleeOf, isAccess, unwrap } from '../lookup/syntax.js';
import type { Value } from '../model/values.js';
import { describeChain, placeOf } from '../results/chain-text.js';
import type { ChainStep } from '../summary.js';
import { Apps } from './apps.js';
import { scopeOf } from './calls.js';
import { Controllers } from './controllers.js';
import type { EntryDraft, Ending } from './draft.js';
import { OUTCOMES, type AuditEntry, type EntryError } from './entry.js';
import { nameOfFault, stepsOf } from './faults.js';
import { CONTROLLER_FRAMEWORKS, FRAMEWORK_TITLES } from './frameworks.js';
import { withWrapped } from './handlers.js';
import { hostedEntriesIn } from './hosted.js';
import { LastResort } from './last-resort.js';
import { loosePromisesIn } from './loose-promises.js';
import { callbackEntriesIn, endingsOfPromise, moduleEntryOf, promiseEntryOf } from './platform.js';
import { routeEntry } from './routes.js';
import type { Tools } from './tools.js';
import { nodeIn, within } from './tracer.js';

/** For a report that found no entries. */
export const LOOKED_FOR: readonly string[] = [
  `routes and handlers of ${FRAMEWORK_TITLES.join(', ')}`,
  'listeners, timers and other callbacks that the platform runs',
  'promises that nothing awaits',
  'errors thrown while a module loads',
];

/** Every file and nearly every function has these, so they are listed only with an error. */
const COMMON_KINDS = /^(?:module|callback|promise)$/;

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
    const endings = drafts
      .flatMap((draft) => [...draft.endings, ...this.droppedIn(draft)])
      .map((ending) => this.lastResort.applyTo(ending, file));
    if (endings.length === 0 && COMMON_KINDS.test(kind)) return undefined;
    const errors = [...groupBy(endings, ({ fault, outcome }) => `${nameOfFault(fault)} ${outcome}`).values()]
      .map((same) => errorOf(same, node))
      .sort((a, b) => OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome));
    const unknown = new Set(drafts.flatMap((draft) => this.unknownIn(draft)));
    const unknownCalls = [...unknown]
      .map((place) => place ?? node)
      .map((place) => unknownStep(place, drafts));
    return {
      kind,
      name,
      file: file.fileName,
      line: placeOf(node).line,
      framework,
      complete: unknown.size === 0,
      unknownCalls,
      errors,
    };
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
    const parameters = bodies.flatMap((body) => parametersOf(body));
    /** `next()` and `res.status(404).end()`, but not `req.user.save()` or `ctx.throw(404)`. */
    const isFrameworks = (site: ts.Node): boolean => {
      if (ts.isAwaitExpression(site)) return isFrameworks(unwrap(site.expression));
      if (ts.isIdentifier(site))
        return parameters.some((each) => this.tools.lookup.symbols.refersTo(site, each));
      if (!ts.isCallExpression(site)) return false;
      const callee = calleeOf(site);
      return (
        !/\.(?:throw|assert)$/.test(callee.getText()) &&
        isFrameworks(isAccess(callee) ? unwrap(callee.expression) : callee)
      );
    };
    return [...(draft.gaps ?? []), ...this.tools.finder.unknownPlaces(draft.unknown, isFrameworks)];
  }
}

function unknownStep(place: ts.Node, drafts: readonly EntryDraft[]): ChainStep {
  const isGap = drafts.some(({ gaps }) => gaps?.includes(place));
  const step = isGap ? undefined : describeChain([place], 'unknown')[0];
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
