import { mkdirSync } from 'node:fs';
import path from 'node:path';
import type { z as Zod } from 'zod';
import { UserError } from '../user-error.js';
import { readIfPresent, writeAtomically } from '../files/atomic-file.js';
import { causeOf } from '../files/io-error.js';
import { zod } from '../files/lazy-packages.js';

const VERSION = 1;

/** Built only where there is a file to check, so that most runs do not load zod. */
export type Schema<T> = (z: typeof Zod) => Zod.ZodType<T>;

/**
 * Returns undefined where there is no such file. A file that is not understood is an error, so that nothing
 * goes on to overwrite it. `remedy` tells the user what to do about a damaged one.
 */
export function readStateFile<T>(file: string, schema: Schema<T>, remedy: string): T | undefined {
  const text = readText(file);
  if (text === undefined) return undefined;
  const damaged = (cause: string): UserError => new UserError(`${file} is damaged: ${cause}. ${remedy}`);

  if (/^<{7} /m.test(text)) throw damaged('it holds a merge conflict');
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw damaged('it is not valid JSON');
  }

  const { z } = zod();
  const version = z.object({ version: z.int().positive() }).safeParse(data).data?.version;
  if (version === undefined) throw damaged('it has no version');
  if (version > VERSION) {
    throw new UserError(
      `${file} has format version ${version}, and this throws-migrate reads version ${VERSION}. Upgrade throws-migrate.`,
    );
  }

  const parsed = schema(z).safeParse(data);
  if (!parsed.success) throw damaged(`unexpected value at ${parsed.error.issues[0]?.path.join(' > ')}`);
  return parsed.data;
}

export function writeStateFile(file: string, content: object): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeAtomically(file, `${JSON.stringify({ version: VERSION, ...content }, null, 2)}\n`);
  } catch (error) {
    throw new UserError(`Cannot write ${file}: ${causeOf(error)}`, { cause: error });
  }
}

function readText(file: string): string | undefined {
  try {
    return readIfPresent(file)
      ?.toString()
      .replace(/^\uFEFF/, '');
  } catch (error) {
    throw new UserError(`Cannot read ${file}: ${causeOf(error)}`, { cause: error });
  }
}
