import type { ErrorChain, FunctionSummary } from '../analysis/index.js';
import { didYouMean } from '../config/suggest.js';
import type { ErrorCause } from '../diagnostics/error-cause.js';
import { isFile } from '../files/disk.js';
import { absolute } from '../files/paths.js';
import { Workspace } from '../migration/workspace.js';
import { UserError } from '../user-error.js';
import type { ScopeRequest } from '../migration/request.js';
import { inspectFiles, type FileQuestion, type Inspection } from './each-file.js';

export interface CausedSummary extends FunctionSummary {
  causes: ErrorCause[];
}

export interface Explanation extends CausedSummary {
  chains: ErrorChain[];
}

export function analyzeFunctions(request: ScopeRequest): Promise<Inspection<CausedSummary>> {
  return inspect(request, (analysis, file) =>
    analysis.functionsIn(file).map((summary) => ({ ...summary, causes: analysis.causesOf(summary) })),
  );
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
      causes: analysis.causesOf(summary),
      chains: analysis.explain(summary),
    }));
  });
  if (inspection.items.length + inspection.bugs.length > 0) return inspection;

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

function inspect<Item>(
  request: ScopeRequest,
  itemsIn: FileQuestion<Item>['itemsIn'],
): Promise<Inspection<Item>> {
  // Nothing is changed here, so tests need not be asked for.
  const workspace = new Workspace({ ...request, options: { includeTests: true, ...request.options } });
  return inspectFiles(workspace, {
    title: 'Working out what each function throws',
    topic: 'functions',
    itemsIn,
  });
}
