import type { Finding } from '../analysis/finding.js';
import type { Place } from '../files/place.js';
import { groupBy } from '../maps.js';
import type { ChangeRecord, ChangeStatus } from '../migration/change-record.js';
import type { TransformName } from '../migration/transform-list.js';
import { forShell, forTerminal } from './escape.js';
import type { RunReport } from './shapes.js';
import { isPending, passesCheck } from './problems.js';
import { count, paragraphs, placeOf, table, type Colors } from './style.js';

export type Mode = 'preview' | 'check' | 'write' | 'interactive';

export interface RunView {
  mode: Mode;
  transforms: readonly TransformName[];
  /** The paths and flags that a follow-up command must repeat to cover the same changes. */
  scopeArguments: readonly string[];
  /** The project's root, if it is not the one that `undo` would find by itself. */
  undoArguments: readonly string[];
  /** The lines of each file's diff. */
  diffs: readonly string[][];
  colors: Colors;
}

const WARNINGS_PER_RULE = 5;
const ITEMS_SHOWN = 20;

export function runText(report: RunReport, view: RunView): string {
  const { mode, colors } = view;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [colors.bold(title), ...lines] : [];
  const entry = (place: Place, label: string, text: string): string =>
    `  ${placeOf(place)}  ${colors.dim(label)}  ${forTerminal(text)}`;
  const changeEntry = (change: ChangeRecord): string => {
    const label = mode === 'check' && !change.safe ? `${change.transform} (unsafe)` : change.transform;
    return entry(change, label, [change.message, change.problem ?? ''].join(' ').trim());
  };
  const findingEntry = (finding: Finding): string => entry(finding, finding.rule, finding.message);
  const firstOf = (lines: string[], limit: number): string[] => {
    if (lines.length <= limit + 1) return lines;
    return [
      ...lines.slice(0, limit),
      colors.dim(`  and ${lines.length - limit} more; --format json lists all`),
    ];
  };

  const skips = report.skipped.flatMap((skip) =>
    skip.transform ? entry(skip, skip.transform, skip.reason) : [],
  );
  const warnings = groupBy(withSeverity(report, 'warn'), ({ rule }) => rule);
  const held = withStatus(report, 'held').map(changeEntry);
  return paragraphs([
    ...view.diffs,
    section('Skipped', mode === 'check' ? [] : firstOf(skips, ITEMS_SHOWN)),
    section(
      'Warnings',
      [...warnings.values()].flatMap((own) => firstOf(own.map(findingEntry), WARNINGS_PER_RULE)),
    ),
    section('Errors', withSeverity(report, 'error').map(findingEntry)),
    section('Dropped by the safety check', withStatus(report, 'dropped').map(changeEntry)),
    section(
      'Held back as unsafe',
      mode === 'preview' ? held : mode === 'write' ? firstOf(held, ITEMS_SHOWN) : [],
    ),
    section(
      'Neither applied nor rejected',
      mode === 'check' ? report.changes.filter(isPending).map(changeEntry) : [],
    ),
    summaryTable(report, view),
    mode === 'check' ? checkVerdict(report, view) : conclusion(report, view),
  ]);
}

function withStatus({ changes }: RunReport, status: ChangeStatus): ChangeRecord[] {
  return changes.filter((change) => change.status === status);
}

function withSeverity({ findings }: RunReport, severity: Finding['severity']): Finding[] {
  return findings.filter((finding) => finding.severity === severity);
}

function summaryTable(report: RunReport, { transforms, colors }: RunView): string[] {
  const statuses: ChangeStatus[] = ['proposed', 'applied', 'held', 'rejected', 'dropped'];
  const columns = [
    ...statuses.map((status) => ({ title: status, items: withStatus(report, status) })),
    { title: 'skipped', items: report.skipped.filter(({ transform }) => transform !== null) },
  ].filter(({ items }) => items.length > 0);
  if (columns.length === 0) return [];
  const rows = transforms.map((name) => [
    name,
    ...columns.map(({ items }) => String(items.filter(({ transform }) => transform === name).length)),
  ]);
  return table([['transform', ...columns.map(({ title }) => title)], ...rows], colors);
}

function checkVerdict(report: RunReport, view: RunView): string[] {
  if (passesCheck(report)) return [view.colors.green('Check passed.')];
  const pending = report.changes.filter(isPending).length;
  const errors = withSeverity(report, 'error').length;
  const reasons = [
    pending > 0 && `${count(pending, 'change')} to apply or reject`,
    errors > 0 && count(errors, 'error'),
  ];
  return [
    view.colors.red(`Check failed: ${reasons.filter(Boolean).join(' and ')}.`),
    ...nextCommands(report, view),
  ];
}

function conclusion(report: RunReport, view: RunView): string[] {
  const isPreview = view.mode === 'preview';
  const made = withStatus(report, isPreview ? 'proposed' : 'applied').length;
  const held = withStatus(report, 'held').length;
  const amount = `${count(made, 'change')} to ${count(report.files.length, 'file')}`;
  const sentences: string[] = [];
  if (made > 0) sentences.push(isPreview ? `Would apply ${amount}.` : `Applied ${amount}.`);
  if (held > 0 && view.mode === 'interactive') sentences.push(`Left ${count(held, 'change')} for later.`);
  else if (held > 0)
    sentences.push(`${isPreview ? 'Would hold' : 'Held'} back ${count(held, 'unsafe change')}.`);
  if (!report.changes.some(isPending) && made === 0) sentences.push('Nothing to change.');
  else if (isPreview || made === 0) sentences.push('Nothing was written.');
  return [view.colors.bold(sentences.join(' ')), ...nextCommands(report, view)];
}

function nextCommands(report: RunReport, { mode, scopeArguments, undoArguments, colors }: RunView): string[] {
  const command = (...flags: string[]): string[] => [...flags, ...scopeArguments];
  const proposed = withStatus(report, 'proposed');
  const held = withStatus(report, 'held');
  const steps: [string, string[]][] = [];
  if (proposed.length > 0) {
    const unsafe = proposed.some(({ safe }) => !safe) ? ['--unsafe'] : [];
    steps.push(['Apply', command('--write', ...unsafe)]);
  }
  if (proposed.length + held.length > 0) steps.push(['Review one by one', command('--interactive')]);
  if (held.length > 0 && mode !== 'interactive')
    steps.push(['Apply unsafe too', command('--write', '--unsafe')]);
  if (withStatus(report, 'applied').length > 0) steps.push(['Take it back', ['undo', ...undoArguments]]);
  const width = Math.max(...steps.map(([label]) => label.length));
  return steps.map(
    ([label, words]) => `  ${`${label}:`.padEnd(width + 1)}  ${colors.cyan(commandLine(words))}`,
  );
}

export function commandLine(words: readonly string[]): string {
  return forTerminal(['npx', 'throws-migrate', ...words.map(forShell)].join(' '));
}
