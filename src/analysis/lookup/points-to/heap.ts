// The sets of the points-to analysis, the objects in them, and the propagation from set to set.

import type { ts } from 'ts-morph';
import type { Outside } from '../../model/values.js';

/** A set takes no more objects than this, which keeps the work linear. In place of the others it holds `Heap.lost`. */
const MAX_OBJECTS = 8;

/** The objects that an expression, a variable or a field may hold. Primitives are left out. */
export class PointsToSet {
  readonly objects: AbstractObject[] = [];
  /** How many of the objects have been passed on. */
  delivered = 0;
  /** The objects that it had no room for, where they are mutated: a helper such as `freeze` has many callers. */
  overflow?: PointsToSet;
  isUnbounded?: true;
  targets?: PointsToSet[];
  listeners?: ((object: AbstractObject) => void)[];
}

/** Something that is done to an object after it is made. */
export type Mutation = { site: ts.Node; /** The expression for the object. */ target?: ts.Node } & (
  | { kind: 'frozen' | 'sealed' | 'reorder' }
  /** `a.name = value`, `a[key] = value` and `a.push(value)` */
  | { kind: 'write'; name?: string; key?: ts.Node; value?: ts.Node; values?: PointsToSet }
  /** `Object.assign(a, source)` and `a[key] = source[key]` */
  | { kind: 'merge'; source?: ts.Node; sources: PointsToSet }
  | { kind: 'define'; name?: string; descriptors: PointsToSet }
  /** It is an argument of code that cannot be seen. */
  | {
      kind: 'escape';
      given: PointsToSet;
      callee: AbstractObject;
      others: readonly (PointsToSet | undefined)[];
    }
);

/** Stands for all the objects that one place in the code makes, or for all the instances of one class. */
export class AbstractObject {
  readonly fields = new Map<string, PointsToSet>();
  /** What it holds as a collection, or under keys that are not known. */
  readonly elements = new PointsToSet();
  /** What it holds under any key. */
  contents?: PointsToSet;
  /** The members that its literal or class spells out. */
  definitions?: Map<string, ts.Node[]>;
  /** The objects whose members it has too, and how. */
  bases?: { how: 'prototype' | 'spread' | 'merge'; objects: PointsToSet }[];
  mutations?: Mutation[];
  fieldListeners?: ((field: PointsToSet, name: string) => void)[];
  /** The platform's class of a list or collection: `Array`, `Map`. */
  className?: string;
  /** The name of what is `outside`, or of the outside code that an `opaque` object comes from. */
  origin?: Outside;
  proxy?: { targets: PointsToSet; handlers: PointsToSet; isRevocable: boolean };
  /** For the result of `Object.getOwnPropertyDescriptor(a)`, the `a`. */
  describes?: PointsToSet;
  /** It may also be wherever a set holds `Heap.lost`. */
  isLost = false;
  hasNoPrototype?: boolean;

  /**
   * - `outside`: a global, a module or one of their members, known by name.
   * - `opaque`: made by code that cannot be seen. It also stands for its own members.
   * - `given`: the same, for what a caller outside the project passes, which is taken to be plain.
   */
  constructor(
    readonly kind: 'literal' | 'list' | 'function' | 'instance' | 'module' | 'outside' | 'opaque' | 'given',
    readonly node?: ts.Node,
  ) {}

  get isOpaque(): boolean {
    return this.kind === 'opaque' || this.kind === 'given';
  }
}

export class Heap {
  /** Stands for every object that the analysis has lost track of. A set that holds it is not closed. */
  readonly lost = new AbstractObject('opaque');
  readonly lostSet = new PointsToSet();
  /** What flows into this set is lost. */
  readonly sink = new PointsToSet();
  readonly objects: AbstractObject[] = [];
  private readonly pending: PointsToSet[] = [];

  constructor(onLoss: (object: AbstractObject) => void) {
    this.add(this.lostSet, this.lost);
    this.each(this.sink, (object) => {
      this.flow(object.elements, this.sink);
      for (const name of object.definitions?.keys() ?? []) this.field(object, name);
      this.eachField(object, (field) => this.flow(field, this.sink));
      for (const { objects } of object.bases ?? []) this.flow(objects, this.sink);
      onLoss(object);
    });
  }

  create(kind: AbstractObject['kind'], node?: ts.Node, into?: PointsToSet): AbstractObject {
    const object = new AbstractObject(kind, node);
    this.objects.push(object);
    if (into) this.add(into, object);
    return object;
  }

  setWith(object: AbstractObject): PointsToSet {
    const set = new PointsToSet();
    this.add(set, object);
    return set;
  }

  add(set: PointsToSet, object: AbstractObject): void {
    const { objects } = set;
    if (set === this.sink) {
      if (object.isLost || object === this.lost || object.kind === 'outside') return;
      object.isLost = true;
    } else if (objects.includes(object)) return;
    else if (objects.length >= MAX_OBJECTS && object !== this.lost && !object.proxy && !set.isUnbounded) {
      this.add(this.sink, object);
      if (set.overflow) this.add(set.overflow, object);
      return this.add(set, this.lost);
    }
    if (objects.push(object) === set.delivered + 1) this.pending.push(set);
  }

  flow(from: PointsToSet | undefined, to: PointsToSet | undefined): void {
    if (!from || !to || from === to) return;
    if (to === this.lostSet || to === this.lost.elements) return this.flow(from, this.sink);
    if (from === this.lostSet) return this.add(to, this.lost);
    (from.targets ??= []).push(to);
    for (let at = 0; at < from.delivered; at++) this.add(to, from.objects[at]!);
  }

