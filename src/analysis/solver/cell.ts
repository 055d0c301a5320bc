// Cells, where the solver keeps answers, and the trails that record how each answer was reached.

import type { ts } from 'ts-morph';
import type { Cause } from '../../knowledge/failure.js';
import type { Answer, Deferred } from '../model/answers.js';
import type { Path } from '../model/path.js';
import type { ChainStep } from '../../diagnostics/chain-step.js';
import type { Flow } from './flow.js';
import type { Search } from './search.js';

/** Something whose answers are worth keeping: a function, a variable, a member with all its implementations. */
export interface Subject {
  key: string;
  node: ts.Node;
  /** Its paths start from a value, so an opaque one can stand in for it. */
  isValue?: true;
  evaluate(flow: Flow, path: Path): void;
  /** Whether readers can still supply the argument that an answer waits for. If not, it is answered for any argument. */
  retains(answer: Deferred, owner: ts.Node): boolean;
}

/** One question about one subject, with the answers found so far. They only grow. */
export class Cell {
  readonly answers = new Map<string, Answer>();
  readonly readers = new Set<Cell>();
  /** For each deferred question, with how many different arguments it is held. */
  variants?: Map<string, number>;
  queued = false;
  /** It holds an answer other than a deferred one. */
  fails = false;

  constructor(
    readonly subject: Subject,
    readonly path: Path,
    /** The search that it is part of, if its question is a long one about an untyped value. */
    readonly search?: Search,
  ) {}
}

/** How an answer was reached: a place in the code, or an answer of another cell. */
export type TrailEntry = { site: ts.Node } | { cell: Cell; answer: Answer };

export interface Derivation extends OutsideOrigin {
  answer: Answer;
  trail: readonly TrailEntry[];
}

/** What is known of an answer that arises outside the project. It is worked out only where a result shows it. */
export interface OutsideOrigin {
  /** `position` is the place of each in its table's entry. */
  causes?: () => readonly (Cause & { position?: number })[];
  /** How it goes on inside a dependency. */
  beyond?: () => ChainStep[];
}
