import type { StatusReport } from './json.js';
import { asOperand, commandLine } from './run-text.js';

export interface NextStep {
  directory: string;
  reason: string;
  /** Reviews the directory's own files, without its subdirectories. */
  command: string;
}

export function nextStep({ directories, next }: StatusReport): NextStep | undefined {
  const row = directories.find(({ directory }) => directory === next);
  if (!row) return undefined;
  const reason =
    row.waitsFor.length === 0
      ? 'it calls into no directory with pending changes'
      : `directories call each other here, and it waits for the fewest (${row.waitsFor.join(', ')})`;
  const prefix = `${row.directory}/`;
  const hasChildren = directories.some(
    (other) => other !== row && (row.directory === '.' || other.directory.startsWith(prefix)),
  );
  const command = commandLine(['--interactive', asOperand(hasChildren ? `${prefix}*.*` : row.directory)]);
  return { directory: row.directory, reason, command };
}
