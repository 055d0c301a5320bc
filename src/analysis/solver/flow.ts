// What a rule works with: ways to ask further questions, and to give answers.

import type { ts } from 'ts-morph';
import type { Failure } from '../../knowledge/failure.js';
import type { Lookup } from '../lookup/lookup.js';
import { deferred, errorAnswer, UNKNOWN, type Answer, type Deferred } from '../model/answers.js';
import type { ErrorClass } from '../model/error-class.js';
import { applyGuard, join, SETTLED, type Guard } from '../model/guards.js';
import { isRejection, pathKey, type Path } from '../model/path.js';
import { placeholderBindings, substitute, substitutePath, withoutArguments } from '../model/substitute.js';
import {
  itemAt,
  nodeValue,
  OPAQUE,
  valueKey,
  type Binding,
  type Parameter,
  type Value,
} from '../model/values.js';
import type { Cell, Derivation, OutsideOrigin, Subject, TrailEntry } from './cell.js';
import {
  isTooLong,
  MAX_DEFERRED,
  MAX_DEPTH,
  MAX_HOPS,
  MAX_INSTANTIATIONS,
  MAX_QUESTIONS,
  MAX_VARIANTS,
} from './limits.js';
import type { Solver } from './solver.js';

/** What the language means. The solver knows only how to reach a fixed point. */
export interface Rules {
  answer(flow: Flow, value: Value, path: Path): void;
  follow(flow: Flow, node: ts.Node, path: Path): void;
  /** Whether callers hand the question on to their own callers. If not, only the direct caller can refine it. */
  travels(lookup: Lookup, answer: Deferred): boolean;
  /** Answers for a parameter whose argument could be anything. */
  release(flow: Flow, answer: Deferred, owner: ts.Node): void;
}

/** One evaluation of one cell. Rules ask it further questions, and whatever those answer is the cell's answer too. */
export class Flow {
  readonly lookup: Lookup;
  private guard: Guard = [];
  private depth = 0;
  /** How many arguments have been put in for parameters on the way here. */
  private hops = 0;
  private budget = 0;
  private visited?: Set<string>;
  private readonly trail: TrailEntry[] = [];

  constructor(
    readonly solver: Solver,
    readonly cell: Cell,
    private readonly derivations?: Derivation[],
  ) {
    this.lookup = solver.lookup;
  }

  get isDone(): boolean {
    return this.solver.stopsEarly && this.cell.fails;
  }

  ask(value: Value, path: Path): void {
    if (!this.descend()) return;
    this.solver.rules.answer(this, isTooLong(path) ? OPAQUE : value, path);
    this.ascend();
  }

  /** Asks about an expression or declaration, as the code of this cell sees it. */
  follow(node: ts.Node, path: Path): void {
    if (isTooLong(path)) return this.ask(OPAQUE, path);
    if (!this.descend()) return;
    this.solver.rules.follow(this, node, path);
    this.ascend();
  }

  /** Takes `steps` from a value, then asks `rest` of the result. */
  through(origin: Value | ts.Node, steps: Path, rest: Path): void {
    const value = 'pos' in origin ? nodeValue(origin) : origin;
    const last = steps.at(-1)?.kind;
    if (last === 'thrown') {
      if (rest.length > 0) return this.ask(OPAQUE, rest);
      return this.guarded(SETTLED, () => this.ask(value, steps));
    }
    // What has been awaited is no promise.
    if (last === 'await' && isRejection(rest)) return;
    this.ask(value, [...steps, ...(last === 'await' && rest[0]?.kind === 'await' ? rest.slice(1) : rest)]);
  }

  /** Takes a subject's answers, with the arguments in `path` and `bindings` put in for its parameters. */
  consult(subject: Subject, path: Path, bindings: readonly Binding[] = []): void {
    const cell = this.solver.read(subject, path, this.cell);
    let all: Binding[] | undefined;
    for (const answer of cell.answers.values()) {
      if (this.derivations) this.trail.push({ cell, answer });
      if (answer.kind === 'deferred')
        this.instantiate(answer, (all ??= [...bindings, ...placeholderBindings(path)]));
      else this.emit(answer);
      if (this.derivations) this.trail.pop();
    }
  }

  guarded(guard: Guard, ask: () => void): void {
    const outer = this.guard;
    if (guard.length > 0) this.guard = join(guard, outer);
    ask();
    this.guard = outer;
  }

