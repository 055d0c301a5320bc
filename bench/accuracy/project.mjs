import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ts } from 'ts-morph';

const CLI = fileURLToPath(new URL('../../bin/throws-migrate.js', import.meta.url));

export const isTestFile = (file) => /(^|\/)(tests?|__tests__|benchmarks)\/|\.(test|spec)\./.test(file);

export const percent = (part, whole) => `${(whole === 0 ? 0 : (100 * part) / whole).toFixed(1)}%`;

export const errorsOf = ({ throws, rejects }) => [...new Set([...throws, ...rejects])];

export const isNever = (summary) =>
  summary.complete && summary.passesThrough.length === 0 && errorsOf(summary).length === 0;

export function analyze(folder, paths = []) {
  const options = { cwd: folder, maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(process.execPath, [CLI, 'analyze', '--format', 'json', ...paths], options))
    .functions;
}

/** A copy to edit, removed on exit. It shares the original's dependencies. */
export function scratchCopy(folder) {
  const copy = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'accuracy-')));
  process.on('exit', () => fs.rmSync(copy, { recursive: true }));
  const filter = (file) => !['.git', 'node_modules'].includes(path.basename(file));
  fs.cpSync(fs.realpathSync(folder), copy, { recursive: true, filter });
  const modules = path.resolve(folder, 'node_modules');
  if (fs.existsSync(modules)) fs.symlinkSync(modules, path.join(copy, 'node_modules'), 'junction');
  return copy;
}

/** The sources that the project's tsconfig lists, each named relative to the folder. */
export function parseSources(folder) {
  const { config = {} } = ts.readConfigFile(path.join(folder, 'tsconfig.json'), ts.sys.readFile);
  return ts
    .parseJsonConfigFileContent(config, ts.sys, folder)
    .fileNames.map((file) => {
      const name = path.relative(folder, file).replaceAll(path.sep, '/');
      return ts.createSourceFile(name, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
    })
    .filter((source) => !source.isDeclarationFile);
}

export function* nodesOf(node) {
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* nodesOf(child);
}

export function placeOf(node) {
  const source = node.getSourceFile();
  return `${source.fileName}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

/** Maps each function to its summary. Where several start on a summary's line, it is the outermost's. */
export function matchSummaries(sources, summaries) {
  const unmatched = new Map(
    summaries.map((summary) => [`${summary.file}:${summary.line}`, summary]).reverse(),
  );
  const matched = new Map();
  for (const node of sources.flatMap((source) => [...nodesOf(source)]).filter(ts.isFunctionLike)) {
    const isAssigned = ts.isExpression(node) && !ts.isCallLikeExpression(node.parent);
    const starts = [node, node.name, isAssigned && node.parent].filter(Boolean);
    const place = starts.map(placeOf).find((start) => unmatched.has(start));
    if (!place || !node.body) continue;
    matched.set(node, unmatched.get(place));
    unmatched.delete(place);
  }
  return matched;
}

/** Prints how many items have each label, most frequent first. */
export function printTally(labels) {
  const counts = new Map();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  for (const [label, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    console.log(`${String(count).padStart(6)} ${percent(count, labels.length).padStart(6)}  ${label}`);
  }
}
