import { randomUUID } from 'node:crypto';
import { isDeclaration, isInNodeModules, isSource, relative } from '../files/paths.js';
import type { Reading } from '../files/read-log.js';
import { workingDirectory } from '../files/working-directory.js';
import type { RunMemory } from '../migration/reuse/memory.js';
import { findProjectRoot } from '../project/root.js';
import { shellInUse } from '../report/escape.js';
import { openCache } from '../store/cache.js';
import { recollect } from '../store/remembered.js';
import { EXIT, type Output, type ParsedCommand } from './parsed-command.js';

const READ_ONLY: readonly string[] = ['check', 'analyze', 'audit', 'status'];

interface StoredOutput {
  output: Output;
  /** Set where the output has absolute paths, and so holds only there. */
  root?: string;
  run: string;
}

/** Kept apart, as it is large and seldom needed. `run` ties it to its output, whatever other runs wrote between. */
interface StoredMemory {
  run: string;
  units: RunMemory['next'];
}

/**
 * Repeats a command's last output while all that it read is unchanged, which needs no compiler. Where only sources
 * were edited, the work gets what the last run found for each file.
 */
export async function withCachedOutput(
  parsed: ParsedCommand,
  work: (memory?: RunMemory) => Promise<Output>,
): Promise<Output> {
  // A patch depends on the formatter and on git's settings, whose reads are not seen.
  if (!READ_ONLY.includes(parsed.command) || parsed.cache === false || parsed.format === 'diff')
    return work();
  const cwd = workingDirectory(parsed.cwd);
  const root = findProjectRoot(cwd);
  const cache = openCache(root);
  if (!cache) return work();

  const question = { ...parsed, cwd: relative(root, cwd), shell: shellInUse() };
  const { earlier, watching, keep } = recollect<StoredOutput>(cache, root, question);
  if (earlier?.outdated.length === 0 && (earlier.value.root ?? root) === root) return earlier.value.output;

  const memoryKey = `memory ${JSON.stringify(question)}`;
  const stored = earlier?.outdated.every(isEdit)
    ? (cache.get(memoryKey) as StoredMemory | undefined)
    : undefined;
  const memory: RunMemory = {
    earlier: stored?.run === earlier?.value.run ? stored?.units : undefined,
    next: {},
  };
  const output = await watching(() => work(memory));
  if (output.exitCode === EXIT.error) return output;

  const run = randomUUID();
  const isPlaced = parsed.format === 'sarif' || `${output.stdout}${output.stderr}`.includes(root);
  cache.set(memoryKey, { run, units: memory.next } satisfies StoredMemory);
  keep({ output, run, root: isPlaced ? root : undefined }, memory.earlier !== undefined);
  return output;
}

function isEdit({ probe, path }: Reading): boolean {
  return probe === 'bytes' && isSource(path) && !isDeclaration(path) && !isInNodeModules(path);
}
