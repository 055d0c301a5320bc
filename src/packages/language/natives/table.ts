// A package's calls of the platform. Those that move values about have natives, and the rest go by the builtins table.

import { BUILTINS } from '../../../knowledge/builtins/table.js';
import type { Entry, Operand, OptionTest, StaticType, TypeTest } from '../../../knowledge/entry.js';
import { rarely, type Failure } from '../../../knowledge/failure.js';
import { CONVERTING_FORMAT } from '../../../knowledge/shorthand.js';
import { callValue } from '../calls.js';
import { iterate } from '../iteration.js';
import { toPrimitives } from '../operators.js';
import { awaitValue, promiseOf, runLater } from '../promises.js';
import {
  allOf,
  ANYTHING,
  argumentAt,
  argumentsFrom,
  BIGINT,
  BOOLEAN,
  DATA,
  isConstant,
  isFunction,
  isNullish,
  isObject,
  isVague,
  join,
  joinOver,
  NOTHING,
  NUMBER,
  STRING,
  typeOf,
  UNDEFINED,
  type Atom,
  type Atoms,
  type Sequence,
} from '../../machine/atoms.js';
import type { CallInput, Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { getProperty } from '../properties.js';
import { hasProperty } from '../own-keys.js';
import { ARRAY_NATIVES } from './arrays.js';
import { COLLECTION_NATIVES } from './collections.js';
import { METADATA_NATIVES } from './decorators.js';
import { ERROR_NATIVES, newError } from './errors.js';
import { FUNCTION_NATIVES } from './functions.js';
import { OBJECT_NATIVES } from './objects.js';
import { fillInstance, newInstance } from './platform.js';
import { PROMISE_NATIVES } from './promises.js';
import { TEXT_NATIVES } from './text.js';
import { callUnknown } from './unknown-code.js';
import { canonicalName } from '../../../knowledge/builtins/spellings.js';

/** Failures that need a size, a range or a state which the package nearly always has in hand. They count as unknown. */
const INCIDENTAL =
  /^(?:\w*Array|\w*ArrayBuffer|DataView|Buffer|Atomics|Number|BigInt[.#]|String|Object|Reflect|Text..coder|Iterator|JSON\.stringify|structuredClone|performance|events|EventTarget|process|Function|eval|crypto\.(?:Hash|Hmac)#|.*(?:getRandomValues|randomFill|randomBytes|timingSafeEqual)|path\.|console\.|util\.format)/;

/** Failures that are named only for a package that throws nothing of its own there. */
const SIDE_EFFECT =
  /^(?:RegExp|encodeURI|crypto|Crypto|SubtleCrypto|Date#|Intl|btoa|AbortSignal|util\.|querystring)/;

/** The table names the class of a result only where that has methods. */
const RESULTS: [RegExp, Atoms][] = [
  [
    /(?:^|[.#])(?:is|has)[A-Z]|#(?:includes|startsWith|endsWith|test|has|equals|every|some)$|existsSync$/,
    BOOLEAN,
  ],
  [
    /^(?:Math\.|(?:Number\.)?parse(?:Int|Float)$|Date(?:\.|#[gs]et|#valueOf)|Number#valueOf|performance\.now)/,
    NUMBER,
  ],
  [/[iI]ndexOf$|Index$|CodeAt$|[cC]ompare$|byteLength$|#(?:get|read|write)(?:U|Int|Float|Double)/, NUMBER],
  [/^BigInt(?:\.|$)/, BIGINT],
  [/#to(?:\w*String|JSON)$|#format$/, STRING],
  [
    /^(?:JSON\.parse|path\.|querystring\.|url\.|os\.|process\.cwd|Intl\.|structuredClone|URLSearchParams#get)|#digest$|^fs.*\.(?:read(?:File|dir|link)|realpath|write|append|mk|rm|unlink|rename|copy|access)/,
    DATA,
  ],
  [/^console\.|^clear|^Error\.capture/, UNDEFINED],
];

let natives: Record<string, Native | undefined> | undefined;
const canonicalNames = new Map<string, string>();

/** The key under which the table lists a function. */
export function tableName(spelled: string): string {
  let name = canonicalNames.get(spelled);
  if (name === undefined) canonicalNames.set(spelled, (name = canonicalName(spelled)));
  return name;
}

export function callPlatform(machine: Machine, spelled: string, invocation: CallInput): Atoms {
  natives ??= Object.assign(
    Object.create(null) as object,
    OBJECT_NATIVES,
    FUNCTION_NATIVES,
    ERROR_NATIVES,
    ARRAY_NATIVES,
    COLLECTION_NATIVES,
    PROMISE_NATIVES,
    TEXT_NATIVES,
    METADATA_NATIVES,
  ) as NonNullable<typeof natives>;
  const name = tableName(spelled);
  const native = natives[name];
  return native ? native(machine, invocation) : callListed(machine, name, invocation);
}

export function callListed(machine: Machine, name: string, invocation: CallInput): Atoms {
  const { self, newTarget } = invocation;
  const entry = (newTarget && BUILTINS[`new ${name}`]) ?? BUILTINS[name];
  if (newTarget) for (const object of self.filter(isObject)) fillInstance(machine, object, name);
  const result = entry
    ? new ListedCall(machine, name, entry, invocation).run()
    : callUnknown(machine, invocation);
  return newTarget ? self : result;
}

class ListedCall {
  /** What each callback has returned. */
  private readonly returned = new Map<Operand, Atoms>();

  constructor(
    private readonly machine: Machine,
    private readonly name: string,
    private readonly entry: Entry,
    private readonly invocation: CallInput,
  ) {}

  run(): Atoms {
    const { entry, machine } = this;
    if (!entry.promise) return this.perform(this.failures(entry.throws), entry.returns, 'throws');
    this.fail(entry.throws ?? []);
    const { result, thrown } = machine.attempt(() =>
      this.perform(this.failures(entry.rejects), entry.resolves, 'rejects'),
    );
    return promiseOf(machine, [result, thrown], ([value, errors]) => (machine.raise(errors!), value!));
  }

  private perform(
    failures: readonly Failure[],
    results: readonly Operand[] | undefined,
    channel: string,
  ): Atoms {
    const { entry, machine } = this;
    this.fail(failures);
    for (const operand of entry.raises ?? [])
      machine.raise(this.valueOf(operand).filter((atom) => isObject(atom) && atom.isError));
    const isOpen =
      entry.open && entry.open !== (channel === 'throws' ? 'rejects' : 'throws') && !entry.hookedBy;
    if (isOpen || entry.iterationThrows || (entry.byState && !this.isAlways(entry.byState.unless)))
      machine.runUnknown();
    for (const operand of entry.coerces ?? []) toPrimitives(machine, this.valueOf(operand));
    for (const operand of [...(entry.iterates ?? []), ...(entry.defers ?? [])])
      iterate(machine, this.valueOf(operand));
    for (const operand of entry.serializes?.flatMap((each) => [each, `${each}[]`]) ?? []) {
      const hooks = this.valueOf(`${operand}.toJSON`).filter((atom) => isObject(atom) && atom.closure);
      const self = this.valueOf(operand).filter(isObject);
      if (hooks.length > 0) machine.perhaps(() => callValue(machine, hooks, { self, args: { items: [] } }));
    }
    this.runCallbacks();
    for (const operand of entry.adopts ?? []) awaitValue(machine, this.valueOf(operand));
    const elements = entry.elements && joinOver(entry.elements, (operand) => this.valueOf(operand));
    const made = entry.instance ?? (elements && 'Array');
    if (made || results)
      return join(
        made ? newInstance(machine, made, elements) : NOTHING,
        joinOver(results ?? [], (each) => this.valueOf(each)),
      );
    return this.plainResult();
  }

  private plainResult(): Atoms {
    return RESULTS.find(([pattern]) => pattern.test(this.name))?.[1] ?? ANYTHING;
  }

  private fail(errors: readonly Failure[]): void {
    const { machine } = this;
    const isCopy =
      this.name === 'JSON.parse' &&
      /^JSON\.parse\(JSON\.stringify\(/.test(machine.stack?.site.getText() ?? '');
    for (const error of errors) {
      if (isCopy || INCIDENTAL.test(this.name)) machine.runUnknown();
      else machine.raise(newError(machine, SIDE_EFFECT.test(this.name) ? rarely(error) : error));
    }
  }

  private runCallbacks(): void {
    const { entry, machine, invocation } = this;
    const immediate = entry.callbacks?.filter(({ when }) => when !== 'later' && when !== 'managed') ?? [];
    for (const { callee, receives = [] } of immediate) {
      const callback = this.valueOf(callee).filter((atom) => isFunction(atom) || isVague(atom));
      const items = receives.map((operand) => (operand.includes('()') ? ANYTHING : this.valueOf(operand)));
      const call = (): Atoms =>
        callValue(machine, callback, { self: ANYTHING, args: { items, more: ANYTHING } });
      if (callback.length > 0) this.returned.set(`${callee}()`, machine.repeatedly(call));
    }
    // Any other function that it is given is run later, as a listener or with the result of some I/O.
    const later =
      immediate.length > 0
        ? NOTHING
        : allOf(invocation.args).filter((atom) => isFunction(atom) && !atom.platform);
    if (later.length === 0) return;
    const reported =
      entry.reports &&
      join(
        [null],
        joinOver(entry.reports, (error) => newError(machine, error)),
      );
    runLater(machine, 'callback', [later, reported ?? ANYTHING], ([callback, first]) =>
      callValue(machine, callback!, {
        self: ANYTHING,
        args: { items: [first!], more: entry.reports ? this.plainResult() : ANYTHING },
      }),
    );
  }

  private valueOf(operand: Operand): Atoms {
    const { machine } = this;
    const { self, args } = this.invocation;
    const [, root = '', onward, tail = ''] = /^(this|last|\?|\d+\(\)|\d+)(\.\.\.)?(.*)$/.exec(operand) ?? [];
    const index = root === 'last' ? args.items.length - 1 : Number(root);
    let value = root === 'this' ? self : root === '?' ? ANYTHING : (this.returned.get(root) ?? NOTHING);
    if (index >= 0) value = onward ? allOf(argumentsFrom(args, index)) : argumentAt(args, index);
    for (const step of tail.match(/\[\]|!|\.\w+/g) ?? []) {
      if (step === '[]') value = machine.attempt(() => allOf(iterate(machine, value))).result;
      else if (step === '!') value = awaitValue(machine, value);
      else value = getProperty(machine, value.filter(isObject), step.slice(1));
    }
    return value;
  }

  private isAlways({ index, types }: TypeTest): boolean {
    const value = this.valueOf(index < 0 ? 'this' : `${index}`);
    return value.every((atom) => staticTypesOf(atom).some((type) => types.includes(type)));
  }

  /** The listed errors that these arguments leave possible. */
  private failures(listed: readonly Failure[] = []): readonly Failure[] {
    const { args } = this.invocation;
    const { constant, formats, onlyWith, safeFor, throwsByType, throwsUpToArity = Infinity } = this.entry;
    if (listed.length === 0 || args.more) return listed;
    if (args.items.length > throwsUpToArity || (constant && passes(constant, args))) return [];
    const mayConvert = (atom: Atom): boolean =>
      typeof atom === 'string' ? CONVERTING_FORMAT.test(atom) : !isObject(atom) && !isConstant(atom);
    if (
      formats !== undefined &&
      (args.items.length <= formats + 1 || !argumentAt(args, formats).some(mayConvert))
    )
      return [];
    if (safeFor && this.isAlways(safeFor)) return [];
    const lacks = ({ index, option }: OptionTest): boolean =>
      argumentAt(args, index).every((atom) =>
        option === undefined ? isNullish(atom) : hasProperty(this.machine, atom, option, false) === false,
      );
    if (onlyWith && lacks(onlyWith)) return [];
    const refined = Object.entries(throwsByType?.errors ?? {}).find(([type]) =>
      this.isAlways({ index: throwsByType!.index, types: [type as StaticType] }),
    );
    return refined?.[1] ?? listed;
  }
}

function passes({ needs, check }: NonNullable<Entry['constant']>, args: Sequence): boolean {
  const choices = needs.map((index) => argumentAt(args, index));
  if (!choices.every((atoms) => atoms.every(isConstant))) return false;
  const combinations = choices.reduce<Atom[][]>(
    (all, atoms) => all.flatMap((start) => atoms.map((atom) => [...start, atom])),
    [[]],
  );
  try {
    for (const values of combinations) check(...values);
    return true;
  } catch {
    return false;
  }
}

function staticTypesOf(atom: Atom): StaticType[] {
  if (isNullish(atom)) return ['nullish'];
  if (DATA.includes(atom)) return ['plainData'];
  if (Number.isInteger(atom)) return ['integer', 'number'];
  if (!isObject(atom) || atom.kind === 'function') return [typeOf(atom) as StaticType];
  if (atom.kind === 'array') return ['array'];
  const isRegExp = atom.prototype.atoms.every(
    (parent) => isObject(parent) && parent.platform?.name === 'RegExp.prototype',
  );
  return isRegExp ? ['regexp'] : [];
}
