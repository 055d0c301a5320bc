import { relative } from '../files/paths.js';
import { workingDirectory } from '../files/working-directory.js';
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
}

/** Repeats a command's last output while all that it read is unchanged. That needs no compiler. */
export async function withCachedOutput(parsed: ParsedCommand, work: () => Promise<Output>): Promise<Output> {
  // A patch depends on the formatter and on git's settings, whose reads are not seen.
  if (!READ_ONLY.includes(parsed.command) || parsed.cache === false || parsed.format === 'diff')
    return work();
  const cwd = workingDirectory(parsed.cwd);
  const root = findProjectRoot(cwd);
  const cache = openCache(root);
  if (!cache) return work();

  const question = { ...parsed, cwd: relative(root, cwd), shell: shellInUse() };
  const { earlier, renew } = recollect<StoredOutput>(cache, root, question);
  if (earlier?.outdated.length === 0 && (earlier.value.root ?? root) === root) return earlier.value.output;

  let output!: Output;
  await renew(
    async () => {
      output = await work();
      if (output.exitCode === EXIT.error) return undefined;
      const isPlaced = parsed.format === 'sarif' || `${output.stdout}${output.stderr}`.includes(root);
      return { output, root: isPlaced ? root : undefined };
    },
    () => false,
  );
  return output;
}
