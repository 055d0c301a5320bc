import type { Place } from '../files/place.js';

/** Something worth saying about the code that no edit settles. */
export interface Finding extends Place {
  rule: string;
  severity: 'error' | 'warn';
  message: string;
  /** For `unsafe-call`: what is called, and how many calls the finding stands for. */
  callee?: string;
  calls?: number;
}
