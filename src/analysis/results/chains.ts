// Finds the way from a function down to the origin of one of its errors, for `explain` and for tags.

import { ts } from 'ts-morph';
import { ownerOf } from '../../syntax/function-shape.js';
import { hasBody } from '../../syntax/nodes.js';
import type { Answer } from '../model/answers.js';
import type { Cell, Derivation, TrailEntry } from '../solver/cell.js';
import type { Solver } from '../solver/solver.js';
import type { ChainStep } from '../../diagnostics/chain-step.js';

export interface Goal {
  cell: Cell;
  answer: Answer;
}

interface Descent {
  derivation: Derivation;
  previous?: Descent;
}

/** One way from a cell's answer to where it arises, or to where the search was stopped. */
export interface ErrorRoute {
  sites: ts.Node[];
  derivations: Derivation[];
  /** How it goes on inside a dependency. */
  beyond?: () => ChainStep[];
}

export type RouteTest = (sites: readonly ts.Node[], entersPackage: boolean, route: ErrorRoute) => boolean;

type StopAt = (cell: Cell) => boolean;

const isRunnable = (node: ts.Node): boolean => hasBody(node) || ts.isClassLike(node) || ts.isSourceFile(node);

function derivationsAlong(last: Descent): Derivation[] {
  const derivations: Derivation[] = [];
  for (let route: Descent | undefined = last; route; route = route.previous)
    derivations.push(route.derivation);
  return derivations.reverse();
}

/** Follows derivations from a function down to where an answer arises. */
export class Chains {
  constructor(private readonly solver: Solver) {}

  derivationsOf({ cell, answer }: Goal): Derivation[] {
    const all = this.solver.trace(cell).filter((derivation) => derivation.answer.key === answer.key);
    return all.sort(byRelevance);
  }

  /**
   * The places along the shortest route. `stopAt` ends the search at a cell, which spares tracing the rest of
   * the program when only the first step is wanted.
   */
  sitesTo(start: Goal, stopAt: StopAt = () => false, nesting = 0): ts.Node[] {
    for (const { sites } of this.routesTo(start, stopAt, nesting)) return sites;
    return [];
  }

  /** The shortest route whose places `accepts`. */
  firstRouteTo(start: Goal, accepts: RouteTest): ErrorRoute | undefined {
    for (const route of this.routesTo(start, () => false, 0))
      if (accepts(route.sites, !!route.beyond, route)) return route;
    return undefined;
  }

  everyRouteTo(start: Goal, stopAt: StopAt): ErrorRoute[] {
    return [...this.routesTo(start, stopAt, 0)];
  }

  private *routesTo(start: Goal, stopAt: StopAt, nesting: number): Generator<ErrorRoute> {
    const seen = new Map<Cell, Set<string>>();
    const frontier: { goal: Goal; route?: Descent }[] = [{ goal: start }];
    for (const { goal, route: previous } of frontier) {
      for (const derivation of this.derivationsOf(goal)) {
        const next = continuationOf(derivation);
        const route = { derivation, previous };
        if (!next || stopAt(next.cell)) {
          const derivations = derivationsAlong(route);
          const sites = derivations.flatMap((each) => this.sitesAlong(each, stopAt, nesting));
          yield { sites, derivations, beyond: derivation.beyond };
        } else if (!seen.get(next.cell)?.has(next.answer.key)) {
          seen.set(next.cell, (seen.get(next.cell) ?? new Set<string>()).add(next.answer.key));
          frontier.push({ goal: next, route });
        }
      }
    }
  }

  /** A declared error comes from the tags of something that `declaration` calls, not only from its own. */
  isInherited(start: Goal, declaration: ts.Node): boolean {
    const goals = [start];
    for (const goal of goals) {
      for (const derivation of this.derivationsOf(goal)) {
        const next = continuationOf(derivation);
        if (!next) continue;
        if (next.cell.subject.node !== ownerOf(declaration)) return true;
        if (!goals.some(({ cell }) => cell === next.cell)) goals.push(next);
      }
    }
    return false;
  }

  /** The answer arises with no function of the project's in between. */
  arisesAtOnce({ derivations }: ErrorRoute): boolean {
    const seen = new Set<Cell>();
    const ends = [derivations.at(-1)!];
    for (const derivation of ends) {
      const next = continuationOf(derivation);
      const entersFunction = derivation.trail.some(
        (entry) =>
          'cell' in entry && (entry.answer.kind === 'deferred' || isRunnable(entry.cell.subject.node)),
      );
      if (entersFunction) continue;
      if (!next) return true;
      if (!seen.has(next.cell)) ends.push(...this.derivationsOf(next));
      seen.add(next.cell);
    }
    return false;
  }

  /** A wrapper's own steps, down to where it calls its callback, come between the call and the callback. */
  private sitesAlong(derivation: Derivation, stopAt: StopAt, nesting: number): ts.Node[] {
    const next = continuationOf(derivation);
    return derivation.trail.flatMap((entry) => {
      if ('site' in entry) return [entry.site];
      return entry === next || nesting > 3 || stopAt(entry.cell)
        ? []
        : this.sitesTo(entry, stopAt, nesting + 1);
    });
  }
}

/** A `throw` on the spot explains more than a call that leads to another. Then source order, never solving order. */
function byRelevance(a: Derivation, b: Derivation): number {
  const preference = Number(isThrownHere(b)) - Number(isThrownHere(a));
  if (preference !== 0) return preference;
  const nodeOf = (entry: TrailEntry): ts.Node => ('site' in entry ? entry.site : entry.cell.subject.node);
  for (let at = 0; at < a.trail.length && at < b.trail.length; at++) {
    const [first, second] = [nodeOf(a.trail[at]!), nodeOf(b.trail[at]!)];
    if (first === second) continue;
    const [left, right] = [first.getSourceFile().fileName, second.getSourceFile().fileName];
    if (left !== right) return left < right ? -1 : 1;
    return first.end - second.end || first.pos - second.pos;
  }
  return a.trail.length - b.trail.length;
}

function isThrownHere({ trail: [first, second] }: Derivation): boolean {
  return (
    !!first &&
    'site' in first &&
    ts.isThrowStatement(first.site) &&
    !ts.isIdentifier(first.site.expression) &&
    (!second || 'site' in second)
  );
}

/** The other cell's answer that this one was copied from. */
export function continuationOf({ answer, trail }: Derivation): Goal | undefined {
  const last = trail.at(-1);
  return last && 'cell' in last && (last.answer.kind !== 'deferred' || answer.kind === 'deferred')
    ? last
    : undefined;
}
