// Asks the solver what gets out of a piece of code, and keeps the errors that a sound program can meet.

import { ts } from 'ts-morph';
import {
  describeChain,
  escapesFrom,
  isError,
  isNullish,
  isUnchecked,
  isUnknown,
  type Causes,
  type Chains,
  type ErrorAnswer,
  type Escape,
  type Flow,
  type Lookup,
  type RouteTest,
  type Solver,
} from '../analysis/index.js';
import { encloses, hasBody, isNull, isUndefined, unwrap } from '../syntax/nodes.js';
import type { ChainStep } from '../diagnostics/chain-step.js';
import { calledName } from './calls.js';

const MAX_UNKNOWN_PLACES = 3;

/** An error, with the places on the way to its origin. */
export interface TracedFault extends Escape<ErrorAnswer> {
  sites: readonly ts.Node[];
  /** How it goes on inside a dependency. */
  beyond?: () => ChainStep[];
}

export interface Faults {
  faults: TracedFault[];
  /** What may raise others. */
  unknown: Escape[];
}

export const NO_FAULTS: Faults = { faults: [], unknown: [] };

export const nameOfFault = ({ answer }: TracedFault): string => answer.errorClass.name;
export const stepsOf = (fault: TracedFault): ChainStep[] => describeChain(fault.sites, nameOfFault(fault));

export class FaultFinder {
  private readonly lookup: Lookup;

  constructor(
    private readonly solver: Solver,
    private readonly chains: Chains,
    private readonly causes: Causes,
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

  among(escapes: readonly Escape[]): Faults {
    const faults = escapes
      .filter(isError)
      .filter(({ answer }) => this.counts(answer))
      .sort((a, b) => (rankOf(a.answer) < rankOf(b.answer) ? -1 : 1))
      .flatMap((escape) => this.traced(escape) ?? []);
    return { faults, unknown: escapes.filter(isUnknown) };
  }

  /** By the shortest route that is no misuse of outside code, and that `accepts`. Only the first `tries` routes are looked at. */
  traced(
    escape: Escape<ErrorAnswer>,
    accepts: RouteTest = () => true,
    tries = Infinity,
  ): TracedFault | undefined {
    const route = this.chains.firstRouteTo(
      escape,
      (sites, entersPackage, route) =>
        --tries < 0 ||
        (this.causes
          .along(route.derivations)
          .some(({ cause }) => cause.isOwn || (cause.trigger !== 'misuse' && !cause.isRare)) &&
          !this.skipsHandler(sites) &&
          accepts(sites, entersPackage, route)),
    );
    return route && tries >= 0 ? { ...escape, ...route } : undefined;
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

  private counts({ errorClass }: ErrorAnswer): boolean {
    return !isNullish(errorClass) && !isUnchecked(this.lookup, errorClass);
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
