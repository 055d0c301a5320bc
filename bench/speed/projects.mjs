// The commands on one real project, in the states that a team meets them in.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { measure, median, medians, toolPath, tscPath } from './measure.mjs';
import { leavesAmong, spreadBySize } from './working-copy.mjs';

const LINTED_FILES = 5;

/** `wanted` picks the rows, by a part of their names. */
export function timeProject(copy, runs, wanted) {
  const cwd = copy.folder;
  const tool = (words, exitCodes = [0]) => measure([toolPath, ...words], { cwd, exitCodes });
  const node = (...words) =>
    execFileSync(process.execPath, words, { cwd, maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'ignore'] });
  const after = (prepare, words, exitCodes) => () => (prepare(), tool(words, exitCodes));
  // tsc exits with 1 or 2 where the project has type errors, which does not spoil the timing.
  const tsc = () => measure([tscPath, '--noEmit', '--incremental', 'false'], { cwd, exitCodes: [0, 1, 2] });
  const chosen = (commands) => Object.fromEntries(Object.entries(commands).filter(([name]) => wanted(name)));

  const { functions } = JSON.parse(node(toolPath, 'analyze', '--format', 'json'));
  const files = [...new Set(functions.map(({ file }) => path.join(cwd, file)))];
  const results = medians(runs, {
    'tsc --noEmit': () => (copy.restore(), tsc()),
    ...chosen({
      'analyze, no cache': () => tool(['analyze', '--no-cache']),
      'analyze, every source changed': after(copy.changeEverySource, ['analyze']),
      'audit, every source changed': after(copy.changeEverySource, ['audit']),
      '--write': after(copy.restore, ['--write', '--allow-dirty']),
    }),
  });
  if (!['--check', 'plugin'].some(wanted)) return results;

  copy.restore();
  tool(['--write', '--unsafe', '--allow-dirty']);
  if (wanted('--check')) {
    tool(['--check']);
    const [leaf] = spreadBySize(leavesAmong(files), 1);
    const edited = leaf && {
      [`--check, after an edit to ${path.relative(cwd, leaf)}`]: after(
        () => copy.addFunctionTo(leaf),
        ['--check'],
      ),
    };
    Object.assign(results, medians(runs, { '--check, nothing changed': () => tool(['--check']), ...edited }));
  }
  if (wanted('plugin')) {
    const script = path.join(import.meta.dirname, 'live-lint.mjs');
    const linted = spreadBySize(
      files.filter((file) => !/\.(?:vue|svelte)$|test/.test(path.relative(cwd, file))),
      LINTED_FILES,
    );
    const { seconds, heaps } = JSON.parse(node('--expose-gc', script, String(runs), ...linted));
    const edits = { added: 'a new function', inside: 'an edit inside a function' };
    for (const [kind, edit] of Object.entries(edits).filter(([each]) => seconds[each].length > 0)) {
      const byFile = seconds[kind].map(median);
      results[`plugin, ${edit}, median file`] = { seconds: median(byFile), megabytes: median(heaps) };
      results[`plugin, ${edit}, slowest file`] = { seconds: Math.max(...byFile), megabytes: heaps.at(-1) };
    }
  }
  return results;
}