  /** Calls the listener with each object that the set has or gets. */
  each(set: PointsToSet | undefined, listener: (object: AbstractObject) => void): void {
    if (!set) return;
    (set.listeners ??= []).push(listener);
    for (let at = 0; at < set.delivered; at++) listener(set.objects[at]!);
  }

  /** The set of all that `select` gives for the objects of a set. */
  map(
    set: PointsToSet | undefined,
    select: (object: AbstractObject) => PointsToSet | undefined,
    into = new PointsToSet(),
  ): PointsToSet {
    this.each(set, (object) => this.flow(select(object), into));
    return into;
  }

  field(object: AbstractObject, name: string): PointsToSet {
    if (object === this.lost) return this.lostSet;
    let field = object.fields.get(name);
    if (field) return field;
    object.fields.set(name, (field = new PointsToSet()));
    if (object.isOpaque) this.add(field, object);
    if (object.kind !== 'list' && object.kind !== 'outside') this.flow(object.elements, field);
    for (const listener of object.fieldListeners?.slice() ?? []) listener(field, name);
    return field;
  }

  /** Calls the listener with each field that the object has or gets. */
  eachField(object: AbstractObject, listener: (field: PointsToSet, name: string) => void): void {
    (object.fieldListeners ??= []).push(listener);
    for (const [name, field] of [...object.fields]) listener(field, name);
  }

  /** `a[key]` */
  contentsOf(object: AbstractObject): PointsToSet {
    if (object.kind === 'list') return object.elements;
    if (object === this.lost) return this.lostSet;
    if (object.contents) return object.contents;
    const contents = (object.contents = new PointsToSet());
    this.flow(object.elements, contents);
    if (object.isOpaque) this.add(contents, object);
    this.eachField(object, (field) => this.flow(field, contents));
    for (const { objects } of object.bases ?? [])
      this.map(objects, (base) => this.contentsOf(base), contents);
    return contents;
  }

  /** What iterating the objects gives. A map gives pairs, for which it stands itself. */
  itemsOf(set: PointsToSet | undefined, into = new PointsToSet()): PointsToSet {
    this.each(set, (object) => {
      this.flow(object.elements, into);
      if (object.isOpaque || object.className === 'Map') this.add(into, object);
    });
    return into;
  }

  inherit(
    object: AbstractObject,
    objects: PointsToSet | undefined,
    how: 'prototype' | 'spread' | 'merge',
  ): void {
    if (object === this.lost) return this.flow(objects, this.sink);
    if (!objects || object.bases?.some((base) => base.objects === objects && base.how === how)) return;
    (object.bases ??= []).push({ how, objects });
    this.map(objects, (base) => base.elements, object.elements);
    if (object.contents) this.map(objects, (base) => this.contentsOf(base), object.contents);
    this.eachField(object, (field, name) => {
      if (how !== 'prototype' || !object.definitions?.has(name))
        this.map(objects, (base) => this.field(base, name), field);
    });
  }

  mutate(set: PointsToSet | undefined, mutation: Mutation): void {
    if (set && mutation.kind !== 'escape' && !(mutation.kind === 'write' && mutation.name !== undefined)) {
      set.overflow ??= Object.assign(new PointsToSet(), { isUnbounded: true as const });
      this.each(set.overflow, (object) => (object.mutations ??= []).push(mutation));
    }
    this.each(set, (object) => {
      (object.mutations ??= []).push(mutation);
      if (mutation.kind === 'merge') this.inherit(object, mutation.sources, 'merge');
      else if (mutation.kind === 'write' && mutation.values)
        this.flow(
          mutation.values,
          mutation.name === undefined ? object.elements : this.field(object, mutation.name),
        );
    });
  }

  /** A package that is handed plain data can reach all of it, and may freeze it all. */
  spreadEscapes(): void {
    for (const [root, escapes] of this.objects.map(
      (each) => [each, each.mutations?.filter(isHandedToPackage)] as const,
    )) {
      const reached = new Set(escapes?.length ? [root] : []);
      for (const { elements, fields, kind } of reached)
        for (const { objects } of kind === 'literal' || kind === 'list' ? [elements, ...fields.values()] : [])
          for (const part of objects.includes(this.lost) ? [] : objects) reached.add(part);
      for (const part of [...reached].slice(1).filter(({ kind }) => kind === 'literal' || kind === 'list'))
        (part.mutations ??= []).push(...escapes!.map((each) => ({ ...each, target: undefined, others: [] })));
    }
  }

  solve(): void {
    for (let set = this.pending.pop(); set; set = this.pending.pop()) {
      while (set.delivered < set.objects.length) {
        const object = set.objects[set.delivered++]!;
        // Those that are added meanwhile get this object as they are added.
        const { targets, listeners } = set;
        const count = listeners?.length ?? 0;
        for (let at = (targets?.length ?? 0) - 1; at >= 0; at--) this.add(targets![at]!, object);
        for (let at = 0; at < count; at++) listeners![at]!(object);
      }
    }
  }
}

/** The object and those whose members it has too, nearest first. */
export function withBases(
  object: AbstractObject,
  follows: (how: string) => boolean = () => true,
): Set<AbstractObject> {
  const chain = new Set([object]);
  for (const { bases = [] } of chain)
    for (const { how, objects } of bases)
      if (follows(how)) objects.objects.forEach((base) => chain.add(base));
  return chain;
}

const isHandedToPackage = (mutation: Mutation): boolean =>
  mutation.kind === 'escape' && mutation.given.objects.length === 1 && !!mutation.callee.origin?.imported;
