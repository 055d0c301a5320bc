import { packageVersion } from '../../files/install.js';
import { workingDirectory } from '../../files/working-directory.js';
import { groupBy } from '../../maps.js';
import { readManifest } from '../../project/manifest.js';
import { findProjectRoot } from '../../project/root.js';
import { forTerminal } from '../../report/escape.js';
import type { PageSource } from '../../report/html/page.js';
import { toJson } from '../../report/json.js';
import type { Report } from '../../report/shapes.js';
import { count, createColors, someOf, type Colors } from '../../report/style.js';
import { EXIT, type Output, type ParsedCommand } from '../parsed-command.js';

const CAUSES_SHOWN = 20;

/** The output of a command that ran to its end, in JSON or as `toText` has it. */
export function respond<Result extends object & Partial<Report>>(
  { format, color }: ParsedCommand,
  report: Result,
  toText: (report: Result, colors: Colors) => string,
): Output {
  const stdout = format === 'json' ? toJson(report) : toText(report, createColors(color));
  return { stdout, stderr: remarksOn(report), exitCode: report.bugs ? EXIT.error : EXIT.success };
}

export function pageSourceOf({ cwd, paths }: ParsedCommand): PageSource {
  const name = readManifest(findProjectRoot(workingDirectory(cwd)))?.name;
  return { project: typeof name === 'string' ? name : undefined, paths, version: packageVersion() };
}

/** What the user should hear whatever the format. */
export function remarksOn({ skipped = [], notices = [], bugs = [] }: Partial<Report>): string {
  const files = skipped.filter(({ transform }) => transform === null);
  const skips = [...groupBy(files, ({ reason }) => reason)].map(
    ([reason, same]) => `Skipped ${someOf(same.map(({ file }) => file))}: ${reason}.`,
  );
  const rest = skips.length - CAUSES_SHOWN;
  const more = rest > 0 ? [`Skipped files for ${count(rest, 'more cause')}; --format json lists all.`] : [];
  const crashes = [...groupBy(bugs, ({ message }) => message)].flatMap(([message, same]) => [
    `Did not check ${someOf(same.map(({ file }) => file))}. This is a bug in throws-migrate; please report it.`,
    ...(same[0]?.stack || message).split('\n'),
  ]);
  return asLines([...notices, ...skips.slice(0, CAUSES_SHOWN), ...more, ...crashes]);
}

export function asLines(messages: readonly string[]): string {
  return messages.map((message) => `${forTerminal(message)}\n`).join('');
}
