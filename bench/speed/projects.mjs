// The commands on one real project, in the states that a team meets them in.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { measure, median, medians, toolPath, tscPath } from './measure.mjs';
import { leavesAmong, mostImportedAmong, spreadBySize } from './working-copy.mjs';

const LINTED_FILES = 5;
const CHECK_ROWS = {
  unchanged: '--check, nothing changed',
  leaf: '--check, a function added to a leaf',
  hub: '--check, a function added to the most imported file',
};
const PLUGIN_ROWS = { added: 'plugin, a new function', inside: 'plugin, an edit inside a function' };

/** The rows that have a target in docs/performance.md. */
export const TARGET_ROWS = [
  'nothing cached',
  'dependencies cached',
  'nothing changed',
  'most imported',
  'inside',
];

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

  const cold = () => (copy.restore(), copy.clearCache());
  const write = ['--write', '--allow-dirty'];

  const results = medians(runs, {
    'tsc --noEmit': () => (copy.restore(), tsc()),
    ...chosen({
      'first audit, nothing cached': after(cold, ['audit']),
      'first --write, nothing cached': after(cold, write),
    }),
  });
  const warm = chosen({
    'analyze, no cache': after(copy.restore, ['analyze', '--no-cache']),
    'analyze, every source changed': after(copy.changeEverySource, ['analyze']),
    'audit, every source changed': after(copy.changeEverySource, ['audit']),
    '--write, dependencies cached': after(copy.restore, write),
  });
  const migrated = [...Object.values(CHECK_ROWS), ...Object.values(PLUGIN_ROWS)].filter(wanted);
  if (Object.keys(warm).length + migrated.length === 0) return results;

  // This fills the cache, too.
  copy.restore();
  tool([...write, '--unsafe']);
  const { functions } = JSON.parse(node(toolPath, 'analyze', '--format', 'json'));
  const files = [...new Set(functions.map(({ file }) => path.join(cwd, file)))].filter(copy.isOriginal);
  if (Object.values(CHECK_ROWS).some(wanted)) {
    tool(['--check']);
    const adding = (row, file) =>
      file && { [`${row}, ${path.relative(cwd, file)}`]: after(() => copy.addFunctionTo(file), ['--check']) };
    const checks = {
      [CHECK_ROWS.unchanged]: () => tool(['--check']),
      ...adding(CHECK_ROWS.leaf, spreadBySize(leavesAmong(files), 1)[0]),
      ...adding(CHECK_ROWS.hub, mostImportedAmong(files)),
    };
    Object.assign(results, medians(runs, chosen(checks)));
  }
  if (Object.values(PLUGIN_ROWS).some(wanted)) {
    const script = path.join(import.meta.dirname, 'live-lint.mjs');
    const linted = spreadBySize(
      files.filter((file) => !/\.(?:vue|svelte)$|test/.test(path.relative(cwd, file))),
      LINTED_FILES,
    );
    const { seconds, heaps } = JSON.parse(node('--expose-gc', script, String(runs), ...linted));
    for (const [kind, row] of Object.entries(PLUGIN_ROWS)) {
      if (!wanted(row) || seconds[kind].length === 0) continue;
      const byFile = seconds[kind].map(median);
      results[`${row}, median file`] = { seconds: median(byFile), megabytes: median(heaps) };
      results[`${row}, slowest file`] = { seconds: Math.max(...byFile), megabytes: heaps.at(-1) };
    }
  }
  return { ...results, ...medians(runs, warm) };
}
