// What `init` takes over from the tools that a project already has.
import path from 'node:path';
import { INFERENCE_OPTIONS, type Options } from '../config/options.js';
import { parseOptions } from '../config/schema.js';
import { listFiles } from '../files/listing.js';
import {
  hasSourceExtension,
  isDeclaration,
  isHidden,
  isJavaScript,
  isWithin,
  relative,
} from '../files/paths.js';
import { runInShell } from '../files/shell.js';
import type { ProgressListener } from '../migration/progress.js';
import { TRANSFORMS } from '../migration/transform-list.js';
import { installedPackage } from '../project/formatters.js';
import { dependenciesOf, readManifest } from '../project/manifest.js';
import { isChangedOnRequest } from '../project/test-files.js';
import { UserError } from '../user-error.js';
import { workingCommands, type ProjectTools } from './project-commands.js';

type RuleSettings = Record<string, unknown> | undefined;

const ESLINT_SECONDS = 60;
const SAMPLES = 30;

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

/** `paths` are the absolute paths being adopted, whose sources the tools are tried on. `given` needs no finding. */
export async function readProjectTools(
  root: string,
  paths: readonly string[],
  given: Partial<Options>,
  onProgress?: ProgressListener,
): Promise<ProjectTools> {
  const samples = sampleSources(root, paths);
  const rules = await fromEslint(root, samples[0]);
  const commands = await workingCommands({ root, samples, given, onProgress });
  return {
    options: { ...rules.options, ...commands.options },
    notices: [...rules.notices, ...commands.notices],
  };
}

async function fromEslint(root: string, sample: string | undefined): Promise<ProjectTools> {
  const home = installedPackage('eslint', root);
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
function sampleSources(root: string, paths: readonly string[]): string[] {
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
  const best = sources.reduce((most, file) => Math.max(most, rank(file)), 0);
  return sources.filter((file) => rank(file) === best).slice(0, SAMPLES);
}
