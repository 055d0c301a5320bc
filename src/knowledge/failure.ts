// One way in which a function outside the project fails: the error, what brings it about, and why in words.

import type { Trigger } from '../diagnostics/error-cause.js';

export interface Cause {
  trigger: Trigger;
  /** A phrase for people: "the text is not valid JSON". */
  reason?: string;
  /** Few callers ever meet it, so it gets no brief tag. */
  isRare?: boolean;
}

/** A class that is also listed without a code can have other codes. */
export interface Failure extends Cause {
  className: string;
  /** Its `code`, or for a `DOMException` its `name`. */
  code?: string;
  reason: string;
}

/** `TypeError`, or with its code, `TypeError:ERR_INVALID_URL`. */
export function parseErrorName(spelled: string): Pick<Failure, 'className' | 'code'> {
  const [className = '', code] = spelled.split(':');
  return { className, code };
}

const triggeredBy =
  (trigger: Trigger) =>
  (error: string, reason: string): Failure => ({ ...parseErrorName(error), trigger, reason });

export const input = triggeredBy('input');
export const surroundings = triggeredBy('surroundings');
export const misuse = triggeredBy('misuse');
export const rarely = (failure: Failure): Failure => ({ ...failure, isRare: true });
