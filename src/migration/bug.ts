import { UserError } from '../user-error.js';

/** A fault of throws-migrate's own, which kept it from checking a file. */
export interface Bug {
  file: string;
  message: string;
  stack: string;
}

/** A UserError is no bug, and goes on to end the run. */
export function bugIn(file: string, error: unknown): Bug {
  if (error instanceof UserError) throw error;
  return { file, message: String(error), stack: (error instanceof Error && error.stack) || '' };
}
