// Keeps track of one reading of a package: what is certain, what has been thrown, and what is left to settle.
//
// Code is followed in two ways. *In line*, each call is entered afresh, each object is new, and a write that is
// sure to happen replaces the old value. That is exact enough to see what a module's start-up code builds. Loops
// of unknown length, recursion and callbacks become *tasks*: their writes only add, and each is evaluated again
// whenever something that it read has grown, until nothing does.

import type { ts } from 'ts-morph';
import { CALL_STEPS, COSTLY_STEPS, GRACE, LOAD_STEPS, MAX_CALL_DEPTH } from '../limits.js';
import { ANYTHING, isObject, join, KnownSymbol, NOTHING, Some, type Atom, type Atoms } from './atoms.js';
import { HeapObject, Slot, type Birth, type CallStack, type InnerName, type ObjectKind } from './heap.js';
import type { LoadedModule, Modules } from './modules.js';

export class Task {
  result = NOTHING;
  thrown = NOTHING;
  readonly callers = new Set<Task>();
  /** What it has made, by place, so that evaluating it again makes nothing new. */
  readonly made = new Map<unknown, Map<string, unknown>>();
  state: 'new' | 'running' | 'done' = 'new';
  isStale = false;

  constructor(
    /** Absent for a loop, which is repeated by the code around it. */
    readonly body: (() => Atoms) | undefined,
    readonly stack: CallStack | undefined,
    readonly module: LoadedModule | undefined,
  ) {}
}

/** How far the bound on work is used up: calls are told apart, then merged, then no longer followed. */
export type Effort = 'full' | 'merging' | 'spent';

export class Machine {
  task?: Task;
  thrown = NOTHING;
  stack?: CallStack;
  module?: LoadedModule;
  depth = 0;
  /** Numbers grow as uncertain code is entered. A write is sure for what was made in this region or a later one. */
  region = 0;
  /** The region of the code that is sure to run. */
  rootRegion = 0;
  generation = 0;
  epoch = 0;
  steps = 0;
  allowance = { from: 0, steps: CALL_STEPS };
  /** A question that is `tentative` is `given up` at its first costly step. */
  patience: 'full' | 'tentative' | 'given up' = 'full';
  /** Something was dropped to stay within a bound, so the errors found may not be all. */
  isLossy = false;
  /** Properties that the project assigns. */
  distrusted: readonly string[] = [];
  /** What lasts for one question: the tasks of calls, and counts of them. */
  readonly notes = new Map<unknown, Map<string, unknown>>();
  /** What lasts for good, since it never changes. */
  readonly platform = new Map<string, HeapObject>();

  private loadSteps = 0;
  private regions = 0;
  private objects = 0;
  private queue = new Set<Task>();
  private readonly postponed = new Set<Task>();
  private readonly undo: (() => void)[] = [];
  private readonly symbols = new Map<string, KnownSymbol>();

  constructor(readonly modules: Modules) {}

  get isLoading(): boolean {
    return this.generation === 0;
  }

  get effort(): Effort {
    const used = (this.steps - this.allowance.from) / this.allowance.steps;
    // Code that is sure to run is followed exactly for longer, since all else builds on it.
    const isSure = !this.task && this.region === this.rootRegion;
    return used >= 1 ? 'spent' : used >= (isSure ? 0.8 : 0.33) ? 'merging' : 'full';
  }

  /** Far past the bound. Nothing more is looked at. */
  get isOverrun(): boolean {
    const used = this.steps - this.allowance.from;
    if (this.patience === 'tentative' && used > COSTLY_STEPS && !this.isLoading) this.patience = 'given up';
    const grace = this.isLoading ? 0 : GRACE;
    const isOverrun = this.patience === 'given up' || used > (1 + grace) * this.allowance.steps;
    this.isLossy ||= isOverrun;
    return isOverrun;
  }

  allow(steps: number): void {
    this.allowance = { from: this.steps, steps };
  }

  /** Answers one question, then puts everything back, so that no answer depends on the ones before it. */
  isolated<Result>(ask: () => Result): Result {
    this.epoch++;
    this.notes.clear();
    this.postponed.clear();
    this.queue.clear();
    Object.assign(this, { task: undefined, stack: undefined, module: undefined, thrown: NOTHING, depth: 0 });
    Object.assign(this, {
      generation: 1,
      loadSteps: 0,
      isLossy: false,
      distrusted: [],
      region: 0,
      rootRegion: 0,
    });
    try {
      return ask();
    } finally {
      for (const restore of this.undo.splice(0).reverse()) restore();
    }
  }

