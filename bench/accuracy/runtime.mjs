import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { instrument } from './instrument.mjs';
import {
  analyze,
  errorsOf,
  isNever,
  isTestFile,
  matchSummaries,
  parseSources,
  printTally,
  scratchCopy,
} from './project.mjs';

const RECORDER = fileURLToPath(new URL('recorder.cjs', import.meta.url));

function recordEscapes(copy, command) {
  const log = path.join(copy, 'escapes.log');
  fs.writeFileSync(log, '');
  const env = { ...process.env, ESCAPES_LOG: log, NODE_OPTIONS: `--require ${JSON.stringify(RECORDER)}` };
  const { status } = spawnSync(command, { cwd: copy, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0)
    console.log(`The instrumented tests exited with ${status}, so the record may be partial.`);
  return fs
    .readFileSync(log, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

function verdictOn(summary, { classes, origin }) {
  const errors = errorsOf(summary);
  if (errors.includes(classes[0])) return 'found: inferred';
  if (summary.passesThrough.length > 0) return 'found: the function passes errors through';
  if (classes.some((name) => errors.includes(name))) return 'missed: only a base class was inferred';
  if (isNever(summary)) return 'missed: FALSE NEVER';
  if (summary.complete) return 'missed: the function is complete';
  return `missed: the function is incomplete, and ${isTestFile(origin) ? 'a test' : 'the project'} threw`;
}

/** Runs a project's tests on an instrumented copy, and compares what escapes each function with its summary. */
export function compareWithRun(folder, command) {
  const copy = scratchCopy(folder);
  const sources = parseSources(copy);
  const matched = [
    ...matchSummaries(
      sources,
      analyze(copy).filter(({ file }) => !isTestFile(file)),
    ),
  ];
  const ids = new Map(matched.map(([node], id) => [node, id]));
  for (const source of sources) fs.writeFileSync(path.join(copy, source.fileName), instrument(source, ids));

  // Sorting makes the example of each pair the same from run to run.
  const escapes = recordEscapes(copy, command).sort(
    (a, b) => a.id - b.id || a.origin.localeCompare(b.origin),
  );
  const pairs = new Map(escapes.map((escape) => [`${escape.id} ${escape.classes[0]}`, escape]));
  const verdicts = [...pairs.values()].map((escape) => {
    const [, summary] = matched[escape.id];
    const verdict = verdictOn(summary, escape);
    const pair = `${summary.file}:${summary.line} ${summary.name} ${escape.channel} ${escape.classes[0]}`;
    if (verdict.startsWith('missed')) console.log(`${pair} from ${escape.origin} (${verdict})`);
    return verdict;
  });
  const never = matched.filter(([, summary]) => isNever(summary)).length;
  console.log(
    `\n${matched.length} functions watched, ${never} of them never; ${pairs.size} (function, error) pairs`,
  );
  printTally(verdicts);
}
