// The formatter and the commands that `init` adopts. Each is tried first, since one that fails or drags would spoil every run.
import type { Options } from '../config/options.js';
import { isFile, readJsonObject } from '../files/disk.js';
import { absolute, ancestors, relative } from '../files/paths.js';
import { runInShell } from '../files/shell.js';
import { tryFormatter } from '../migration/format/format.js';
import type { ProgressListener } from '../migration/progress.js';
import { FORMATTERS, formattersFor, installedPackage, type FormatterName } from '../project/formatters.js';

export interface ProjectTools {
  options: Partial<Options>;
  notices: string[];
}

interface Trial {
  root: string;
  /** Sources to try a tool on. */
  samples: readonly string[];
  given: Partial<Options>;
  onProgress?: ProgressListener;
}

/** A command that takes longer is too slow to follow every write. */
const SLOW_SECONDS = 45;
const CHECK_SCRIPTS = ['typecheck', 'type-check', 'check-types', 'lint', 'test'];
const LOCKFILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };
/** A script that never ends, rewrites files, or is the stand-in of `npm init`. */
const NO_CHECK = /--(?:watch(?:All)?(?!=false)|fix(?!-)|write|ui)\b|no test specified/;

export async function workingCommands({ root, samples, given, onProgress }: Trial): Promise<ProjectTools> {
  const scripts = scriptsOf(root);
  const seconds = Math.min(SLOW_SECONDS, given.commandTimeout ?? Infinity);
  const { options, notices }: ProjectTools = { options: {}, notices: [] };
  const passes = async (
    option: string,
    command: string,
    attempt: () => Promise<string | undefined>,
  ): Promise<boolean> => {
    onProgress?.({ title: `Trying ${command}` });
    const problem = await attempt();
    if (problem !== undefined) notices.push(`Left \`${command}\` out of "${option}": ${problem}`);
    return problem === undefined;
  };
  const problemOf = async (command: string, operands?: string[]): Promise<string | undefined> => {
    const { failure, output } = await runInShell(command, { cwd: root, operands, seconds });
    if (failure === undefined) return undefined;
    if (failure.startsWith('did not end')) return `it is slow, and had not ended after ${seconds} seconds.`;
    const lines = output
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => line && !line.startsWith('>'));
    const detail = lines.find((line) => /error|fail/i.test(line)) ?? lines.at(-1) ?? '';
    return `it fails already (it ${failure}). ${detail}`.trim();
  };

  const formatter = given.formatter ? undefined : formatterOf(root, scripts);
  const [sample] = samples;
  const formats = async (name: FormatterName): Promise<string | undefined> => {
    const problem = sample && (await tryFormatter(name, sample, seconds));
    return problem && `it ${problem}`;
  };
  if (formatter && (await passes('formatter', formatter, () => formats(formatter))))
    options.formatter = formatter;

  const lints = (): Promise<string | undefined> =>
    problemOf(
      'eslint --fix-dry-run',
      samples.map((file) => `./${relative(root, file)}`),
    );
  if (
    !given.afterWrite &&
    sample &&
    uses(scripts, 'eslint') &&
    (await passes('afterWrite', 'eslint --fix', lints))
  )
    options.afterWrite = ['eslint --fix'];

  for (const command of given.verify ? [] : checksOf(root, scripts)) {
    if (await passes('verify', command, () => problemOf(command))) (options.verify ??= []).push(command);
  }
  return { options, notices };
}

type Scripts = ReadonlyMap<string, string>;

function scriptsOf(root: string): Scripts {
  const scripts = Object.entries(readJsonObject(absolute(root, 'package.json'))?.scripts ?? {});
  return new Map(scripts.map(([name, line]) => [name, String(line)]));
}

function uses(scripts: Scripts, command: string): boolean {
  return [...scripts.values()].some((line) => new RegExp(`\\b${command}(?:\\s|$)`).test(line));
}

function formatterOf(root: string, scripts: Scripts): FormatterName | undefined {
  const candidates: FormatterName[] = [...formattersFor(root), 'prettier', 'biome'];
  const formatter =
    candidates.find((name) => uses(scripts, name === 'biome' ? 'biome (?:format|check|ci)' : name)) ??
    formattersFor(root)[0];
  return formatter && installedPackage(FORMATTERS[formatter].package, root) ? formatter : undefined;
}

function checksOf(root: string, scripts: Scripts): string[] {
  const lockfile = Object.entries(LOCKFILES).find(([name]) =>
    ancestors(root).some((folder) => isFile(absolute(folder, name))),
  );
  /** The script's own line, then those of the scripts that it names, such as `npm run lint:js`. */
  const linesOf = (name: string): string[] => {
    const names = new Set([name, `pre${name}`, `post${name}`]);
    for (const each of names)
      for (const [, other] of scripts.get(each)?.matchAll(/\b(?:run|yarn|pnpm)\s+(?!run\b)([\w:.-]+)/g) ?? [])
        names.add(other!);
    return [...names].flatMap((each) => scripts.get(each) ?? []);
  };
  return CHECK_SCRIPTS.filter(
    (name) => scripts.has(name) && !linesOf(name).some((line) => NO_CHECK.test(line)),
  ).map((name) => `${lockfile?.[1] ?? 'npm'} run ${name}`);
}