  /** Runs a module's own code. That happens once and for certain, whatever first needs the module. */
  loading(module: LoadedModule, run: () => void): void {
    const { task, thrown, stack, region, rootRegion, generation, queue, depth, module: outer } = this;
    Object.assign(this, {
      task: undefined,
      stack: undefined,
      generation: 0,
      queue: new Set(),
      depth: 0,
      module,
    });
    this.rootRegion = this.enterRegion();
    if (generation === 0) run();
    else this.onLoadAllowance(run);
    // Tasks of the code that was interrupted wait until it goes on.
    for (const waiting of this.queue) queue.add(waiting);
    Object.assign(this, { task, thrown, stack, region, rootRegion, generation, queue, depth, module: outer });
  }

  /** What a call loads on the way is not counted against the call. */
  private onLoadAllowance(run: () => void): void {
    const { allowance, steps } = this;
    this.allowance = { from: steps - this.loadSteps, steps: LOAD_STEPS };
    run();
    this.loadSteps += this.steps - steps;
    this.allowance = { ...allowance, from: allowance.from + this.steps - steps };
  }

  onUndo(restore: () => void): void {
    if (this.epoch > 0) this.undo.push(restore);
  }

  enterRegion(): number {
    return (this.region = ++this.regions);
  }

  /** Code that may or may not run. */
  perhaps<Result>(run: () => Result, isUncertain = true): Result {
    if (!isUncertain) return run();
    const outer = this.region;
    this.enterRegion();
    const result = run();
    this.region = outer;
    return result;
  }

  at<Result>(site: ts.Node, run: () => Result): Result {
    const caller = this.stack;
    this.stack = { site, caller };
    const result = run();
    this.stack = caller;
    return result;
  }

  raise(errors: Atoms): Atoms {
    for (const error of errors)
      if (isObject(error) && error.birth.epoch === this.epoch) error.thrownAt ??= this.stack;
    this.thrown = join(this.thrown, errors);
    return NOTHING;
  }

  /** Code that cannot be seen runs here. Gives its result. */
  runUnknown(): Atoms {
    this.raise([new Some('unknown', this.stack)]);
    return ANYTHING;
  }

  /** Runs code, and takes what it throws. */
  attempt<Result>(run: () => Result): { result: Result; thrown: Atoms } {
    const outer = this.thrown;
    this.thrown = NOTHING;
    const result = run();
    const { thrown } = this;
    this.thrown = outer;
    return { result, thrown };
  }

  birth(): Birth {
    return { region: this.region, generation: this.generation, epoch: this.epoch, isMany: !!this.task };
  }

  /** In line, `make` runs each time. In a task it runs once for each place and tag. */
  once<Made>(place: unknown, tag: string, make: () => Made): Made {
    return this.task ? remembered(this.task.made, place, tag, make) : make();
  }

  note<Noted>(subject: unknown, tag: string, make: () => Noted): Noted {
    return remembered(this.notes, subject, tag, make);
  }

  allocate(kind: ObjectKind, prototype: Atoms, tag = '', place: unknown = this.stack?.site): HeapObject {
    const object = this.once(place, kind + tag, () => this.create(kind, NOTHING, this.birth()));
    object.birth.region = this.region;
    if (prototype.some((atom) => isObject(atom) && atom.isError)) object.isError = true;
    // A prototype that was set by hand stays when the task is evaluated again.
    if (!object.prototype.writer) this.add(object.prototype, prototype);
    return object;
  }

  create(kind: ObjectKind, prototype: Atoms, birth: Birth, module = this.module): HeapObject {
    const slot = new Slot(prototype, birth.generation, birth.epoch);
    return new HeapObject(this.objects++, kind, slot, birth, this.stack, module);
  }

  /** `name` is that of a well-known or registered symbol. */
  symbol(name = `${this.objects++}`): KnownSymbol {
    if (!this.symbols.has(name)) this.symbols.set(name, new KnownSymbol(`\0${name}`));
    return this.symbols.get(name)!;
  }

  slotIn<Key>(slots: Map<Key, Slot>, key: Key, birth: Birth, initial: Atoms): Slot {
    let slot = slots.get(key);
    if (!slot) {
      slots.set(key, (slot = new Slot(initial, birth.generation, this.epoch)));
      if (birth.epoch !== this.epoch) this.onUndo(() => slots.delete(key));
    }
    return slot;
  }

  innerSlot(object: HeapObject, name: InnerName): Slot {
    return this.slotIn((object.inner ??= new Map()), name, object.birth, NOTHING);
  }

  readInner(object: HeapObject, name: InnerName): Atoms {
    return this.task ? this.read(this.innerSlot(object, name)) : (object.inner?.get(name)?.atoms ?? NOTHING);
  }

  addInner(object: HeapObject, name: InnerName, atoms: Atoms): void {
    if (atoms.length > 0) this.add(this.innerSlot(object, name), atoms);
  }

