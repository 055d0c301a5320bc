import type { Place } from '../files/place.js';

/** Something worth saying about the code that no edit settles. */
export interface Finding extends Place {
  rule: string;
  severity: 'error' | 'warn';
  message: string;
}
