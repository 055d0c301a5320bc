// Times whole processes, side by side with tsc and ESLint. docs/performance.md explains the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { installEslint } from './speed/eslint.mjs';
import { writeCallChain, writeCycle, writeLayeredProject } from './speed/generate.mjs';
import { measure, medians, onCopy, printTable, times, toolPath } from './speed/measure.mjs';
import { TARGET_ROWS, timeProject } from './speed/projects.mjs';
import { workingCopy } from './speed/working-copy.mjs';

const USAGE = `Usage: npm run bench:speed -- [options] [FOLDER...]

  FOLDER         a project with a tsconfig.json, to compare with tsc; it is copied, never changed
  --rows A,B     only the rows of a project whose names hold one of these, such as --rows=--write,plugin
  --targets      only the rows that have a target
  --eslint       compare with ESLint too (installs it from the registry into a scratch folder)
  --start-up     --help against node -e 0
  --scale        generated projects of two sizes
  --lines A,B    their sizes (default 50000,500000)
  --limits       a call chain 10,000 deep and a cycle of 2,000 functions
  --runs N       how many times to run each command (default 3)`;

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string' },
    targets: { type: 'boolean' },
    eslint: { type: 'boolean' },
    'start-up': { type: 'boolean' },
    scale: { type: 'boolean' },
    lines: { type: 'string', default: '50000,500000' },
    limits: { type: 'boolean' },
    runs: { type: 'string', default: '3' },
  },
});
const runs = Number(flags.runs);
const sizes = flags.lines.split(',').map(Number);
const hasWork = folders.length > 0 || flags['start-up'] || flags.scale || flags.limits;
if (!hasWork || !(runs >= 1) || !sizes.every((lines) => lines > 0)) stop(USAGE);
for (const folder of folders) {
  if (!fs.existsSync(path.join(folder, 'tsconfig.json'))) stop(`${folder} has no tsconfig.json.`);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'throws-migrate-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

const analyze = (cwd) => measure([toolPath, 'analyze'], { cwd });
const write = (folder) => onCopy(folder, (cwd) => measure([toolPath, '--write', '--allow-dirty'], { cwd }));
const figures = ({ seconds, megabytes }) => [`${seconds.toFixed(2)} s`, `${Math.round(megabytes)} MB`];

const cpus = os.cpus();
console.log(`Node ${process.version}, ${cpus.length} × ${cpus[0]?.model}, median of ${runs} runs`);
if (flags['start-up']) startUp();
if (folders.length > 0) projects();
if (flags.scale) scale();
if (flags.limits) limits();

function startUp() {
  const run = (words) => () => measure(words, { memory: false });
  const { node, help } = medians(runs * 10, { node: run(['-e', '0']), help: run([toolPath, '--help']) });
  const milliseconds = ({ seconds }) => `${Math.round(seconds * 1000)} ms`;
  printTable(
    ['node -e 0', '--help', 'Ratio'],
    [[milliseconds(node), milliseconds(help), times(help.seconds, node.seconds)]],
  );
}

function projects() {
  const eslint = flags.eslint && installEslint(scratch);
  const rows = folders.flatMap((folder) => {
    const copy = workingCopy(folder, path.join(scratch, 'project'));
    const results = timeProject(
      copy,
      runs,
      (name) =>
        (flags.targets ? TARGET_ROWS : flags.rows?.split(','))?.some((part) => name.includes(part)) ?? true,
    );
    if (eslint)
      Object.assign(results, medians(runs, { 'eslint --fix until stable': () => onCopy(folder, eslint) }));
    fs.rmSync(copy.folder, { recursive: true });
    return compared(path.basename(path.resolve(folder)), results, () => results['tsc --noEmit']);
  });
  printTable(['Project', 'Command', 'Time', 'Peak memory', 'Time / tsc', 'Memory / tsc'], rows);
}

function scale() {
  const results = sizes.map((lines) => {
    const folder = writeLayeredProject(path.join(scratch, `lines-${lines}`), lines);
    return medians(runs, { analyze: () => analyze(folder), '--write': () => write(folder) });
  });
  const rows = results.flatMap((each, index) => compared(sizes[index], each, (name) => results[0][name]));
  printTable(['Lines', 'Command', 'Time', 'Peak memory', 'Time growth', 'Memory growth'], rows);
}

function limits() {
  const shapes = {
    'chain 10,000 deep': writeCallChain(path.join(scratch, 'chain'), 10_000),
    'cycle of 2,000': writeCycle(path.join(scratch, 'cycle'), 2_000),
  };
  const rows = Object.entries(shapes).flatMap(([shape, folder]) => {
    const results = medians(runs, { analyze: () => analyze(folder), '--write': () => write(folder) });
    return Object.entries(results).map(([command, result]) => [shape, command, ...figures(result)]);
  });
  printTable(['Project', 'Command', 'Time', 'Peak memory'], rows);
}

function compared(label, results, baselineOf) {
  return Object.entries(results).map(([command, result]) => {
    const baseline = baselineOf(command);
    const ratios = [times(result.seconds, baseline.seconds), times(result.megabytes, baseline.megabytes)];
    return [label, command, ...figures(result), ...ratios];
  });
}

function stop(message) {
  console.error(message);
  process.exit(2);
}
