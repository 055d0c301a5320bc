// Reads an entry as if it were the body of the function that it describes.

import type { ts } from 'ts-morph';
import type { Lookup } from '../../lookup/lookup.js';
import { UNKNOWN } from '../../model/answers.js';
import {
  asksClass,
  call,
  entersCollection,
  get,
  isInvocation,
  isIteration,
  isMemberStep,
  isRejection,
  isThrown,
  ITERATION,
  REJECTION,
  THROWN,
  type CallStep,
  type Path,
} from '../../model/path.js';
import {
  argumentAt,
  OPAQUE,
  OPAQUE_ARGUMENTS,
  outside,
  type Arguments,
  type Value,
} from '../../model/values.js';
import { askAbortReasons } from '../abort-reasons.js';
import { askInstance, pastAwait } from '../instances.js';
import { askPromiseMethod } from '../promises.js';
import type { Flow } from '../../solver/flow.js';
import { emitTagged } from './dependency-tags.js';
import { failuresOf, isCallable, holds, isErrorObject, literalKeysOf, mayHave } from './entry-arguments.js';
import type { Callback, Entry, FailureField, Operand } from '../../../knowledge/entry.js';
import type { Cause, Failure } from '../../../knowledge/failure.js';
import { printMessage } from '../../../syntax/message-text.js';
import { messagesOf } from '../../lookup/messages.js';
import { Operands } from './operands.js';
import type { Description } from '../../lookup/catalog.js';
import type { ObjectOperation } from '../../lookup/traits.js';
import { askKey, askOperation } from '../operations.js';
import { askKeyedOutside } from '../outside-accessors.js';

/** Asked of a call's result, this stands for the error that the call hands to its Node-style callback. */
export const REPORTED = get('@reported');

export function isOpen({ index }: Lookup, { open, hookedBy }: Entry): boolean {
  return !!open && (hookedBy?.some(index.mentions) ?? true);
}

/** The question is what reading, awaiting or iterating some part throws, and calls nothing. */
export const onlyReads = (path: Path): boolean => !asksClass(path) && !path.some(isInvocation);

export function askEntry(flow: Flow, description: Description, step: CallStep, path: Path): void {
  const { name, entry } = description;
  const invocation = new EntryCall(flow, description, step.args);
  const className = entry.instance ?? (step.kind === 'construct' && !entry.returns ? name : undefined);
  if (isThrown(path)) invocation.askThrown();
  else if (path[0]?.kind === 'get' && path[0].name === REPORTED.name) invocation.askReported(path.slice(1));
  else if (entry.registers) return;
  else if (!entry.promise) invocation.askResult(path, className);
  else if (isRejection(path)) invocation.askRejection();
  else if (path[0]?.kind === 'await') invocation.askResult(path.slice(1), className);
  else if (isIteration(path)) flow.ask(OPAQUE, path);
  else askPromiseMethod(flow, path);
}

