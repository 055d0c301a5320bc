// Keeps the number of long questions about one value from exploding.

import { isMemberStep, type Path } from '../model/path.js';
import { OPAQUE } from '../model/values.js';
import type { Cell, Subject } from './cell.js';
import { MAX_ROUTES, SHORT_PATH } from './limits.js';

/** How far back a question's origins are searched for its own subject. */
const MAX_CYCLE = 64;

/**
 * Untyped data and values that hold parts of themselves, as in a deep clone, draw questions about every combination
 * of members. Only those are rationed, since a typed helper may fairly be asked as many as it has callers.
 */
export class Routes {
  private readonly counts = new Map<string, number>();

  /** The subject for a new question, or an opaque stand-in once it has been asked too many. */
  limit(subject: Subject, path: Path, reader: Cell | undefined): Subject {
    if (!subject.isValue || path.length <= SHORT_PATH) return subject;
    const isUntyped = path.some((step) => isMemberStep(step) && step.declarations.length === 0);
    if (!isUntyped && !comesFrom(reader, subject)) return subject;
    const count = this.counts.get(subject.key) ?? 0;
    this.counts.set(subject.key, count + 1);
    return count < MAX_ROUTES ? subject : { ...subject, evaluate: (flow, asked) => flow.ask(OPAQUE, asked) };
  }
}

function comesFrom(reader: Cell | undefined, subject: Subject): boolean {
  for (let cell = reader, distance = 0; cell && distance < MAX_CYCLE; cell = cell.origin, distance++) {
    if (cell.subject.key === subject.key) return true;
  }
  return false;
}
