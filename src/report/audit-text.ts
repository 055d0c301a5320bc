import { LOOKED_FOR } from '../audit/audit.js';
import { isFatal, type AuditEntry, type ErrorOutcome } from '../audit/entry.js';
import { groupBy } from '../maps.js';
import { adviceFor, tasksOf, type AffectedEntry, type AuditTask } from './audit-tasks.js';
import {
  baselineNote,
  caveatsOn,
  census,
  NOT_LOOKED_AT,
  STANDING_WORDS,
  standingOf,
  TRIGGER_WORDS,
  verdictOn,
} from './audit-words.js';
import { forTerminal } from './escape.js';
import { asOperand, commandLine } from './run-text.js';
import type { AuditReport } from './shapes.js';
import { count, paragraphs, placeOf, type Colors } from './style.js';

export interface AuditView {
  paths: readonly string[];
  /** What a follow-up command must repeat to cover the same entries. */
  scopeFlags: readonly string[];
  colors: Colors;
}

/** Of entries in more than one file. Every crash and hang is listed. */
const TASKS_SHOWN: Record<ErrorOutcome, number> = {
  crash: Infinity,
  hang: Infinity,
  framework: 10,
  startup: 3,
  unknown: 3,
  handled: 0,
};
const ENTRIES_SHOWN = 3;
const INCOMPLETE_SHOWN = 5;
/** With more causes of crashes than this, their chains would bury the list. */
const CHAINS_SHOWN = 5;
/** With the indent, advice keeps within 100 columns. */
const ADVICE_LINE = /\S.{0,94}(?= |$)|\S+/g;
const INDENT = ' '.repeat(4);

export function auditText(report: AuditReport, view: AuditView): string {
  const { entries, ignored } = report;
  const { colors, paths, scopeFlags } = view;
  const notes = [
    ignored.length > 0 ? `Comments opt out ${count(ignored.length, 'entry', 'entries')}.` : [],
    baselineNote(report) ?? [],
  ].flat();
  if (entries.length === 0) {
    const kinds = LOOKED_FOR.map((kind) => `  - ${kind}`);
    return paragraphs([
      [`${colors.bold(verdictOn(entries))} The audit looked for:`, ...kinds, NOT_LOOKED_AT, ...notes],
    ]);
  }

  const tally = [...groupBy(entries, standingOf)].map(
    ([standing, group]) => `${group.length.toLocaleString('en-US')} ${standing}`,
  );
  const command = (...flags: string[]): string =>
    commandLine(['audit', ...scopeFlags, ...paths.map(asOperand), ...flags]);
  const canRepair = entries.some(({ errors }) => errors.some(isFatal));
  const isOneFile = entries.every(({ file }) => file === entries[0]!.file);
  return paragraphs([
    ...new TaskList(tasksOf(entries), isOneFile, colors).sections(),
    incompleteLines(entries, isOneFile, colors),
    [
      colors.bold(verdictOn(entries, !!report.baseline)),
      `Found ${census(entries)}: ${tally.join(', ')}.`,
      ...caveatsOn(entries),
      ...notes,
      ...(canRepair ? [`  Review the repairs:     ${colors.cyan(command('--interactive'))}`] : []),
      `  Every entry and chain:  ${colors.cyan(`${command('--format', 'html')} > audit.html`)}`,
    ],
  ]);
}

class TaskList {
  private readonly said = new Set<string>();
  private readonly withChains: boolean;

  constructor(
    private readonly tasks: readonly AuditTask[],
    private readonly showsAll: boolean,
    private readonly colors: Colors,
  ) {
    this.withChains = tasks.filter(({ affected }) => isFatal(affected[0].error)).length <= CHAINS_SHOWN;
  }

  sections(): string[][] {
    const { bold, dim } = this.colors;
    return [...groupBy(this.tasks, ({ affected }) => affected[0].error.outcome)].flatMap(
      ([outcome, tasks]) => {
        const { title, meaning } = STANDING_WORDS[outcome];
        const shown =
          this.showsAll || tasks.length <= TASKS_SHOWN[outcome] + 1
            ? tasks
            : tasks.slice(0, TASKS_SHOWN[outcome]);
        const rest = tasks.length - shown.length;
        return [
          [`${bold(title)}  ${dim(meaning)}`],
          ...shown.map((task) => this.linesOf(task)),
          rest > 0
            ? [dim(`and ${count(rest, 'more cause')}; the audit of one file lists all of its own`)]
            : [],
        ];
      },
    );
  }

  private linesOf(task: AuditTask): string[] {
    const { bold, dim, red, yellow } = this.colors;
    const { affected, cause, effect } = task;
    const { error } = affected[0];
    // What fails the check must be there to be found.
    const limit = this.showsAll || (isFatal(error) && this.withChains) ? Infinity : ENTRIES_SHOWN;
    const shown = affected.length > limit + 1 ? affected.slice(0, limit) : affected;
    const steps = this.withChains && isFatal(error) && error.chain.length > 1 ? error.chain : [];
    const advice = adviceFor(task).filter((each) => !this.said.has(each));
    for (const each of advice) this.said.add(each);
    const [first, ...others] = shown.map((each) => this.lineOf(each));
    return [
      `${`${this.tasks.indexOf(task) + 1}.`.padStart(3)} ${bold(forTerminal(cause))}`,
      `${INDENT}${(isFatal(error) ? red : yellow)(forTerminal(effect))}, ${TRIGGER_WORDS[error.trigger]}`,
      first!,
      ...steps.map((step) => dim(`${INDENT}  └ ${placeOf(step)} ${forTerminal(step.text)}`)),
      ...others,
      ...(shown.length < affected.length ? [dim(`${INDENT}and ${affected.length - shown.length} more`)] : []),
      ...advice.flatMap((each) => forTerminal(each).match(ADVICE_LINE) ?? []).map((line) => INDENT + line),
    ];
  }

  private lineOf({ entry, error }: AffectedEntry): string {
    const from = placeOf(error.origin) === placeOf(entry) ? '' : `  from ${placeOf(error.origin)}`;
    return `${INDENT}${placeOf(entry)}  ${forTerminal(entry.name)}${this.colors.dim(from + (error.inBaseline ? '  (in the baseline)' : ''))}`;
  }
}

function incompleteLines(entries: readonly AuditEntry[], showsAll: boolean, { bold, dim }: Colors): string[] {
  const group = entries.filter((entry) => standingOf(entry) === 'incomplete');
  const shown = showsAll || group.length <= INCOMPLETE_SHOWN + 1 ? group : group.slice(0, INCOMPLETE_SHOWN);
  const { title, meaning } = STANDING_WORDS.incomplete;
  const lineOf = ({ unknownCalls: [call], ...entry }: AuditEntry): string =>
    `${INDENT}${placeOf(entry)}  ${forTerminal(entry.name)}${call ? dim(`  ${placeOf(call)} ${forTerminal(call.text)}`) : ''}`;
  const rest =
    shown.length < group.length
      ? [dim(`${INDENT}and ${(group.length - shown.length).toLocaleString('en-US')} more`)]
      : [];
  return group.length > 0 ? [`${bold(title)}  ${dim(meaning)}`, ...shown.map(lineOf), ...rest] : [];
}
