import type { Failure } from '../../src/knowledge/failure.js';

/** `TypeError`, or `TypeError:ERR_INVALID_URL`. */
export const spelled = (failures: readonly Failure[] = []) =>
  failures.map(({ className, code }) => (code ? `${className}:${code}` : className));
