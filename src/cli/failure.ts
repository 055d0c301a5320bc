import { Interrupted } from '../files/interruption.js';
import { isSystemError } from '../files/io-error.js';
import { forTerminal } from '../report/escape.js';
import { UserError } from '../user-error.js';
import { EXIT, type Output } from './parsed-command.js';

/** An expected error is one message. Only a fault in this program shows a stack trace. */
export function failure(error: unknown): Output {
  if (error instanceof Interrupted)
    return {
      stdout: '',
      stderr: error.message && `${forTerminal(error.message)}\n`,
      exitCode: EXIT.interrupted,
    };
  const lines = `throws-migrate: ${messageOf(error)}`.split('\n');
  return { stdout: '', stderr: `${lines.map(forTerminal).join('\n')}\n`, exitCode: EXIT.error };
}

function messageOf(error: unknown): string {
  if (error instanceof UserError || isSystemError(error)) return error.message;
  if (!(error instanceof Error)) return String(error);
  if ('code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return 'Ran out of memory. Take one package at a time, with --project.';
  }
  return `This is a bug in throws-migrate; please report it.\n${error.stack}`;
}
