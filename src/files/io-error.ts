import { getSystemErrorMap } from 'node:util';

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return isSystemError(error) && codes.includes(error.code ?? '');
}

/** `no space left on device (ENOSPC)`, without the temporary file that Node's own message would name. */
export function causeOf(error: unknown): string {
  const known = isSystemError(error) ? getSystemErrorMap().get(error.errno ?? 0) : undefined;
  if (known) return `${known[1]} (${known[0]})`;
  return error instanceof Error ? error.message : String(error);
}