  /** Marks a place that a call chain should show. */
  at(site: ts.Node | undefined, ask: () => void): void {
    if (!site || !this.derivations) return ask();
    this.trail.push({ site });
    ask();
    this.trail.pop();
  }

  error(errorClass: ErrorClass): void {
    this.emit(errorAnswer(errorClass));
  }

  /** The engine or the platform raises this error. */
  fail(failure: Failure): void {
    const errorClass = this.lookup.classes.named(failure.className);
    this.emit(errorAnswer(errorClass, 'exact', failure.code), { causes: () => [failure] });
  }

  /** Leaves the question to whoever supplies this argument. */
  defer(parameter: Parameter, path: Path): void {
    const [step, ...rest] = path;
    if (parameter.kind === 'rest' && step?.kind === 'element' && step.index !== undefined) {
      return this.ask(itemAt(parameter, step.index), rest);
    }
    this.emit(deferred(parameter, path));
  }

  emit(answer: Answer, origin?: OutsideOrigin): void {
    if (this.guard.length === 0) return this.record(answer, origin);
    for (const kept of applyGuard(answer, this.guard)) this.record(kept, origin);
  }

  private record(answer: Answer, origin?: OutsideOrigin): void {
    const { answers } = this.cell;
    if (answer.kind === 'deferred' && !answers.has(answer.key) && !this.admit(answer)) return;
    if (this.derivations) this.derivations.push({ answer, trail: [...this.trail], ...origin });
    else answers.set(answer.key, answer);
    this.cell.fails ||= answer.kind !== 'deferred';
  }

  /** False if the cell cannot leave this to its readers, in which case something coarser has been recorded. */
  private admit(answer: Deferred): boolean {
    const { cell, solver } = this;
    const { parameter, path, guard } = answer;
    const { owner } = parameter;
    if (typeof owner !== 'number') {
      const stays =
        (this.hops === 0 || solver.rules.travels(this.lookup, answer)) && cell.subject.retains(answer, owner);
      if (!stays) return this.release(answer);
    }
    const plain = deferred(parameter, withoutArguments(path), guard);
    const variants = (cell.variants ??= new Map());
    const count = variants.get(plain.key) ?? 0;
    if (count === 0 && variants.size >= MAX_DEFERRED) return this.release(answer);
    if (count < MAX_VARIANTS || plain.key === answer.key) {
      if (!this.derivations) variants.set(plain.key, count + 1);
      return true;
    }
    this.record(plain);
    return false;
  }

  private release(answer: Deferred): false {
    const { owner } = answer.parameter;
    const outer = this.guard;
    // The guards so far are already part of the answer.
    this.guard = answer.guard;
    if (this.isNew(`!${answer.key}`)) {
      if (typeof owner === 'number') this.ask(OPAQUE, answer.path);
      else this.solver.rules.release(this, answer, owner);
    }
    this.guard = outer;
    return false;
  }

  private instantiate(answer: Deferred, bindings: readonly Binding[]): void {
    const value = substitute(answer.parameter, bindings);
    const path = substitutePath(answer.path, bindings);
    if (value === answer.parameter) return this.emit(deferred(answer.parameter, path, answer.guard));
    if (this.hops++ === 0) this.budget = MAX_INSTANTIATIONS;
    this.guarded(answer.guard, () =>
      this.askOnce(this.hops > MAX_HOPS || this.budget-- <= 0 ? OPAQUE : value, path),
    );
    this.hops--;
  }

  /** For a question that may come round to itself without passing through a cell. */
  askOnce(value: Value, path: Path): void {
    if (this.isNew(`${valueKey(value)}${pathKey(path)}~${this.guard.map(({ key }) => key).join()}`))
      this.ask(value, path);
  }

  private isNew(key: string): boolean {
    const visited = (this.visited ??= new Set());
    if (visited.has(key)) return false;
    if (visited.size < MAX_QUESTIONS) return !!visited.add(key);
    this.emit(UNKNOWN);
    return false;
  }

  private descend(): boolean {
    if (this.isDone) return false;
    if (this.depth >= MAX_DEPTH) {
      this.emit(UNKNOWN);
      return false;
    }
    this.depth++;
    this.solver.nesting++;
    return true;
  }

  private ascend(): void {
    this.depth--;
    this.solver.nesting--;
  }
}
