import type { ts } from 'ts-morph';
import type { Analysis, ErrorChain, FunctionSummary } from '../analysis/analysis.js';
import { didYouMean } from '../config/suggest.js';
import { isFile } from '../files/disk.js';
import { absolute } from '../files/paths.js';
import type { Bug } from '../migration/bug.js';
import { NO_CHANGES } from '../migration/draft.js';
import { Workspace } from '../migration/workspace.js';
import type { SkippedFile } from '../project/project.js';
import { UserError } from '../user-error.js';
import { forEachFile } from '../migration/progress.js';
import type { ScopeRequest } from '../migration/request.js';

export interface Inspection<Item> {
  cwd: string;
  functions: Item[];
  skippedFiles: SkippedFile[];
  bugs: Bug[];
  notices: string[];
}

export interface Explanation extends FunctionSummary {
  chains: ErrorChain[];
}

export function analyzeFunctions(request: ScopeRequest): Promise<Inspection<FunctionSummary>> {
  return inspect(request, (analysis, file) => analysis.functionsIn(file));
}

/** `target` is `FILE:LINE` or `FILE:NAME`. A column after the line, as editors and stack traces give, is ignored. */
export async function explainFunction(
  target: string,
  request: ScopeRequest,
): Promise<Inspection<Explanation>> {
  const { file, place } = /^(?<file>.+?):(?<place>\d+(?=:\d+$)|[^:/\\]+$)/.exec(target)?.groups ?? {};
  if (!file || !place) {
    throw new UserError(
      `"${target}" does not name a function. Write FILE:LINE or FILE:NAME, as in src/db.ts:save.`,
    );
  }
  if (!isFile(absolute(request.cwd ?? '.', file)))
    throw new UserError(`There is no file at ${file}. Check the path.`);

  // A file that runs leave out can still be asked about.
  const scope = { ...request, paths: [file], options: { ...request.options, include: [], exclude: [] } };
  const names: string[] = [];
  const inspection = await inspect(scope, (analysis, tree) => {
    const functions = analysis.functionsIn(tree);
    names.push(...functions.map(({ name }) => name));
    return functionsAt(place, functions).map((summary) => ({
      ...summary,
      chains: analysis.explain(summary),
    }));
  });
  if (inspection.functions.length + inspection.bugs.length > 0) return inspection;

  const [skipped] = inspection.skippedFiles;
  if (skipped) throw new UserError(`Cannot analyse ${file}: ${skipped.cause}.`);
  const hint = didYouMean(place, names) || ` "throws-migrate analyze ${file}" lists its functions.`;
  const where = isLine(place) ? `on line ${place}` : `named "${place}"`;
  throw new UserError(`${file} has no function ${where}.${hint}`);
}

function isLine(place: string): boolean {
  return /^\d+$/.test(place);
}

function functionsAt(place: string, functions: readonly FunctionSummary[]): FunctionSummary[] {
  if (!isLine(place)) {
    const exact = functions.filter(({ name }) => name === place);
    return exact.length > 0 ? exact : functions.filter(({ name }) => name.endsWith(`.${place}`));
  }
  const line = Number(place);
  const starting = functions.filter((summary) => summary.line === line);
  if (starting.length > 0) return starting;
  // In source order, the last function around a line is the innermost.
  return functions.filter((summary) => summary.line <= line && line <= summary.endLine).slice(-1);
}

async function inspect<Item>(
  request: ScopeRequest,
  itemsIn: (analysis: Analysis, file: ts.SourceFile) => Item[],
): Promise<Inspection<Item>> {
  // Nothing is changed here, so tests need not be asked for.
  const workspace = new Workspace({ ...request, options: { includeTests: true, ...request.options } });
  const { cwd, project } = workspace;
  const items: Item[][] = [];
  const bugs: Bug[] = [];
  let skippedFiles = [...project.skipped];
  for (const unit of project.units) {
    const bench = workspace.load(unit);
    skippedFiles = skippedFiles.concat(bench.skipped);
    const trees = bench.treesOf(NO_CHANGES);
    await forEachFile('Working out what each function throws', trees, request.onProgress, (tree) => {
      const context = bench.contextOf(NO_CHANGES);
      const work = (): Item[] => itemsIn(context.analysis, tree);
      const recalled = (): Item[] =>
        bench.recallOf(NO_CHANGES)?.resultFor('functions', tree.fileName, work) ?? work();
      items.push(context.contain(tree.fileName, bugs, recalled) ?? []);
    });
  }
  return { cwd, functions: items.flat(), skippedFiles, bugs, notices: project.notices() };
}
