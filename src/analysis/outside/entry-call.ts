// Reads an entry as if it were the body of the function that it describes.

import type { Callback, Entry, Operand } from './entry.js';
import { UNKNOWN } from '../model/answers.js';
import {
  AWAIT,
  call,
  entersCollection,
  get,
  isIteration,
  isRejection,
  isThrown,
  ITERATE,
  ITERATION,
  REJECTION,
  THROWN,
  type CallStep,
  type Path,
  type Step,
} from '../model/path.js';
import {
  ABSENT,
  argumentAt,
  derived,
  itemsFrom,
  list,
  OPAQUE,
  RECEIVER,
  type Arguments,
  type Value,
} from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { failuresOf, isErrorObject, isNotCallable } from './entry-arguments.js';
import { askOwnGetters } from '../rules/accessors.js';
import { askCoercion, askHook } from '../rules/coercion.js';
import { askInstance, pastAwait } from '../rules/instances.js';
import { askPromiseMethod } from '../rules/promises.js';

const COPIES_MEMBERS = /^(?:Object\.(?:assign|entries|values)|JSON\.stringify|structuredClone)$/;

/** One call of a function that has an entry. */
class EntryCall {
  constructor(
    private readonly flow: Flow,
    private readonly name: string,
    private readonly entry: Entry,
    private readonly args: Arguments,
  ) {}

  /** `JSON.parse(text, revive)`: its own errors, and those of the code that it runs at once. */
  askThrown(): void {
    const { entry, flow } = this;
    const raised = (entry.raises ?? []).flatMap((operand) => this.valuesAt(operand));
    const given = raised.filter((value) => isErrorObject(flow, value));
    for (const error of given) flow.ask(error, []);
    if (given.length === 0)
      this.emit(entry.promise ? entry.throws : failuresOf(flow, this.name, entry, this.args));
    if (entry.open === 'throws') flow.emit(UNKNOWN);
    this.run('now');
    if (COPIES_MEMBERS.test(this.name)) {
      for (const source of this.valuesAt('0...'))
        if (source.kind === 'node') askOwnGetters(flow, source.node);
    }
    if (!entry.promise) this.ask(entry.iterates, ITERATION);
    for (const operand of entry.coerces ?? [])
      this.valuesAt(operand).forEach((value) => askCoercion(flow, value));
    for (const hook of entry.hooks ?? []) {
      const [operand, method] = hook.split(/\.(?=\w+$)/) as [string, string];
      this.valuesAt(operand).forEach((value) => askHook(flow, value, method));
    }
  }

  /** `await fetch(url)`, `await Promise.all(jobs)` */
  askRejection(): void {
    const { entry, flow } = this;
    this.emit(failuresOf(flow, this.name, entry, this.args));
    if (entry.open === 'rejects') flow.emit(UNKNOWN);
    this.run('promise');
    this.ask(entry.iterates, ITERATION);
    this.ask(entry.adopts, REJECTION);
  }

  /** `jobs.find(test)()`: a question about the result, or for a promise about what it resolves to. */
  askResult(asked: Path, className: string | undefined): void {
    const { entry, flow } = this;
    const alternatives = entry.promise ? entry.resolves : entry.returns;
    this.ask(alternatives, asked);
    if (alternatives && !className && !entry.elements) return;
    const path = pastAwait(asked);
    if (!path)
      return className || entry.elements || !this.mayGivePromise() ? undefined : flow.ask(OPAQUE, asked);
    if (isIteration(path) && (className || entry.elements || entry.iterationThrows)) {
      this.emit(entry.iterationThrows);
      this.run('iteration');
      this.ask(entry.defers, ITERATION);
    } else if (entry.elements && entersCollection(path)) {
      this.ask(entry.elements, path.slice(1));
      // The table lists the values of a map, but iterating one gives pairs.
      if (className?.endsWith('Map')) flow.ask(OPAQUE, path);
    } else if (className || entry.elements) askInstance(flow, className ?? 'Array', path);
    else flow.ask(OPAQUE, path);
  }

  private mayGivePromise(): boolean {
    return /^(?:Reflect\.get|eval|Proxy)/.test(this.name);
  }

  private emit(names: readonly string[] | undefined): void {
    for (const name of names ?? []) this.flow.error(this.flow.lookup.classes.named(name));
  }

  private run(when: Callback['when']): void {
    for (const callback of this.entry.callbacks ?? [])
      if (callback.when === when) this.ask([`${callback.callee}()`], [THROWN]);
  }

  private ask(operands: readonly Operand[] | undefined, path: Path): void {
    for (const operand of operands ?? []) {
      const { root, steps } = this.parse(operand);
      if (root !== ABSENT && !(steps[0]?.kind === 'call' && isNotCallable(this.flow, root)))
        this.flow.through(root, steps, path);
    }
  }

  private valuesAt(operand: Operand): readonly Value[] {
    const { root, steps } = this.parse(operand);
    return root.kind === 'list' && steps.length === 1 ? root.items : [derived(root, steps)];
  }

  private parse(operand: Operand): { root: Value; steps: Step[] } {
    const [, base = '', onward, tail = ''] = /^(this|\d+)(\.\.\.)?(.*)$/.exec(operand) ?? [];
    const index = base === 'this' ? RECEIVER : Number(base);
    const steps = (tail.match(/\[\]|\(\)|!|\.\w+/g) ?? []).map((step): Step => {
      if (step === '()') return call(this.callbackArguments(base));
      return step === '[]' ? ITERATE : step === '!' ? AWAIT : get(step.slice(1));
    });
    return onward
      ? { root: itemsFrom(this.args.list, index), steps: [ITERATE, ...steps] }
      : { root: argumentAt(this.args, index), steps };
  }

  private callbackArguments(callee: Operand): Arguments {
    const receives = this.entry.callbacks?.find((callback) => callback.callee === callee)?.receives ?? [];
    const values = receives.map((operand) => {
      const { root, steps } = operand.includes('()') ? { root: OPAQUE, steps: [] } : this.parse(operand);
      return derived(root, steps);
    });
    return { receiver: OPAQUE, list: list(values, OPAQUE) };
  }
}

export function askEntry(flow: Flow, name: string, entry: Entry, step: CallStep, path: Path): void {
  const invocation = new EntryCall(flow, name, entry, step.args);
  const className = entry.instance ?? (step.kind === 'construct' && name !== 'Proxy' ? name : undefined);
  if (isThrown(path)) invocation.askThrown();
  else if (!entry.promise) invocation.askResult(path, className);
  else if (isRejection(path)) invocation.askRejection();
  else if (path[0]?.kind === 'await') invocation.askResult(path.slice(1), className);
  else askPromiseMethod(flow, path);
}
