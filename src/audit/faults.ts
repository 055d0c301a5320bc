// Asks the solver what gets out of a piece of code, and keeps the errors that a correct program can meet.

import { ts } from 'ts-morph';
import {
  Causes,
  describeChain,
  escapesFrom,
  isError,
  isNullish,
  isUnchecked,
  isUnknown,
  type Chains,
  type ErrorAnswer,
  type ErrorRoute,
  type Escape,
  type Flow,
  type Lookup,
  type Solver,
  type ThrowCause,
} from '../analysis/index.js';
import type { ChainStep } from '../diagnostics/chain-step.js';
import type { Trigger } from '../diagnostics/error-cause.js';
import type { Failure } from '../knowledge/failure.js';
import { nodeId } from '../syntax/internals.js';
import { encloses, hasBody, isNull, isUndefined, unwrap } from '../syntax/nodes.js';
import { calledName } from './calls.js';
import { TRIGGERS } from './entry.js';
import { isCertainToFail, takesOutsideText } from './telling-arguments.js';

const MAX_UNKNOWN_PLACES = 3;
/** Misuse and rare failures count by the arguments of one call, and only the nearest few calls are looked at. */
const MAX_ROUTES_TO_RARE = 6;

/** An error with one trigger, and the places on the way to its origin. */
export interface TracedFault extends Escape<ErrorAnswer> {
  trigger: Trigger;
  /** That of this route. */
  cause: ThrowCause;
  /** Of all its routes, this one's first. */
  reasons: string[];
  sites: readonly ts.Node[];
  /** It arises in code that a dependency ships. */
  entersPackage: boolean;
}

export interface Faults {
  faults: TracedFault[];
  /** What may raise others. */
  unknown: Escape[];
}

export type FaultTest = (fault: TracedFault) => boolean;

export const NO_FAULTS: Faults = { faults: [], unknown: [] };

export const nameOfFault = ({ answer }: TracedFault): string => answer.errorClass.name;
export const stepsOf = (fault: TracedFault): ChainStep[] => describeChain(fault.sites, nameOfFault(fault));

const isUsual = ({ trigger, isRare }: ThrowCause): boolean => trigger !== 'misuse' && !isRare;

export class FaultFinder {
  private readonly lookup: Lookup;

  constructor(
    private readonly solver: Solver,
    private readonly chains: Chains,
    private readonly causes = new Causes(solver),
  ) {
    this.lookup = solver.lookup;
  }

  /** The answers to a question that no caller will refine. `key` tells it from all others. */
  answers(key: string, node: ts.Node, ask: (flow: Flow) => void): Escape[] {
    const subject = { key: `audit:${key}`, node, evaluate: ask, retains: () => false };
    return escapesFrom(this.solver.solve(subject, []), 'throws');
  }

  find(key: string, node: ts.Node, ask: (flow: Flow) => void): Faults {
    return this.among(this.answers(key, node, ask));
  }

  /** A failure that the audit knows of and the solver does not, such as an emitter's. */
  raisedAt(site: ts.Node, failure: Failure): TracedFault[] {
    return this.find(`raised${nodeId(site)}`, site, (flow) => flow.at(site, () => flow.fail(failure))).faults;
  }

  among(escapes: readonly Escape[]): Faults {
    const faults = escapes
      .filter(isError)
      .filter(({ answer: { errorClass } }) => !isNullish(errorClass) && !isUnchecked(this.lookup, errorClass))
      .sort((a, b) => (rankOf(a.answer) < rankOf(b.answer) ? -1 : 1))
      .flatMap((escape) => this.byTrigger(escape));
    return { faults, unknown: escapes.filter(isUnknown) };
  }

  /** The same fault by its shortest route that `accepts`. Only the first `tries` routes are looked at. */
  traced(fault: TracedFault, accepts: FaultTest, tries = Infinity): TracedFault | undefined {
    return accepts(fault) ? fault : this.search(fault, fault.trigger, accepts, tries);
  }

  /** The nearest few places where unknown code runs. */
  unknownPlaces(escapes: readonly Escape[], isTrusted: (site: ts.Node) => boolean): (ts.Node | undefined)[] {
    const places = new Set<ts.Node | undefined>();
    for (const escape of escapes) {
      if (places.size >= MAX_UNKNOWN_PLACES) break;
      this.chains.firstRouteTo(escape, (sites) => {
        const last = sites.at(-1);
        if (!last || !isTrusted(last)) places.add(last);
        return places.size >= MAX_UNKNOWN_PLACES;
      });
    }
    return [...places];
  }

  private causesOf(escape: Escape): ThrowCause[] {
    return this.causes.of(escape).map(({ cause }) => cause);
  }

  private byTrigger(escape: Escape<ErrorAnswer>): TracedFault[] {
    const causes = this.causesOf(escape);
    return TRIGGERS.flatMap((trigger) => {
      const alike = causes.filter((cause) => cause.trigger === trigger && (isUsual(cause) || !cause.isOwn));
      const tries = alike.some(isUsual) ? Infinity : MAX_ROUTES_TO_RARE;
      return (alike.length > 0 && this.search(escape, trigger, () => true, tries)) || [];
    });
  }

  private search(
    escape: Escape<ErrorAnswer>,
    trigger: Trigger,
    accepts: FaultTest,
    tries: number,
  ): TracedFault | undefined {
    const others = this.causesOf(escape).filter((cause) => cause.trigger === trigger && isUsual(cause));
    let found: TracedFault | undefined;
    this.chains.firstRouteTo(escape, (sites, entersPackage, route) => {
      const cause = this.causeAlong(route, trigger);
      const reasons = [...new Set([cause, ...others].flatMap((each) => each?.reason ?? []))];
      const fault = cause && { ...escape, trigger, cause, reasons, sites, entersPackage };
      if (fault && !this.skipsHandler(sites) && accepts(fault)) found = fault;
      return !!found || --tries <= 0;
    });
    return found;
  }

  private causeAlong({ derivations, sites }: ErrorRoute, trigger: Trigger): ThrowCause | undefined {
    const causes = this.causes
      .along(derivations)
      .map(({ cause }) => cause)
      .filter((cause) => cause.trigger === trigger);
    const [origin, first] = [sites.at(-1), causes[0]];
    const usual = causes.find(isUsual);
    if (usual || !first || first.isOwn || !origin || !ts.isCallOrNewExpression(origin)) return usual;
    const tells = trigger === 'misuse' ? isCertainToFail : takesOutsideText;
    return tells(this.lookup, origin) ? first : undefined;
  }

  /** The solver allows that the `next` of `promise.catch(next)` is undefined. Whoever wrote that meant it to be there. */
  private skipsHandler(sites: readonly ts.Node[]): boolean {
    return sites.some((site, at) => {
      const handler =
        ts.isCallExpression(site) && site.arguments[['catch', 'then'].indexOf(calledName(site))];
      if (!handler || isUndefined(handler) || isNull(handler) || hasBody(unwrap(handler))) return false;
      const declaration = this.lookup.classes.declarationAt(handler);
      const next = sites[at + 1];
      const isFulfilment = !!next && site.arguments.length > 1 && encloses(site.arguments[0]!, next);
      return !(declaration && hasBody(declaration)) && !!next && !ts.isThrowStatement(next) && !isFulfilment;
    });
  }
}

/** An order that does not depend on what was solved first. */
const rankOf = ({ errorClass, evidence, code = '' }: ErrorAnswer): string =>
  `${errorClass.name} ${evidence === 'exact' ? '' : evidence} ${code}`;
