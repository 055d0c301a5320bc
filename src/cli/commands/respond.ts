import { forTerminal } from '../../report/escape.js';
import { toJson } from '../../report/json.js';
import type { SkipRecord } from '../../report/shapes.js';
import { createColors, type Colors } from '../../report/style.js';
import { EXIT, type ParsedCommand, type Output } from '../parsed-command.js';

interface Remarks {
  skipped?: SkipRecord[];
  notices?: string[];
}

const FILES_NAMED = 20;

/** The output of a command that succeeded, in text or JSON. */
export function respond<Report extends object & Remarks>(
  { format, color }: ParsedCommand,
  report: Report,
  toText: (report: Report, colors: Colors) => string,
): Output {
  const stdout = format === 'json' ? toJson(report) : toText(report, createColors(color));
  return { stdout, stderr: remarksOn(report), exitCode: EXIT.success };
}

/** What the user should hear whatever the format. */
export function remarksOn({ skipped = [], notices = [] }: Remarks): string {
  const files = skipped.flatMap(({ transform, file, reason }) =>
    transform ? [] : `Skipped ${file}: ${reason}.`,
  );
  const rest = files.length - FILES_NAMED;
  const more = rest > 0 ? [`Skipped ${rest} more; --format json lists all.`] : [];
  return asLines([...notices, ...files.slice(0, FILES_NAMED), ...more]);
}

export function asLines(messages: readonly string[]): string {
  return messages.map((message) => `${forTerminal(message)}\n`).join('');
}