/** The builtins that convert whatever they are given. */
const TAKES_PRIMITIVES = /^(?:Math\.|String#|Number#|Date(?:#set|\.[pU]|$)|RegExp|BigInt|(?:en|de)codeURI)/;

/** One call of a function that has an entry. */
class EntryCall {
  private readonly entry: Entry;
  private readonly operands: Operands;

  constructor(
    private readonly flow: Flow,
    private readonly description: Description,
    private readonly args: Arguments,
  ) {
    this.entry = description.entry;
    this.operands = new Operands(flow, this.entry, args);
  }

  /** `JSON.parse(text, revive)`: its own errors, and those of the code that it runs at once. */
  askThrown(): void {
    const { entry, flow, operands } = this;
    const raised = operands.valuesAt(entry.raises).filter((value) => isErrorObject(flow.lookup, value));
    for (const error of raised) flow.ask(error, []);
    if (raised.length === 0) this.fail('throws', entry.promise ? entry.throws : this.possibleFailures());
    this.run('now');
    if (!entry.promise) operands.ask(entry.iterates, ITERATION);
    this.askOperations();
  }

  /** `await fetch(url)`, `await Promise.all(jobs)` */
  askRejection(): void {
    const { entry, flow, operands } = this;
    const isGivenCallback = operands.valuesAt('last').some((last) => isCallable(flow.lookup, last));
    if (entry.reports && !entry.alwaysPromises && isGivenCallback) return;
    const failures = this.possibleFailures();
    this.fail('rejects', failures);
    if (entry.abortable && failures.some((failure) => failure.className === 'DOMException'))
      askAbortReasons(flow);
    this.run('promise');
    operands.ask(entry.iterates, ITERATION);
    operands.ask(entry.adopts, REJECTION);
    for (const value of operands.valuesAt(entry.rejectsAsTagged)) {
      const classes =
        value.kind === 'node' ? flow.lookup.classes.ofType(flow.lookup.symbols.typeAt(value.node)) : [];
      for (const { declaration } of classes ?? []) if (declaration) emitTagged(flow, declaration);
    }
  }

  /** `readFile(name, (error) => …)` */
  askReported(path: Path): void {
    if (path.length > 0) return this.flow.ask(OPAQUE, path);
    this.emit(this.entry.reports);
    if (isOpen(this.flow.lookup, this.entry)) this.flow.emit(UNKNOWN);
  }

  /** `jobs.find(test)()`: a question about the result, or for a promise about what it resolves to. */
  askResult(asked: Path, className: string | undefined): void {
    const { description, entry, flow, operands } = this;
    const alternatives = entry.promise ? entry.resolves : entry.returns;
    operands.ask(alternatives, asked);
    if (alternatives && !className && !entry.elements) return;
    const path = pastAwait(asked);
    if (!path || (entry.isData && onlyReads(path))) return;
    const [step, ...rest] = path;
    if (entry.returnsFunction && step?.kind === 'call') {
      askEntry(flow, { ...description, entry: entry.returnsFunction }, step, rest);
    } else if (entry.accessors && isMemberStep(step) && isThrown(rest)) {
      operands.ask(entry.accessors[`${step.kind} ${step.name}`], [call(OPAQUE_ARGUMENTS), THROWN]);
    } else if (isIteration(path) && (entry.elements || entry.iterationThrows || entry.defers)) {
      this.fail('iterationThrows', entry.iterationThrows);
      this.run('iteration');
      operands.ask(entry.defers, ITERATION);
    } else if (entry.elements && entersCollection(path)) {
      operands.ask(entry.elements, rest);
      // The table lists the values of a map, but iterating one gives pairs.
      if (className?.endsWith('Map')) flow.ask(OPAQUE, path);
    } else if (!className && !entry.elements) flow.ask(OPAQUE, path);
    else {
      const own = className && description.ownClass?.(className);
      if (own) askMemberOf(flow, own, path);
      else askInstance(flow, className ?? 'Array', path);
    }
  }

  /** The accessors, conversions and traps that the call runs, and the changes that an object refuses. */
  private askOperations(): void {
    const { entry, flow, operands } = this;
    const ask = (
      given: Operand | readonly Operand[] | undefined,
      operation: ObjectOperation,
      names?: () => string[] | undefined,
    ): void => operands.valuesAt(given).forEach((value) => askOperation(flow, value, operation, names));
    ask(entry.copies, 'copy');
    if (this.description.name === 'String') for (const value of operands.valuesAt('0')) askKey(flow, value);
    else ask(TAKES_PRIMITIVES.test(this.description.name) ? '0...' : entry.coerces, 'convert');
    ask(entry.iterates, 'iterate');
    ask(entry.adopts, 'await');
    ask(entry.serializes, 'serialize');
    if (!entry.stores) ask('0...', 'inspect');
    operands.ask(entry.gets, [THROWN]);
    for (const [operation, operand] of Object.entries(entry.operates ?? {}))
      ask(operand, operation as ObjectOperation, () =>
        operand === 'this' ? ['length'] : operation === 'set' ? ['__proto__'] : undefined,
      );
    if (!entry.accesses) return;
    const { kind, object, keys } = entry.accesses;
    const named = (value: Value): string[] | undefined =>
      literalKeysOf(value) ??
      (value.kind === 'node' ? flow.lookup.objects.keysNamedBy(value.node) : undefined);
    const names = keys ? operands.valuesAt(keys).map(named) : [undefined];
    const known = names.every((each) => each !== undefined) ? names.flat() : undefined;
    ask(object, kind, () => known);
    for (const value of operands.valuesAt(object))
      if (value.kind === 'node') askKeyedOutside(flow, kind, value.node, known);
  }

  private possibleFailures(): readonly Failure[] {
    return failuresOf(this.flow.lookup, this.description.name, this.entry, this.args);
  }

  private fail(channel: FailureField, failures: readonly Failure[] | undefined): void {
    this.emit(failures);
    if ([this.entry.open].flat().includes(channel) && isOpen(this.flow.lookup, this.entry))
      this.flow.emit(UNKNOWN);
  }

  private emit(failures: readonly Failure[] | undefined): void {
    failures?.forEach((failure, position) =>
      this.flow.emit(this.description.answerFor(failure), {
        causes: () => [{ ...this.causeOf(failure), position }],
      }),
    );
  }

  private causeOf(failure: Failure): Cause {
    const { entry, args, flow } = this;
    const texts = (entry.message ?? []).flatMap((index) => {
      const value = argumentAt(args, index);
      return value.kind === 'node'
        ? messagesOf(flow.lookup, value.node as ts.Expression).map(printMessage)
        : [];
    });
    const isOwnData = entry.ownData && holds(flow.lookup, entry.ownData, args);
    return {
      ...failure,
      reason: texts.find(Boolean) ?? failure.reason,
      trigger: isOwnData ? 'misuse' : failure.trigger,
    };
  }

  private run(when: Callback['when']): void {
    for (const callback of this.entry.callbacks ?? [])
      if (callback.when === when && mayHave(callback.onlyWith, this.args))
        this.operands.ask([`${callback.callee}()`], [THROWN]);
  }
}

/** `client.query` and `state[1]` are listed as `Client#query` and `State#1`. */
function askMemberOf(flow: Flow, holder: string, path: Path): void {
  const { catalog, symbols } = flow.lookup;
  const [step, ...rest] = path;
  const name = step?.kind === 'get' ? step.name : step?.kind === 'element' ? step.index : undefined;
  const declarations = step?.kind === 'get' ? step.declarations : [];
  const member = outside(`${holder}#${name}`, false, declarations);
  const isListed =
    name !== undefined &&
    !isThrown(rest) &&
    !declarations.some(symbols.hasSource) &&
    catalog.describe(member);
  flow.ask(isListed ? member : OPAQUE, isListed ? rest : path);
}
