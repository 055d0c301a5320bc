// The trigger and reason of each throw behind an error, however deep. They are fixed at the throw, and carried up
// along the derivations of the error's answer. The solver does not hold them, as it would need an answer for each.

import type { ts } from 'ts-morph';
import { addTo, groupBy, memoizeWeakly } from '../../maps.js';
import { isFunction } from '../../syntax/nodes.js';
import type { ErrorAnswer } from '../model/answers.js';
import type { Cell, Derivation } from '../solver/cell.js';
import type { Solver } from '../solver/solver.js';
import { continuationOf, type Goal } from './chains.js';
import { OwnCauses, summaryOf, type ThrowCause } from './own-causes.js';

export type { ThrowCause };

/** Of each kind, only the nearest are kept. Nobody reads more, and a driver can have hundreds. */
const MAX_CAUSES = 14;

export interface ReachedCause {
  cause: ThrowCause;
  /** Through how many functions it has come. */
  distance: number;
}

/** One answer of one cell. */
interface Vertex {
  causes: readonly ReachedCause[];
  /** Absent once the causes are final. */
  derivations?: readonly Derivation[];
}

export class Causes {
  private readonly own: OwnCauses;
  private readonly vertices = new Map<Cell, Map<string, Vertex>>();

  constructor(private readonly solver: Solver) {
    this.own = new OwnCauses(solver.lookup);
  }

  /** The causes that come by one route. Where it stops short of a throw, all that lie behind its end. */
  along(whole: readonly Derivation[]): ReachedCause[] {
    const route = whole.slice(0, whole.findIndex((step) => !errorBehind(step)) + 1 || undefined);
    const next = errorBehind(route.at(-1)!);
    const innermost = next ? this.of(next) : undefined;
    return route
      .reduceRight<readonly ReachedCause[] | undefined>(
        (causes, step) => this.carried(step, causes),
        innermost,
      )!
      .slice();
  }

  private vertexOf({ cell, answer }: Goal): Vertex {
    let byAnswer = this.vertices.get(cell);
    if (!byAnswer) {
      const errors = this.solver.trace(cell).filter((each) => each.answer.kind === 'error');
      const groups = [...groupBy(errors, (each) => each.answer.key)];
      byAnswer = new Map(groups.map(([key, derivations]) => [key, { causes: [], derivations }]));
      this.vertices.set(cell, byAnswer);
    }
    return byAnswer.get(answer.key) ?? { causes: [] };
  }

  /** Nearest first. It is the least fixed point, taken callees first, so that only recursion needs a second turn. */
  of(goal: Goal): readonly ReachedCause[] {
    const root = this.vertexOf(goal);
    if (!root.derivations) return root.causes;
    const readers = new Map<Vertex, Vertex[]>();
    const order = this.unsolvedBelow(root, readers);
    const pending = new Set(order);
    for (const vertex of pending) {
      pending.delete(vertex);
      const arriving = vertex.derivations!.flatMap((derivation) => {
        const next = errorBehind(derivation);
        return this.carried(derivation, next && this.vertexOf(next).causes);
      });
      // What it has stays in the running and wins ties. Each turn can then only improve it, so that a cycle ends.
      const causes = nearest([...vertex.causes, ...arriving]);
      if (areSame(causes, vertex.causes)) continue;
      vertex.causes = causes;
      for (const reader of readers.get(vertex) ?? []) pending.add(reader);
    }
    for (const vertex of order) vertex.derivations = undefined;
    return root.causes;
  }

  /** In post-order, without recursion, as a chain of calls can be longer than the stack. */
  private unsolvedBelow(root: Vertex, readers: Map<Vertex, Vertex[]>): Vertex[] {
    const order: Vertex[] = [];
    const seen = new Set([root]);
    const stack = [{ vertex: root, at: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const derivation = top.vertex.derivations![top.at++];
      const goal = derivation && errorBehind(derivation);
      const next = goal && this.vertexOf(goal);
      if (!derivation) order.push(stack.pop()!.vertex);
      if (!next?.derivations) continue;
      addTo(readers, next, top.vertex);
      if (!seen.has(next)) stack.push({ vertex: next, at: 0 });
      seen.add(next);
    }
    return order;
  }

  /** What a derivation makes of the causes of the answer that it copies. Without those, the error starts here. */
  private carried(
    derivation: Derivation,
    behind: readonly ReachedCause[] | undefined,
  ): readonly ReachedCause[] {
    const next = errorBehind(derivation);
    const step = next && isFunction(next.cell.subject.node) ? 1 : 0;
    if (behind?.every(({ cause }) => !cause.unfinished))
      return step === 0
        ? behind
        : behind.map(({ cause, distance }) => ({ cause, distance: distance + step }));
    const sites = derivation.trail.flatMap((entry) => ('site' in entry ? entry.site : []));
    const start = behind ?? this.startedBy(derivation, sites.at(-1)).map((cause) => ({ cause, distance: 0 }));
    return start.flatMap(({ cause, distance }) => {
      if (!cause.unfinished) return { cause, distance: distance + step };
      const causes = sites.reduceRight(
        (all, site) => all.flatMap((each) => this.own.past(each, site)),
        [cause],
      );
      // A message that a helper is given counts as the caller's own.
      return causes.map((each) => ({ cause: each, distance: each === cause ? distance + step : distance }));
    });
  }

  private readonly starts = new WeakMap<Derivation, ThrowCause[]>();

  private startedBy(derivation: Derivation, last: ts.Node | undefined): ThrowCause[] {
    const answer = derivation.answer as ErrorAnswer;
    const { declaration } = answer.errorClass;
    const causes =
      this.starts.get(derivation) ??
      derivation.causes?.().map(({ trigger, reason, isRare, position = 0 }) => ({
        trigger,
        reason: reason ?? (declaration && summaryOf(declaration)),
        isRare,
        isOwn: false,
        rank: `${position}`.padStart(4),
      })) ??
      this.own.begin(answer, last);
    this.starts.set(derivation, causes);
    return causes;
  }
}

/** A value that was lost becomes an error where its static type names it, and so starts there. */
function errorBehind(derivation: Derivation): Goal | undefined {
  const next = continuationOf(derivation);
  return next?.answer.kind === 'error' ? next : undefined;
}

const kindOf = memoizeWeakly(({ trigger, isOwn, isRare }: ThrowCause) => `${trigger} ${isOwn} ${!!isRare}`);
const keyOf = memoizeWeakly(
  (cause: ThrowCause) => `${kindOf(cause)} ${cause.unfinished?.key} ${cause.reason}`,
);
const compare = (a = '', b = ''): number => (a < b ? -1 : Number(a > b));

export const byNearness = (a: ReachedCause, b: ReachedCause): number =>
  a.distance - b.distance || compare(a.cause.rank, b.cause.rank) || compare(a.cause.reason, b.cause.reason);

function nearest(all: ReachedCause[]): ReachedCause[] {
  if (all.length < 2) return all;
  const keys = new Set<string>();
  const counts = new Map<string, number>();
  return all.sort(byNearness).filter(({ cause }) => {
    const [kind, key] = [kindOf(cause), keyOf(cause)];
    const count = counts.get(kind) ?? 0;
    if (count >= MAX_CAUSES || keys.has(key)) return false;
    keys.add(key);
    counts.set(kind, count + 1);
    return true;
  });
}

const areSame = (a: readonly ReachedCause[], b: readonly ReachedCause[]): boolean =>
  a.length === b.length &&
  a.every(({ cause, distance }, at) => distance === b[at]!.distance && keyOf(cause) === keyOf(b[at]!.cause));
