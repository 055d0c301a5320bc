// Turns the operands of an entry (`0`, `this[]`, `1()`) into the values of one call.

import { AWAIT, call, get, isIteration, ITERATE, type Path, type Step } from '../../model/path.js';
import {
  ABSENT,
  argumentAt,
  derived,
  itemsFrom,
  list,
  OPAQUE,
  type Arguments,
  type Value,
} from '../../model/values.js';
import { RECEIVER, type Entry, type Operand } from '../../../knowledge/entry.js';
import type { Flow } from '../../solver/flow.js';
import { isNotCallable, literalKeysOf } from './entry-arguments.js';
import { parseOperand } from '../../../knowledge/operand.js';

interface Route {
  root: Value;
  steps: Step[];
}

export class Operands {
  constructor(
    private readonly flow: Flow,
    private readonly entry: Entry,
    private readonly args: Arguments,
  ) {}

  ask(operands: readonly Operand[] | undefined, path: Path): void {
    for (const { root, steps } of (operands ?? []).flatMap((operand) => this.routesOf(operand))) {
      if (!this.leadsNowhere(root, [...steps, ...path])) this.flow.through(root, steps, path);
    }
  }

  valuesAt(operands: Operand | readonly Operand[] | undefined): Value[] {
    const routes = [operands ?? []].flat().flatMap((operand) => this.routesOf(operand));
    return routes.map(({ root, steps }) => derived(root, steps));
  }

  /** An absent argument, a string in place of a callback, an option that is not set, `Array.from({ length })`. */
  private leadsNowhere(root: Value, path: Path): boolean {
    const [step, next] = path;
    if (root === ABSENT) return true;
    if (step?.kind === 'call') return isNotCallable(this.flow.lookup, root);
    const keys = literalKeysOf(root);
    const isOption =
      step?.kind === 'get' && step.declarations.length === 0 && !(step.name in Object.prototype);
    if (keys) return isOption ? !keys.includes(step.name) : isIteration(path) || step?.kind === 'iterate';
    if (isOption) return this.lacks(root, step.name, true);
    return step?.kind === 'iterate' && next?.kind === 'call' && this.lacks(root, '@iterator', false);
  }

  /** An argument that may be a function, options or a list of functions is only one of them at each call. */
  private lacks(value: Value, member: string, onlyFunctions: boolean): boolean {
    if (value.kind !== 'node') return false;
    const { symbols, types } = this.flow.lookup;
    return types.partsOf(symbols.typeAt(value.node)).every((part) => {
      if (types.isPrimitive(part)) return true;
      const isCandidate = part.getCallSignatures().length > 0 || (!onlyFunctions && !types.isUntyped(part));
      return isCandidate && symbols.declarationsIn(part, member).length === 0;
    });
  }

  private routesOf(operand: Operand): Route[] {
    const { base, isOnward, steps: spelled } = parseOperand(operand);
    const steps = spelled.map((step): Step => {
      if (step === '()') return call(this.callbackArguments(operand.slice(0, operand.indexOf('()'))));
      return step === '[]' ? ITERATE : step === '!' ? AWAIT : get(step.slice(1));
    });
    if (!isOnward) return [{ root: this.rootAt(base), steps }];
    const items = itemsFrom(this.args.list, Number(base));
    return items.kind === 'list' && !items.tail
      ? items.items.map((root) => ({ root, steps }))
      : [{ root: items, steps: [ITERATE, ...steps] }];
  }

  private rootAt(base: string): Value {
    const items = this.args.list;
    if (base === 'last' && items.kind === 'list' && !items.tail) return items.items.at(-1) ?? ABSENT;
    if (base === 'last' || base === '?') return OPAQUE;
    return argumentAt(this.args, base === 'this' ? RECEIVER : Number(base));
  }

  private callbackArguments(callee: Operand): Arguments {
    const receives = this.entry.callbacks?.find((callback) => callback.callee === callee)?.receives ?? [];
    const values = receives.map((operand) => (operand.includes('()') ? OPAQUE : this.valuesAt(operand)[0]!));
    return { receiver: OPAQUE, list: list(values, OPAQUE) };
  }
}
