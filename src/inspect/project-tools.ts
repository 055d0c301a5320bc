// What `init` takes over from the tools that a project already has.
import path from 'node:path';
import { INFERENCE_OPTIONS, type Options } from '../config/options.js';
import { parseOptions } from '../config/schema.js';
import { isFile, readJsonObject } from '../files/disk.js';
import { listFiles } from '../files/listing.js';
import {
  absolute,
  ancestors,
  hasSourceExtension,
  isDeclaration,
  isHidden,
  isJavaScript,
  isWithin,
  relative,
} from '../files/paths.js';
import { runInShell } from '../files/shell.js';
import { TRANSFORMS } from '../migration/transform-list.js';
import { FORMATTERS, formattersFor, installedPackage, type FormatterName } from '../project/formatters.js';
import { dependenciesOf, readManifest } from '../project/manifest.js';
import { isChangedOnRequest } from '../project/test-files.js';
import { UserError } from '../user-error.js';

export interface ProjectTools {
  options: Partial<Options>;
  notices: string[];
}

type RuleSettings = Record<string, unknown> | undefined;

const ESLINT_SECONDS = 60;
const CHECK_SCRIPTS = ['typecheck', 'type-check', 'check-types', 'lint', 'test'];
const LOCKFILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };
/** A script that never ends, rewrites files, or is the stand-in of `npm init`. */
const NO_CHECK = /--(?:watch(?:All)?(?!=false)|fix|write|ui)\b|no test specified/;

const pick = (settings: RuleSettings, ...keys: (keyof Options)[]): object =>
  Object.fromEntries(keys.map((key) => [key, settings?.[key]]).filter(([, value]) => value !== undefined));

/** The options that follow from each ESLint rule's first setting. */
const FROM_RULE: Record<string, (setting: unknown) => object> = {
  [TRANSFORMS['return-await'].eslintRule]: (mode) => ({ returnAwait: mode }),
  [TRANSFORMS['class-literal-style'].eslintRule]: (style) => ({ classLiteralStyle: style }),
  [TRANSFORMS['fill-switch'].eslintRule]: (settings) => ({
    // The rule's own default, which is not ours.
    considerDefaultExhaustiveForUnions: false,
    ...pick(
      settings as RuleSettings,
      'considerDefaultExhaustiveForUnions',
      'requireDefaultForNonUnion',
      'allowDefaultCaseForExhaustiveSwitch',
      'defaultCaseCommentPattern',
    ),
  }),
  [TRANSFORMS['add-throws'].eslintRule]: (settings) => pick(settings as RuleSettings, ...INFERENCE_OPTIONS),
  'tsdoc/syntax': () => ({ tagStyle: 'tsdoc' }),
};

/** `paths` are the absolute paths being adopted: ESLint's settings are those for a source among them. */
export async function readProjectTools(root: string, paths: readonly string[]): Promise<ProjectTools> {
  const { options, notices } = await fromEslint(root, paths);
  return { options: { ...options, ...fromScripts(root) }, notices };
}

function fromScripts(root: string): Partial<Options> {
  const scripts = new Map(
    Object.entries(readJsonObject(absolute(root, 'package.json'))?.scripts ?? {}).map(([name, line]) => [
      name,
      String(line),
    ]),
  );
  const uses = (command: string): boolean =>
    [...scripts.values()].some((line) => new RegExp(`\\b${command}(?:\\s|$)`).test(line));
  const candidates: FormatterName[] = [...formattersFor(root), 'prettier', 'biome'];
  const formatter =
    candidates.find((name) => uses(name === 'biome' ? 'biome (?:format|check|ci)' : name)) ??
    formattersFor(root)[0];
  const lockfile = Object.entries(LOCKFILES).find(([name]) =>
    ancestors(root).some((folder) => isFile(absolute(folder, name))),
  );
  const checks = CHECK_SCRIPTS.filter((name) => scripts.has(name) && !NO_CHECK.test(scripts.get(name)!));
  return {
    ...(formatter && installedPackage(FORMATTERS[formatter].package, root) && { formatter }),
    ...(uses('eslint') && { afterWrite: ['eslint --fix'] }),
    ...(checks.length > 0 && { verify: checks.map((name) => `${lockfile?.[1] ?? 'npm'} run ${name}`) }),
  };
}

async function fromEslint(root: string, paths: readonly string[]): Promise<ProjectTools> {
  const home = installedPackage('eslint', root);
  const sample = home && sampleSource(root, paths);
  if (!home || !sample) {
    const isMissing = !home && dependenciesOf(readManifest(root)).has('eslint');
    return {
      options: {},
      notices: isMissing ? ['Took no options from ESLint, which is not installed.'] : [],
    };
  }
  const operands = [process.execPath, path.join(home, 'bin/eslint.js'), '--print-config', sample];
  const { failure, stdout, output } = await runInShell('', { cwd: root, operands, seconds: ESLINT_SECONDS });
  const rules = failure === undefined ? rulesIn(stdout) : undefined;
  if (!rules) {
    const detail = output.split('\n').find((line) => /error|couldn't/i.test(line)) ?? '';
    const cause = failure ?? `printed no config for ${relative(root, sample)}`;
    return { options: {}, notices: [`Took no options from ESLint, which ${cause}. ${detail}`.trim()] };
  }

  const tools: ProjectTools = { options: {}, notices: [] };
  for (const [rule, toOptions] of Object.entries(FROM_RULE)) {
    const [severity = 0, setting] = [rules[rule]].flat();
    if (severity === 0 || severity === 'off') continue;
    try {
      Object.assign(tools.options, parseOptions(toOptions(setting), `ESLint's ${rule}`));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      tools.notices.push(`Left out: ${error.message}`);
    }
  }
  return tools;
}

/** A config may print before ESLint does. */
function rulesIn(printed: string): RuleSettings {
  try {
    return (JSON.parse(printed.slice(printed.search(/^\{$/m))) as { rules?: RuleSettings }).rules;
  } catch {
    return undefined;
  }
}

/** TypeScript first, since the matching rules are often set for that alone. */
function sampleSource(root: string, paths: readonly string[]): string | undefined {
  const sources = listFiles(root).files.filter((file) => {
    const name = relative(root, file);
    return (
      hasSourceExtension(file) &&
      !isDeclaration(file) &&
      !isHidden(name) &&
      !isChangedOnRequest(name) &&
      !name.includes('.config.')
    );
  });
  const rank = (file: string): number =>
    4 * Number(paths.some((folder) => isWithin(folder, file))) +
    2 * Number(!isJavaScript(file)) +
    Number(relative(root, file).includes('src/'));
  return sources.sort((a, b) => rank(b) - rank(a))[0];
}
