// The state that a package builds: objects, and the variables that closures share.

import type { ts } from 'ts-morph';
import type { Cause } from '../../knowledge/failure.js';
import type { Use } from '../question.js';
import type { Atoms, Sequence } from './atoms.js';
import type { ShippedVariable } from './bindings.js';
import type { Machine, Task } from './machine.js';
import type { LoadedModule } from './modules.js';

/** The calls under way, innermost first. */
export interface CallStack {
  site: ts.Node;
  caller?: CallStack;
}

/** When something was made. */
export interface Birth {
  /** The stretch of code that is sure to run together with its making. */
  region: number;
  /** 0 while its module loads. It goes up whenever calls that are not seen may have run. */
  generation: number;
  /** The question under way. Changes to what is older are undone afterwards. */
  epoch: number;
  /** It stands for all that one place in a loop or a recursion makes, so a write can only add to it. */
  isMany: boolean;
}

/** One property or variable. */
export class Slot {
  readers?: Set<Task> = undefined;
  /** A task writes it, at times that are not known, so no other write replaces what it holds. */
  isPinned = false;
  /** Not enumerable. */
  isHidden = false;
  /** The assignment that gave it its value. */
  writer?: ts.Node = undefined;

  constructor(
    public atoms: Atoms,
    public generation: number,
    public epoch: number,
  ) {}
}

export interface LexicalEnvironment {
  /** A function, a module, or a loop whose turns have variables of their own. */
  node: ts.Node;
  parent?: LexicalEnvironment;
  module: LoadedModule;
  birth: Birth;
  slots: Map<ShippedVariable, Slot>;
}

export interface CallInput {
  self: Atoms;
  args: Sequence;
  /** The class after `new`. `self` is then the new object. */
  newTarget?: Atoms;
}

/** A function whose meaning is written here, not read from a package. */
export type Native = (machine: Machine, invocation: CallInput) => Atoms;

export interface Closure {
  node: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;
  environment: LexicalEnvironment;
  /** The object whose prototype `super` means. */
  home?: HeapObject;
}

/** Something of the platform's. `real` is the one in this process, which is only inspected. */
export interface PlatformPart {
  name: string;
  real?: object;
}

/** `vague` stands for a value of the project's of which nothing is known. */
export type ObjectKind =
  | 'object'
  | 'function'
  | 'array'
  | 'map'
  | 'set'
  | 'promise'
  | 'generator'
  | 'iterator'
  | 'accessor'
  | 'vague';

/** What an object holds besides named properties. `others` and `elements` are under keys that are not known. */
export type InnerName =
  'others' | 'elements' | 'keys' | 'fulfilled' | 'rejected' | 'sent' | 'get' | 'set' | 'table';

export class HeapObject {
  readonly properties = new Map<string, Slot>();
  inner?: Map<InnerName, Slot> = undefined;
  isError = false;
  /** Why the platform raised it. */
  cause?: Cause = undefined;
  /** Scratch space for `join`. */
  mark = 0;
  /** It matters whether code that is not seen gets hold of it. */
  isWatched = false;
  /** Its class is not known, though its members are. */
  isOfAnyClass = false;
  closure?: Closure = undefined;
  native?: Native = undefined;
  platform?: PlatformPart = undefined;
  given?: { ref: number; uses: Use[] } = undefined;
  pattern?: RegExp = undefined;
  /** Runs a generator's body. With `awaits`, each `yield` stands for an `await`. */
  resume?: (awaits: boolean) => Atoms = undefined;
  /** Finds what an ES module passes on by `export *`. */
  forward?: (name: string) => Atoms | undefined = undefined;
  /** Where it was first thrown. */
  thrownAt?: CallStack = undefined;

  constructor(
    readonly id: number,
    public kind: ObjectKind,
    readonly prototype: Slot,
    readonly birth: Birth,
    readonly madeAt: CallStack | undefined,
    readonly module: LoadedModule | undefined,
  ) {}

  /** Errors of one class and code from one place are interchangeable, which keeps sets of them small. */
  isSameErrorAs(other: HeapObject, fromAnywhere: boolean): boolean {
    return (
      this.prototype.atoms[0] === other.prototype.atoms[0] &&
      (fromAnywhere || this.madeAt?.site === other.madeAt?.site) &&
      this.properties.get('code')?.atoms.at(-1) === other.properties.get('code')?.atoms.at(-1)
    );
  }
}
