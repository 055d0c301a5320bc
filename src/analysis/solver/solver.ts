// The fixed point. It knows cells and who reads them, and nothing of JavaScript.

import type { Lookup } from '../lookup/lookup.js';
import { pathKey, type Path } from '../model/path.js';
import { withPlaceholders } from '../model/substitute.js';

import { Cell, type Derivation, type Subject } from './cell.js';
import { Flow, type Rules } from './flow.js';
import { needsSearch, Search, SPENT, untraced } from './search.js';

/** Beyond this nesting a new cell waits in the queue, so that no call chain is too long for the stack. */
const MAX_NESTING = 120;

/** Finds the least fixed point on demand: a cell is evaluated when first read, and again when one that it read grows. */
export class Solver {
  nesting = 0;
  private readonly cells = new Map<string, Cell>();

  private readonly queue: Cell[] = [];
  private readonly undecided = new Set<Cell>();
  private deciding?: Cell;
  private readonly traces = new Map<Cell, Derivation[]>();

  constructor(
    readonly lookup: Lookup,
    readonly rules: Rules,
    /** Stops each cell at its first error. What it finds is true but not all, which is enough to show that code can fail. */
    readonly stopsEarly = false,
  ) {}

  /** The cell with its final answers. */
  solve(subject: Subject, path: Path): Cell {
    const cell = this.read(subject, path);
    this.drain();
    return cell;
  }

  /** The cell with its answers so far. `reader` is evaluated again if they grow. */
  read(subject: Subject, path: Path, reader?: Cell): Cell {
    const own = subject.key + pathKey(path, true);
    const isSearched = needsSearch(path);
    const within = isSearched && reader?.search?.key !== own ? reader?.search : undefined;
    let key = within ? `${within.key} ${own}` : own;
    const isCut = !!within && !this.cells.has(key) && !within.admitsCell();
    if (isCut) key = `untraced ${own}`;
    let cell = this.cells.get(key);
    if (!cell) {
      const search = isCut ? SPENT : isSearched ? (within ?? new Search(own)) : undefined;
      cell = new Cell(isCut ? untraced(subject) : subject, withPlaceholders(path), search);
      this.cells.set(key, cell);
      if (this.nesting < MAX_NESTING) this.evaluate(cell);
      else this.enqueue(cell);
    }
    if (reader) cell.readers.add(reader);
    return cell;
  }

  /**
   * For a decision that rests on an answer being absent: true only while nothing else is under way or waiting.
   * Otherwise the cell is evaluated again at such a moment.
   */
  isSettledFor(cell: Cell): boolean {
    if (cell === this.deciding && this.queue.length === 0) return true;
    this.undecided.add(cell);
    return false;
  }

  /** Every way in which a solved cell comes by its answers. */
  trace(cell: Cell): Derivation[] {
    let derivations = this.traces.get(cell);
    if (!derivations) {
      this.traces.set(cell, (derivations = []));
      cell.subject.evaluate(new Flow(this, cell, derivations), cell.path);
    }
    return derivations;
  }

  private evaluate(cell: Cell): void {
    const before = cell.answers.size;
    this.nesting++;
    cell.subject.evaluate(new Flow(this, cell), cell.path);
    this.nesting--;
    if (cell.answers.size > before) for (const reader of cell.readers) this.enqueue(reader);
  }

  private enqueue(cell: Cell): void {
    if (cell.queued) return;
    cell.queued = true;
    this.queue.push(cell);
  }

  private drain(): void {
    this.runQueue();
    for (const cell of this.undecided) {
      this.undecided.delete(cell);
      this.deciding = cell;
      this.evaluate(cell);
      this.deciding = undefined;
      this.runQueue();
    }
  }

  private runQueue(): void {
    while (this.queue.length > 0) {
      for (const cell of this.queue.splice(0)) {
        cell.queued = false;
        this.evaluate(cell);
      }
    }
  }
}
