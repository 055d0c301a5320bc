import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ts } from 'ts-morph';
import { instrument } from './instrument.mjs';
import {
  analyze,
  errorsOf,
  isNever,
  isTestFile,
  matchSummaries,
  nodesOf,
  parseSources,
  printTally,
  scratchCopy,
} from './project.mjs';

const RECORDER = fileURLToPath(new URL('recorder.cjs', import.meta.url));
const INFERRED = 'found: inferred';

function recordEscapes(folder, command, ids, sources, log) {
  const copy = scratchCopy(folder);
  for (const source of sources) fs.writeFileSync(path.join(copy, source.fileName), instrument(source, ids));
  const partial = path.join(copy, 'escapes.log');
  fs.writeFileSync(partial, '');
  const env = { ...process.env, ESCAPES_LOG: partial, NODE_OPTIONS: `--require ${JSON.stringify(RECORDER)}` };
  const { status } = spawnSync(command, { cwd: copy, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0)
    console.log(`The instrumented tests exited with ${status}, so the record may be partial.`);
  if (log) fs.copyFileSync(partial, log);
  return partial;
}

function readEscapes(log) {
  const lines = fs.readFileSync(log, 'utf8').split('\n').filter(Boolean);
  // Sorting makes the example of each pair the same from run to run.
  return lines.sort().map((line) => JSON.parse(line));
}

/** A class that a factory makes is inferred under the name that the `throw` spells, whatever it calls itself. */
function spelledAt(sources, origin) {
  const [file, line] = origin.split(':');
  const text = sources.find(({ fileName }) => fileName === file)?.text.split('\n')[line - 1];
  return /\bnew (?:[\w$]+\.)*([\w$]+)\(/.exec(text)?.[1];
}

function verdictOn(summary, { classes, origin }, sources) {
  const errors = errorsOf(summary);
  if (errors.includes(classes[0])) return INFERRED;
  if (errors.includes(spelledAt(sources, origin))) return 'found: under the name of its variable';
  if (summary.passesThrough.length > 0) {
    // The record does not show the way that an error took, so only a caller's own error surely came through a parameter.
    return isTestFile(origin)
      ? 'found: a test threw it into a wrapper'
      : 'unconfirmed: the function is a wrapper, but the project threw';
  }
  if (classes.some((name) => errors.includes(name))) return 'missed: only a base class was inferred';
  if (isNever(summary)) return 'missed: FALSE NEVER';
  if (summary.complete) return 'missed: the function is complete';
  return `missed: the function is incomplete, and ${isTestFile(origin) ? 'a test' : 'the project'} threw`;
}

/**
 * Runs a project's tests on an instrumented copy, and compares what escapes each function with its summary.
 * The record is kept in `log`, if given, and the tests are not run again while that file exists.
 */
export function compareWithRun(folder, { test, log }) {
  const sources = parseSources(path.resolve(folder));
  const product = sources.filter(({ fileName }) => !isTestFile(fileName));
  const functions = product
    .flatMap((source) => [...nodesOf(source)])
    .filter((node) => ts.isFunctionLike(node) && node.body);
  const ids = new Map(functions.map((node, id) => [node, id]));
  const record = log && fs.existsSync(log) ? log : recordEscapes(folder, test, ids, sources, log);

  const summaries = matchSummaries(
    product,
    analyze(
      folder,
      product.map(({ fileName }) => fileName),
    ),
  );
  const escapes = readEscapes(record).filter(({ id }) => summaries.has(functions[id]));
  if (escapes.length === 0)
    throw new Error('No error was recorded. Do the tests import these sources, or a build?');
  const pairs = new Map(escapes.map((escape) => [`${escape.id} ${escape.classes[0]}`, escape]));
  const verdicts = [...pairs.values()].map((escape) => {
    const summary = summaries.get(functions[escape.id]);
    const verdict = verdictOn(summary, escape, sources);
    const pair = `${summary.file}:${summary.line} ${summary.name} ${escape.channel} ${escape.classes[0]}`;
    if (verdict !== INFERRED) console.log(`${pair} from ${escape.origin} (${verdict})`);
    return verdict;
  });
  const never = [...summaries.values()].filter(isNever).length;
  console.log(`\n${summaries.size} functions, ${never} of them never; ${pairs.size} (function, error) pairs`);
  printTally(verdicts);
  return verdicts;
}
