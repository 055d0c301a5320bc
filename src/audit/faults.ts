// Asks the solver what gets out of a piece of code, and keeps the errors that a sound program can meet.

import { ts } from 'ts-morph';
import {
  calleeName,
  describeChain,
  entryAt,
  escapesFrom,
  isError,
  isNullish,
  isRejecting,
  isUnchecked,
  isUnknown,
  outsideAt,
  type Chains,
  type ErrorAnswer,
  type Escape,
  type Flow,
  type Lookup,
  type RouteTest,
  type Solver,
} from '../analysis/index.js';
import {
  calleeOf,
  encloses,
  hasBody,
  isInvocationNode,
  isNull,
  isUndefined,
  unwrap,
} from '../syntax/nodes.js';
import { MISUSE_CODES } from '../knowledge/builtins/table.js';
import type { ChainStep } from '../diagnostics/chain-step.js';
import { calledName } from './calls.js';

/** What the platform and packages throw at once for a wrong argument or state. */
const CHECK_CLASSES = /^(?:TypeError|RangeError|DOMException)$/;
/** Of those, the ones that outside data or a full disk brings about. */
const DATA_CODES = /^(?:ERR_INVALID_URL|QuotaExceededError)$/;
const DATA_CALLS = /(?:^|\.)(?:atob|BigInt|toISOString)$/;
/** The platform's calls whose plain `Error` is about data or the system. That of others is about order, as in `hash.update`. */
const SYSTEM_CALLS =
  /^(?:fs|zlib|v8|require|module|child_process\.\w+Sync|process\.(?:chdir|kill|loadEnvFile)|crypto\..*(?:Decipher|Decrypt|Key$|#verify))/;
/** All that these throw at once is about how they are called, unless throwing is the call's job. */
const CHECKING_PACKAGES = /^(?:express|fastify|koa)\b(?!.*#(?:throw|assert)$)/;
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

  /** By the shortest route that is no slip, and that `accepts`. Only the first `tries` routes are looked at. */
  traced(
    escape: Escape<ErrorAnswer>,
    accepts: RouteTest = () => true,
    tries = Infinity,
  ): TracedFault | undefined {
    const route = this.chains.firstRouteTo(
      escape,
      (sites, entersPackage) =>
        --tries < 0 ||
        (!this.isSlip(escape.answer, sites.at(-1)) &&
          !this.skipsHandler(sites) &&
          accepts(sites, entersPackage)),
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

  private counts({ errorClass, code }: ErrorAnswer): boolean {
    return !isNullish(errorClass) && !isUnchecked(this.lookup, errorClass) && !MISUSE_CODES.has(code ?? '');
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

  /** A check that only a mistake in the calling code can fail, such as `JSON.stringify` of a cycle. */
  private isSlip({ errorClass, code }: ErrorAnswer, origin: ts.Node | undefined): boolean {
    if (!origin || ts.isThrowStatement(origin) || ts.isFunctionLike(origin) || isRejecting(origin))
      return false;
    const name = calleeName(origin) ?? '';
    if (name === 'new URL' && origin.getText().endsWith('import.meta.url)')) return true;
    if (name === 'JSON.parse' && origin.getText().startsWith('JSON.parse(JSON.stringify(')) return true;
    if (name.endsWith(errorClass.name) || DATA_CODES.test(code ?? '') || DATA_CALLS.test(name)) return false;
    const callee = isInvocationNode(origin) ? calleeOf(origin) : undefined;
    const entry = callee && entryAt(this.lookup, callee);
    if (entry?.promise) return false;
    if (CHECK_CLASSES.test(errorClass.name) || name.startsWith('encodeURI')) return true;
    const outside = callee && outsideAt(this.lookup, callee);
    if (!outside?.platform) return CHECKING_PACKAGES.test(outside?.name ?? '');
    const failsOnlyAtOnce = !!entry && !entry.reports && !entry.iterationThrows && !entry.open;
    return errorClass.name === 'Error' && failsOnlyAtOnce && !SYSTEM_CALLS.test(outside.name);
  }
}

/** An order that does not depend on what was solved first. */
const rankOf = ({ errorClass, evidence, code = '' }: ErrorAnswer): string =>
  `${errorClass.name} ${evidence === 'exact' ? '' : evidence} ${code}`;
