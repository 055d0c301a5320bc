// What the audit tells the rest of the tool. All of it is plain data.

import type { ChainStep } from '../diagnostics/chain-step.js';
import type { Trigger } from '../diagnostics/error-cause.js';
import type { Place } from '../files/place.js';

/** Worst first. docs/audit.md says what each means. */
export const OUTCOMES = ['crash', 'hang', 'framework', 'startup', 'unknown', 'handled'] as const;
export type ErrorOutcome = (typeof OUTCOMES)[number];

/** Most pressing first: misuse is listed only where it is certain, and anyone can send input. */
export const TRIGGERS: readonly Trigger[] = ['misuse', 'input', 'surroundings'];

/** These fail `audit --check`. */
export const isFatal = ({ outcome }: Pick<Fate, 'outcome'>): boolean =>
  outcome === 'crash' || outcome === 'hang';

export function byUrgency(...[a, b]: Pick<EntryError, 'outcome' | 'trigger'>[]): number {
  return (
    OUTCOMES.indexOf(a!.outcome) - OUTCOMES.indexOf(b!.outcome) ||
    TRIGGERS.indexOf(a!.trigger) - TRIGGERS.indexOf(b!.trigger)
  );
}

/**
 * `action`: a server action. `function`: a cloud function. `job`: of a schedule or a queue. `hook`: a component's hook,
 * effect or loader. `callback`: any other function that outside code runs. `emitter`: one with no error listener, or a
 * subscription. `promise`: one that the project's own code leaves without a handler. `module`: a file's top level.
 */
export type EntryKind =
  | 'route'
  | 'action'
  | 'function'
  | 'job'
  | 'listener'
  | 'hook'
  | 'timer'
  | 'callback'
  | 'emitter'
  | 'promise'
  | 'module';

/** What becomes of an error. Both texts are whole sentences, and may quote source text. */
export interface Fate {
  outcome: ErrorOutcome;
  why: string;
  /** Absent where there is nothing to put right. */
  remedy?: string;
  /** The HTTP status that the error chose, or that the framework's fallback answers with. */
  status?: number;
}

export interface EntryError extends Fate {
  /** A class name. An entry lists a class once for each of its outcomes and triggers. */
  error: string;
  code?: string;
  trigger: Trigger;
  /** When it happens. The first is that of `origin`. They may quote source text. */
  reasons: string[];
  /** The package or the part of the platform that raises it. Absent where the project does. */
  source?: string;
  /** The last place in the project on the way to the error: a `throw`, or a call of something outside. */
  origin: Place;
  /** From the entry down to the origin. */
  chain: ChainStep[];
  /** The baseline has it, so it does not fail the check. */
  inBaseline?: true;
}

/** A place where the platform or a framework calls into the project. */
export interface AuditEntry extends Place {
  kind: EntryKind;
  /** `GET /lockers/:id`, `setTimeout in arm`. May quote source text. */
  name: string;
  /** `Express 4` */
  framework?: string;
  /** It is handed to code that cannot be seen. */
  callerUnknown?: true;
  /** False if it may raise errors besides those listed. */
  complete: boolean;
  /** A few of the places that make it incomplete. */
  unknownCalls: ChainStep[];
  /** Worst first. */
  errors: EntryError[];
}
