// What the audit tells the rest of the tool. All of it is plain data.

import type { Place } from '../files/place.js';
import type { ChainStep } from '../diagnostics/chain-step.js';

/** Worst first. docs/audit.md says what each means. */
export const OUTCOMES = ['crash', 'framework', 'startup', 'handled'] as const;
export type ErrorOutcome = (typeof OUTCOMES)[number];

/**
 * `action`: a server action. `function`: a cloud function. `callback`: any other that the platform runs, or whose
 * promise it ignores. `promise`: one that the project's own code leaves without a handler. `module`: a file's top level.
 */
export type EntryKind =
  'route' | 'action' | 'function' | 'listener' | 'timer' | 'callback' | 'promise' | 'module';

/** What becomes of an error. Both texts are whole sentences, and may quote source text. */
export interface Fate {
  outcome: ErrorOutcome;
  why: string;
  /** Absent where there is nothing to put right. */
  remedy?: string;
}

export interface EntryError extends Fate {
  /** A class name. An entry lists a class once for each of its outcomes. */
  error: string;
  code?: string;
  /** The last place in the project on the way to the error: a `throw`, or a call of something outside. */
  origin: Place;
  /** From the entry down to the origin. */
  chain: ChainStep[];
}

/** A place where the platform or a framework calls into the project. */
export interface AuditEntry extends Place {
  kind: EntryKind;
  /** `GET /lockers/:id`, `setTimeout in arm`. May quote source text. */
  name: string;
  /** `Express 4` */
  framework?: string;
  /** False if it may raise errors besides those listed. */
  complete: boolean;
  /** A few of the places that make it incomplete. */
  unknownCalls: ChainStep[];
  /** Worst first. */
  errors: EntryError[];
}
