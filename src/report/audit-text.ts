import { LOOKED_FOR } from '../audit/audit.js';
import type { AuditEntry, EntryError, ErrorOutcome } from '../audit/entry.js';
import { groupBy } from '../maps.js';
import {
  adviceOn,
  caveatOn,
  census,
  kindOf,
  nameOf,
  NOT_LOOKED_AT,
  STANDING_WORDS,
  standingOf,
  verdictOn,
  type EntryStanding,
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

/** Of entries in more than one file. Every crash is listed. */
const ENTRIES_SHOWN: Record<EntryStanding, number> = {
  crash: Infinity,
  framework: 20,
  startup: 5,
  handled: 5,
  unknown: 5,
  clear: 0,
};
/** With more crashes than this, their chains would bury the list. */
const CHAINS_SHOWN = 10;
const ERRORS_SHOWN = 5;
/** With the indent, advice keeps within 100 columns. */
const ADVICE_LINE = /\S.{0,86}(?= |$)|\S+/g;
const INDENT = ' '.repeat(13);

export function auditText({ entries, ignored }: AuditReport, view: AuditView): string {
  const { colors, paths, scopeFlags } = view;
  const optedOut =
    ignored.length > 0 ? [`Comments opt out ${count(ignored.length, 'entry', 'entries')}.`] : [];
  if (entries.length === 0) {
    const kinds = LOOKED_FOR.map((kind) => `  - ${kind}`);
    return paragraphs([
      [`${colors.bold(verdictOn(entries))} The audit looked for:`, ...kinds, NOT_LOOKED_AT, ...optedOut],
    ]);
  }

  const groups = [...groupBy(entries, standingOf)];
  const isOneFile = entries.every(({ file }) => file === entries[0]!.file);
  const tally = groups.map(([standing, group]) => `${group.length.toLocaleString('en-US')} ${standing}`);
  const page = commandLine(['audit', ...scopeFlags, ...paths.map(asOperand), '--format', 'html']);
  const said = new Set<string>();
  return paragraphs([
    ...groups.flatMap(([standing, group]) =>
      sectionOf(standing, group, isOneFile ? Infinity : ENTRIES_SHOWN[standing], said, colors),
    ),
    [
      colors.bold(verdictOn(entries)),
      `Found ${census(entries)}: ${tally.join(', ')}.`,
      caveatOn(entries) ?? [],
      optedOut,
      `  Every entry and chain:  ${colors.cyan(`${page} > audit.html`)}`,
    ].flat(),
  ]);
}

function sectionOf(
  standing: EntryStanding,
  group: readonly AuditEntry[],
  limit: number,
  said: Set<string>,
  colors: Colors,
): string[][] {
  if (limit === 0) return [];
  const { title, meaning } = STANDING_WORDS[standing];
  const shown = group.length > limit + 1 ? group.slice(0, limit) : group;
  const withChains = group.flatMap(({ errors }) => errors.filter(isCrash)).length <= CHAINS_SHOWN;
  const blocks = shown.map((entry) => entryLines(entry, withChains, said, colors));
  const rest = group.length - shown.length;
  return [
    [`${colors.bold(`${title} (${group.length.toLocaleString('en-US')})`)}  ${colors.dim(meaning)}`],
    ...(standing === 'crash' ? blocks : [blocks.flat()]),
    rest > 0
      ? [colors.dim(`and ${rest.toLocaleString('en-US')} more; the audit of one file lists all of its own`)]
      : [],
  ];
}

const isCrash = ({ outcome }: EntryError): boolean => outcome === 'crash';

/** `said` holds the advice that earlier entries have given. */
function entryLines(entry: AuditEntry, withChains: boolean, said: Set<string>, colors: Colors): string[] {
  const {
    errors,
    complete,
    unknownCalls: [unknown],
  } = entry;
  const lines = [`${placeOf(entry)}  ${colors.bold(forTerminal(entry.name))}  ${colors.dim(kindOf(entry))}`];
  const shown = errors.filter(
    (error, at) => isCrash(error) || at < ERRORS_SHOWN || errors.length === ERRORS_SHOWN + 1,
  );
  for (const [advice, alike] of groupBy(shown, adviceOn)) {
    for (const error of alike) {
      lines.push(
        `  ${labelOf(error.outcome, colors)}  ${forTerminal(nameOf(error))} from ${placeOf(error.origin)}`,
      );
      const steps = withChains && isCrash(error) && error.chain.length > 1 ? error.chain : [];
      lines.push(...steps.map((step) => colors.dim(`${INDENT}└ ${placeOf(step)} ${forTerminal(step.text)}`)));
    }
    if (!said.has(advice)) lines.push(...adviceLines(advice));
    said.add(advice);
  }
  if (shown.length < errors.length)
    lines.push(colors.dim(`  and ${errors.length - shown.length} more errors`));
  if (!complete) {
    const cause = unknown ? `: ${placeOf(unknown)} ${forTerminal(unknown.text)}` : '';
    lines.push(colors.dim(`  incomplete${cause}`));
  }
  return lines;
}

function adviceLines(advice: string): string[] {
  return (forTerminal(advice).match(ADVICE_LINE) ?? []).map((line) => INDENT + line);
}

function labelOf(outcome: ErrorOutcome, { red, yellow, blue, green }: Colors): string {
  return { crash: red, framework: yellow, startup: blue, handled: green }[outcome](outcome.padEnd(9));
}
