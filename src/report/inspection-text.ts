import type { ErrorChain } from '../analysis/index.js';
import { forTerminal } from './escape.js';
import type { ExplainReport, StatusReport } from './json.js';
import { nextStep } from './next-directory.js';
import type { AnalysisReport, FunctionRecord, UndoReport } from './shapes.js';
import { count, paragraphs, placeOf, table, type Colors } from './style.js';

export function analysisText({ functions }: AnalysisReport, colors: Colors): string {
  const complete = functions.filter((record) => record.complete).length;
  const never = functions.filter(cannotThrow).length;
  return paragraphs([
    functions.flatMap((record) => [functionLine(record, colors), ...causeLines(record, colors)]),
    [`${count(functions.length, 'function')}: ${complete} complete, of which ${never} cannot throw.`],
  ]);
}

export function explainText({ functions }: ExplainReport, colors: Colors): string {
  return paragraphs(
    functions.map((record) => [
      functionLine(record, colors),
      ...record.chains.flatMap((chain, index) =>
        chainLines(chain, index === record.chains.length - 1, colors),
      ),
    ]),
  );
}

export function statusText(report: StatusReport, colors: Colors): string {
  const { directories } = report;
  const rows = directories.map((row) => [
    forTerminal(row.directory),
    `${row.filesDone}/${row.files}`,
    row.pending === 0 ? 'done' : String(row.pending),
    `${row.complete}/${row.functions}`,
  ]);
  const done = directories.filter(({ pending }) => pending === 0).length;
  const lines = [`${done} of ${count(directories.length, 'directory', 'directories')} done.`];
  const step = nextStep(report);
  if (step)
    lines.push(forTerminal(`Next: ${step.directory}; ${step.reason}.`), `  ${colors.cyan(step.command)}`);
  return paragraphs([
    table([['directory', 'files done', 'pending', 'complete functions'], ...rows], colors),
    lines,
  ]);
}

export function undoText({ restored, removed, leftAlone, kept = [] }: UndoReport): string {
  if (restored.length + removed.length + leftAlone.length === 0) return 'Nothing to undo.\n';
  const removals = removed.length > 0 ? ` and removed ${forTerminal(removed.join(', '))}` : '';
  const copies = kept.map(({ file, copy }) => forTerminal(`  ${file}  is in  ${copy}`));
  const why =
    'The run was killed during afterWrite, so its edits cannot be told from yours. What these files held was kept:';
  return paragraphs([
    [`Restored ${count(restored.length, 'file')}${removals}.`],
    kept.length > 0 ? [why, ...copies] : [],
  ]);
}

function cannotThrow({ throws, rejects, passesThrough, complete }: FunctionRecord): boolean {
  return complete && throws.length + rejects.length + passesThrough.length === 0;
}

function functionLine(record: FunctionRecord, colors: Colors): string {
  const list = (verb: string, names: string[]): string[] =>
    names.length > 0 ? [`${verb} ${forTerminal(names.join(', '))}`] : [];
  const facts = [
    ...list('throws', record.throws),
    ...list('rejects with', record.rejects),
    ...list('passes through', record.passesThrough),
    ...(record.complete ? [] : [colors.yellow('incomplete')]),
    ...(cannotThrow(record) ? [colors.green('never throws')] : []),
  ];
  return `${placeOf(record)}  ${colors.bold(forTerminal(record.name))}  ${facts.join('; ')}`;
}

function causeLines({ causes }: FunctionRecord, colors: Colors): string[] {
  return causes.map(
    ({ error, trigger, reasons }) =>
      `    ${forTerminal(error)}${why(trigger, reasons.slice(0, REASONS_SHOWN).join('; '), colors)}`,
  );
}

const REASONS_SHOWN = 2;

function why(trigger: string | undefined, reason: string | undefined, colors: Colors): string {
  return `${trigger ? colors.dim(` (${trigger})`) : ''}${reason ? `: ${forTerminal(reason)}` : ''}`;
}

/** Indenting stops here, so that the chain of a long recursion still fits on a screen. */
const MAX_INDENT = 12;

function chainLines(
  { error, channel, trigger, reason, steps }: ErrorChain,
  isLast: boolean,
  colors: Colors,
): string[] {
  const verb = channel === 'throws' ? 'throws' : 'rejects with';
  const lines = steps.map((step, depth) => {
    const indent = `${isLast ? ' ' : '│'}  ${'  '.repeat(Math.min(depth, MAX_INDENT))}`;
    return `${indent}└ ${colors.cyan(`${placeOf(step)}:${step.column}`)} ${forTerminal(step.text)}`;
  });
  return [
    `${isLast ? '└─' : '├─'} ${verb} ${colors.bold(forTerminal(error))}${why(trigger, reason, colors)}`,
    ...lines,
  ];
}
