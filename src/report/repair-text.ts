import type { ChangeRecord } from '../migration/change-record.js';
import { remarkLine, groupedLines } from './grouping.js';
import { asOperand, commandLine, type RunView } from './run-text.js';
import type { RunReport } from './shapes.js';
import { count, paragraphs } from './style.js';

const EXAMPLES_PER_KIND = 3;

/** What `audit --write` and `audit --interactive` did. */
export function repairText({ changes, skipped, files }: RunReport, view: RunView): string {
  const { colors, scopeFlags, paths, undoArguments, mode } = view;
  const having = (status: ChangeRecord['status']): ChangeRecord[] =>
    changes.filter((change) => change.status === status);
  const [applied, held, rejected] = [having('applied'), having('held'), having('rejected')];
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [colors.bold(title), ...lines] : [];
  const linesOf = (some: ChangeRecord[]): string[] =>
    some.map((each) => remarkLine({ ...each, label: each.transform, text: each.message }, colors));
  const left = skipped.flatMap((skip) =>
    skip.transform ? { ...skip, label: skip.transform, text: skip.reason } : [],
  );
  const audit = (...flags: string[]): string =>
    colors.cyan(commandLine(['audit', ...flags, ...scopeFlags, ...paths.map(asOperand)]));
  const verdict = [
    applied.length > 0 && `Applied ${count(applied.length, 'repair')} to ${count(files.length, 'file')}.`,
    held.length > 0 &&
      (mode === 'interactive'
        ? `Left ${count(held.length, 'repair')} for later.`
        : `Held back ${count(held.length, 'repair')}, since each changes behaviour.`),
    rejected.length > 0 && `${count(rejected.length, 'repair is', 'repairs are')} rejected.`,
    applied.length === 0 && (changes.length > 0 ? 'Nothing was written.' : 'Nothing to repair.'),
  ];
  return paragraphs([
    section('Repaired', linesOf(applied)),
    section('Held back as unsafe', mode === 'write' ? linesOf(held) : []),
    section('To repair by hand', groupedLines(left, EXAMPLES_PER_KIND, colors)),
    [
      colors.bold(verdict.filter(Boolean).join(' ')),
      ...(held.length > 0
        ? [
            `  Review one by one:  ${audit('--interactive')}`,
            `  Apply all:          ${audit('--write', '--unsafe')}`,
          ]
        : []),
      ...(applied.length > 0
        ? [`  Take it back:       ${colors.cyan(commandLine(['undo', ...undoArguments]))}`]
        : []),
    ],
  ]);
}