  read(slot: Slot): Atoms {
    if (this.task) (this.change(slot).readers ??= new Set()).add(this.task);
    return slot.atoms;
  }

  add(slot: Slot, atoms: Atoms): void {
    if (this.task) this.change(slot).isPinned = true;
    this.replace(slot, join(slot.atoms, atoms));
  }

  /** `isSure`: the write is to this very slot, and happens whenever its owner exists. */
  write(slot: Slot, atoms: Atoms, isSure: boolean): void {
    if (!isSure || this.task || slot.isPinned) return this.add(slot, atoms);
    this.replace(slot, atoms);
    this.change(slot).generation = this.generation;
  }

  replace(slot: Slot, atoms: Atoms): void {
    if (atoms === slot.atoms) return;
    this.change(slot).atoms = atoms;
    this.notify(slot);
  }

  notify(slot: Slot): void {
    if (slot.readers && slot.epoch === this.epoch) for (const reader of slot.readers) this.enqueue(reader);
  }

  /** Call this before changing a slot. */
  change(slot: Slot): Slot {
    if (slot.epoch === this.epoch) return slot;
    const saved = { ...slot, readers: undefined };
    this.onUndo(() => Object.assign(slot, saved));
    return Object.assign(slot, { epoch: this.epoch, readers: undefined });
  }

  newTask(body?: () => Atoms): Task {
    return new Task(body, this.stack, this.module);
  }

  /** Gives a task's result, and throws what it throws. */
  consult(task: Task): Atoms {
    if (task.state === 'new') {
      if (this.depth < MAX_CALL_DEPTH) this.evaluate(task);
      else this.enqueue(task);
    }
    if (this.task) task.callers.add(this.task);
    else this.settle();
    this.thrown = join(this.thrown, task.thrown);
    return task.result;
  }

  /** Code that runs any number of times. */
  repeatedly(body: () => Atoms): Atoms {
    return this.perhaps(() => (this.task ? body() : this.consult(this.newTask(body))));
  }

  /** Code that runs after the present call has returned. What it throws goes nowhere. */
  later(tag: string, body: () => unknown): void {
    const task = this.once(this.stack?.site, `later${tag}`, () => this.newTask(() => (body(), NOTHING)));
    if (task.state === 'new') this.postponed.add(task);
  }

  enqueue(task: Task): void {
    task.isStale = true;
    if (task.body) this.queue.add(task);
  }

  /** Evaluates tasks until nothing grows. */
  settle(): void {
    const { queue, region, depth } = this;
    for (const task of queue) {
      // Past the bound, what has been found still gets a while to reach the callers.
      if (this.steps - this.allowance.from > (1 + GRACE / 2) * this.allowance.steps) {
        this.isLossy = true;
        queue.clear();
      } else if (queue.delete(task) && task.state !== 'running') {
        this.enterRegion();
        this.depth = Math.min(depth, MAX_CALL_DEPTH / 2);
        this.evaluate(task);
      }
    }
    Object.assign(this, { region, depth });
  }

  /** Also runs what was put off: timers, listeners and the handlers of promises. */
  finish(): void {
    do {
      for (const task of this.postponed) this.enqueue(task);
      this.postponed.clear();
      this.settle();
    } while (this.postponed.size > 0);
  }

  private evaluate(task: Task): void {
    const { task: outer, stack, thrown, region, module } = this;
    this.task = task;
    this.stack = task.stack;
    this.module = task.module;
    this.thrown = NOTHING;
    this.queue.delete(task);
    this.steps++;
    this.depth++;
    task.state = 'running';
    task.isStale = false;
    const result = join(task.result, task.body!());
    const errors = join(task.thrown, this.thrown);
    task.state = 'done';
    if (task.isStale) this.queue.add(task);
    if (result !== task.result || errors !== task.thrown) for (const each of task.callers) this.enqueue(each);
    task.result = result;
    task.thrown = errors;
    this.depth--;
    this.task = outer;
    this.stack = stack;
    this.module = module;
    this.thrown = thrown;
    this.region = region;
  }

  /** Whether a write to this, as the only target, happens whenever it exists. */
  isSure(target: { birth: Birth }, targets: readonly Atom[] = NOTHING): boolean {
    return target.birth.region >= this.region && targets.every((atom) => atom === target || !isObject(atom));
  }
}

function remembered<Kept>(
  store: Map<unknown, Map<string, unknown>>,
  subject: unknown,
  tag: string,
  make: () => Kept,
): Kept {
  let byTag = store.get(subject);
  if (!byTag) store.set(subject, (byTag = new Map()));
  if (!byTag.has(tag)) byTag.set(tag, make());
  return byTag.get(tag) as Kept;
}
