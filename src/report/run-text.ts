import type { Finding } from '../diagnostics/finding.js';
import { FILE_NOT_HANDLED } from '../edits/change.js';
import type { ChangeRecord, ChangeStatus } from '../migration/change-record.js';
import type { TransformName } from '../migration/transform-list.js';
import { forShell, forTerminal } from './escape.js';
import { firstStep } from './first-step.js';
import { groupedLines, remarkLine, type Remark } from './grouping.js';
import type { RunReport, SkipRecord } from './shapes.js';
import { isPending, passesCheck, pendingIn } from './problems.js';
import { count, paragraphs, someOf, table, type Colors } from './style.js';

export type Mode = 'preview' | 'check' | 'write' | 'interactive';

export interface RunView {
  mode: Mode;
  transforms: readonly TransformName[];
  /** What a follow-up command must repeat to cover the same changes. */
  scopeFlags: readonly string[];
  paths: readonly string[];
  /** The project's root, if it is not the one that `undo` would find by itself. */
  undoArguments: readonly string[];
  /** The lines of each file's diff. */
  diffs: readonly string[][];
  awaitsOutOfScope: number;
  colors: Colors;
}

const WARNINGS_PER_RULE = 5;
const EXAMPLES_PER_KIND = 3;

export function runText(report: RunReport, view: RunView): string {
  const { mode, colors } = view;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [colors.bold(title), ...lines] : [];
  const ofChange = (change: ChangeRecord): Remark => ({
    ...change,
    label: mode === 'check' && !change.safe ? `${change.transform} (unsafe)` : change.transform,
    text: [change.message, change.problem ?? ''].join(' ').trim(),
  });
  const ofFinding = (finding: Finding): Remark => ({
    ...finding,
    label: finding.rule,
    text: finding.message,
  });
  const all = (remarks: Remark[]): string[] => remarks.map((remark) => remarkLine(remark, colors));
  const grouped = (remarks: Remark[]): string[] => groupedLines(remarks, EXAMPLES_PER_KIND, colors);

  const skips = report.skipped.flatMap((skip) =>
    skip.transform ? { ...skip, label: skip.transform, text: skip.reason } : [],
  );
  // An error that is known to get away matters more than a call whose errors are unknown.
  const warnings = withSeverity(report, 'warn')
    .toSorted((a, b) => Number(a.rule === 'unsafe-call') - Number(b.rule === 'unsafe-call'))
    .map(ofFinding);
  const unsafe = (status: ChangeStatus): string[] =>
    mode === 'preview' || mode === 'write'
      ? grouped(
          withStatus(report, status)
            .filter(({ safe }) => !safe)
            .map(ofChange),
        )
      : [];
  // What needs judgement comes first.
  return paragraphs([
    ...view.diffs,
    section('Held back as unsafe', unsafe('held')),
    section('Unsafe, and part of this diff', unsafe('proposed')),
    section('Unsafe, and applied', unsafe('applied')),
    section('Errors', all(withSeverity(report, 'error').map(ofFinding))),
    section('Neither applied nor rejected', mode === 'check' ? all(pendingIn(report).map(ofChange)) : []),
    section(
      'Warnings',
      groupedLines(warnings, WARNINGS_PER_RULE, colors, ({ label }) => label),
    ),
    section('Dropped by the safety check', all(withStatus(report, 'dropped').map(ofChange))),
    section('Skipped', mode === 'check' ? [] : grouped(skips)),
    summaryTable(report, view),
    ...(mode === 'check' ? [checkVerdict(report, view)] : [awaitsLeft(view), conclusion(report, view)]),
  ]);
}

function awaitsLeft({ awaitsOutOfScope: left }: RunView): string[] {
  if (left === 0) return [];
  return [
    `Left ${count(left, 'await')} unwrapped: inside a try with a catch, or with no room for a test of the error.`,
    'To wrap those too, where they can reject, pass --await-scope rejecting (the option awaitScope).',
  ];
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

function isUnchecked({ transform, reason }: SkipRecord): boolean {
  return transform === null || reason.startsWith(FILE_NOT_HANDLED);
}

function checkVerdict(report: RunReport, view: RunView): string[] {
  if (passesCheck(report)) {
    const unchecked = [...new Set(report.skipped.filter(isUnchecked).map(({ file }) => file))];
    if (unchecked.length === 0) return [view.colors.green('Check passed.')];
    const amount = count(unchecked.length, 'file was', 'files were');
    return [
      view.colors.yellow(`Check passed, but ${amount} not checked: ${forTerminal(someOf(unchecked))}.`),
    ];
  }
  const pending = report.changes.filter(isPending).length;
  const errors = withSeverity(report, 'error').length;
  const reasons = [
    pending > 0 && `${count(pending, 'change')} to apply or reject`,
    errors > 0 && count(errors, 'error'),
    report.bugs && `${count(report.bugs.length, 'file')} not checked`,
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

function nextCommands(
  report: RunReport,
  { mode, scopeFlags, paths, undoArguments, colors }: RunView,
): string[] {
  const command = (...flags: string[]): string[] => [...flags, ...scopeFlags, ...paths.map(asOperand)];
  const proposed = withStatus(report, 'proposed');
  const held = withStatus(report, 'held');
  const steps: [string, string[]][] = [];
  const first = mode === 'preview' ? firstStep([...proposed, ...held]) : undefined;
  if (first)
    steps.push([
      `Start with ${count(first.changes, 'change')}`,
      ['--interactive', ...scopeFlags, asOperand(first.path)],
    ]);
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

/** Keeps a path from being read as a flag or a command. */
export function asOperand(path: string): string {
  return /^-|^(?:analyze|audit|explain|help|init|status|undo)$/.test(path) ? `./${path}` : path;
}

export function commandLine(words: readonly string[]): string {
  return forTerminal(['npx', 'throws-migrate', ...words.map((word) => forShell(word))].join(' '));
}
