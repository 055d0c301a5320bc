import { parseArguments } from '../../src/cli/arguments.js';
import { execute } from '../../src/cli/execute.js';
import { failure } from '../../src/cli/failure.js';
import type { Output } from '../../src/cli/parsed-command.js';
import { REPOSITORY } from './project.js';

/** The built command, for tests that need a real process. */
export const BIN = `${REPOSITORY}/bin/throws-migrate.js`;

/** Runs a command line in this process. */
export async function cli(cwd: string, ...words: string[]) {
  let output: Output;
  try {
    const parsed = parseArguments(words, { cwd, color: false });
    output = 'command' in parsed ? await execute(parsed) : parsed;
  } catch (error) {
    output = failure(error);
  }
  const bytes = Buffer.from(output.stdout);
  return { ...output, bytes, stdout: bytes.toString() };
}

export async function cliJson(cwd: string, ...words: string[]) {
  return JSON.parse((await cli(cwd, ...words, '--format', 'json')).stdout);
}

/** Two directories, one calling the other, with one unsafe change: the return in `load`. */
export const SHOP = {
  'src/db/store.ts': `export class DbError extends Error {}

export async function query(id: number): Promise<string> {
  if (id < 0) throw new DbError('bad id');
  return 'row';
}
`,
  'src/app/user.ts': `import { query } from '../db/store';

export async function load(id: number): Promise<string> {
  try {
    return query(id);
  } catch {
    return '';
  }
}

export async function show(id: number): Promise<string> {
  const row = await query(id);
  return row;
}
`,
};
