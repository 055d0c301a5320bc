// Asks the solver what gets out of a piece of code, and keeps the errors that a sound program can meet.

import { ts } from 'ts-morph';
import { groupBy } from '../../maps.js';
import type { Lookup } from '../lookup/lookup.js';
import { calleeOf, isInvocationNode } from '../lookup/syntax.js';
import type { ErrorAnswer } from '../model/answers.js';
import { isNullish } from '../model/error-class.js';
import { MISUSE_CODES } from '../outside/builtins/table.js';
import { entryAt, outsideAt } from '../outside/entries.js';
import { escapesFrom, isError, isUnknown, type Escape } from '../results/behaviour.js';
import { calleeName, describeChain, isRejecting } from '../results/chain-text.js';
import type { Chains } from '../results/chains.js';
import { isUnchecked } from '../results/function-report.js';
import type { Flow } from '../solver/flow.js';
import type { Solver } from '../solver/solver.js';
import type { ChainStep } from '../summary.js';

/** What the platform and packages throw at once for a wrong argument or state. */
const CHECK_CLASSES = /^(?:TypeError|RangeError|DOMException)$/;
/** Of those, the ones that outside data or a full disk brings about. */
const DATA_CODES = /^(?:ERR_INVALID_URL|QuotaExceededError)$/;
const DATA_CALLS = /(?:^|\.)atob$/;
/** All that these throw at once is about how they are called. */
const CHECKING_PACKAGES = /^(?:express|fastify)\b/;

/** An error, with the places on the way to its origin. */
export interface Fault {
  answer: ErrorAnswer;
  sites: readonly ts.Node[];
  /** How it goes on inside a dependency. */
  beyond?: () => ChainStep[];
}

export interface Faults {
  faults: Fault[];
  /** What may raise others. */
  unknown: Escape[];
}

export const NO_FAULTS: Faults = { faults: [], unknown: [] };

export const nameOfFault = ({ answer }: Fault): string => answer.errorClass.name;
export const stepsOf = (fault: Fault): ChainStep[] => describeChain(fault.sites, nameOfFault(fault));

export class FaultFinder {
  readonly lookup: Lookup;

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

  /** One fault for each class, and for each code only as far as needed to find one. */
  among(escapes: readonly Escape[]): Faults {
    const errors = escapes
      .filter(isError)
      .filter(({ answer }) => this.counts(answer))
      .sort((a, b) => (rankOf(a.answer) < rankOf(b.answer) ? -1 : 1));
    const faults = [...groupBy(errors, ({ answer }) => answer.errorClass).values()].flatMap((same) => {
      for (const escape of same) {
        const route = this.chains.firstRouteTo(escape, (sites) => !this.isSlip(escape.answer, sites.at(-1)));
        if (route) return { answer: escape.answer, ...route };
      }
      return [];
    });
    return { faults, unknown: escapes.filter(isUnknown) };
  }

  /** Where unknown code runs. */
  placeOfUnknown(escape: Escape): ChainStep | undefined {
    return describeChain(this.chains.sitesTo(escape), 'unknown').at(-1);
  }

  private counts({ errorClass, code }: ErrorAnswer): boolean {
    return !isNullish(errorClass) && !isUnchecked(this.lookup, errorClass) && !MISUSE_CODES.has(code ?? '');
  }

  /** A check that only a mistake in the calling code can fail, such as `JSON.stringify` of a cycle. */
  private isSlip({ errorClass, code }: ErrorAnswer, origin: ts.Node | undefined): boolean {
    if (!origin || ts.isThrowStatement(origin) || ts.isFunctionLike(origin) || isRejecting(origin))
      return false;
    const name = calleeName(origin) ?? '';
    if (name.endsWith(errorClass.name) || DATA_CODES.test(code ?? '') || DATA_CALLS.test(name)) return false;
    const callee = isInvocationNode(origin) ? calleeOf(origin) : undefined;
    if (callee && entryAt(this.lookup, callee)?.promise) return false;
    if (CHECK_CLASSES.test(errorClass.name)) return true;
    return !!callee && CHECKING_PACKAGES.test(outsideAt(this.lookup, callee)?.name ?? '');
  }
}

/** An order that does not depend on what was solved first. */
const rankOf = ({ errorClass, evidence, code = '' }: ErrorAnswer): string =>
  `${errorClass.name} ${evidence === 'exact' ? '' : evidence} ${code}`;
