import { pathToFileURL } from 'node:url';
import { FINDING_RULES } from '../config/finding-rules.js';
import { hashOf } from '../files/hash.js';
import { memoize } from '../maps.js';
import { TRANSFORMS } from '../migration/transform-list.js';
import { STANDING_WORDS } from './audit-words.js';
import type { Problem } from './problems.js';

/** GitHub stores no more results than this, and refuses a log with five times as many. */
const MAX_RESULTS = 5000;
const MAX_MESSAGE_LENGTH = 1000;

const APPLY = 'Apply the change with `npx throws-migrate --write`, or decide on it with `--interactive`.';

const RULES: Record<string, { summary: string; remedy: string }> = {
  ...FINDING_RULES,
  ...Object.fromEntries(
    Object.entries(TRANSFORMS).map(([name, { summary }]) => [name, { summary, remedy: APPLY }]),
  ),
  'audit-crash': {
    summary: STANDING_WORDS.crash.meaning,
    remedy: 'Catch the error, or pass it to an error handler.',
  },
  'audit-hang': {
    summary: STANDING_WORDS.hang.meaning,
    remedy: 'Pass the error to an error handler, which can answer.',
  },
  'audit-unknown': {
    summary: STANDING_WORDS.unknown.meaning,
    remedy: 'Catch the error, or describe the caller under "externals".',
  },
  'audit-framework': {
    summary: STANDING_WORDS.framework.meaning,
    remedy: 'Answer the error in the route, or in an error handler.',
  },
  'audit-startup': {
    summary: STANDING_WORDS.startup.meaning,
    remedy: 'Catch the error, unless the program should not start without this.',
  },
  'dropped-change': {
    summary: 'A change did not pass the type check.',
    remedy: 'Please report it as a bug.',
  },
  'skipped-file': {
    summary: 'A file could not be analysed.',
    remedy: 'Remove the cause, or add the file to "exclude".',
  },
  'internal-error': {
    summary: 'A fault in throws-migrate kept a file from being checked.',
    remedy: 'Please report it as a bug.',
  },
};

export interface SarifSource {
  /** What the problems' paths are relative to. */
  base: string;
  version: string;
  /** The text that the problems' lines count in. */
  textOf(file: string): string | undefined;
}

/** A SARIF 2.1.0 log. Where there are too many problems, the first ones are kept. */
export function sarifLog(problems: readonly Problem[], { base, version, textOf }: SarifSource): object {
  const kept = problems.slice(0, MAX_RESULTS);
  const ruleIds = [...new Set(kept.map(({ rule }) => rule))].sort();
  const linesOf = memoize((file: string) => (textOf(file) ?? '').split(/\r\n?|\n/));
  const occurrences = new Map<string, number>();

  const results = kept.map(({ rule, level, message, file, line, steps = [] }) => {
    const code = linesOf(file)[line - 1] ?? '';
    const [startColumn, endColumn] = [Math.max(0, code.search(/\S/)) + 1, code.trimEnd().length + 1];
    // Without the line's number, an alert stays the same one when code above it changes.
    const hash = hashOf([rule, file, code.replace(/\s/g, '')].join('\0')).slice(0, 16);
    occurrences.set(hash, (occurrences.get(hash) ?? 0) + 1);
    return {
      ruleId: rule,
      ruleIndex: ruleIds.indexOf(rule),
      level,
      message: { text: asText(message) },
      locations: [
        {
          physicalLocation: {
            artifactLocation: artifactAt(file),
            region: { startLine: line, startColumn, endLine: line, endColumn },
          },
        },
      ],
      ...(steps.length > 0 && { codeFlows: [codeFlowOf(steps)] }),
      partialFingerprints: { primaryLocationLineHash: `${hash}:${occurrences.get(hash)}` },
    };
  });
  const omission = `Only ${kept.length} of ${problems.length} results are listed, errors first.`;
  const notifications =
    kept.length < problems.length ? [{ level: 'warning', message: { text: omission } }] : [];
  const executionSuccessful = !problems.some(({ rule }) => rule === 'internal-error');
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'throws-migrate', version, rules: ruleIds.map(describeRule) } },
        invocations: [{ executionSuccessful, toolExecutionNotifications: notifications }],
        originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${base}/`).href } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

function artifactAt(file: string): object {
  return { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' };
}

function codeFlowOf(steps: NonNullable<Problem['steps']>): object {
  const locations = steps.map(({ file, line, text }) => ({
    location: {
      physicalLocation: { artifactLocation: artifactAt(file), region: { startLine: line } },
      message: { text: asText(text) },
    },
  }));
  return { threadFlows: [{ locations }] };
}

function describeRule(id: string): object {
  const { summary = id, remedy = '' } = RULES[id] ?? {};
  return {
    id,
    shortDescription: { text: asText(summary) },
    fullDescription: { text: asText(`${summary} ${remedy}`) },
    help: { text: asText(remedy || summary) },
  };
}

/** In a SARIF message, braces mark placeholders (section 3.11.5) and `[text](target)` is a link. */
function asText(message: string): string {
  const short = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
  return short.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](');
}
