import { Command, CommanderError, Option } from 'commander';
import { flagName, OPTION_KEYS, OPTION_TABLE, valueOfFlag, type OptionSpec } from '../config/option-table.js';
import type { Options } from '../config/options.js';
import { didYouMean } from '../config/suggest.js';
import { listOf } from '../edits/escape.js';
import { statOf } from '../files/disk.js';
import { packageVersion } from '../files/install.js';
import { absolute } from '../files/paths.js';
import { UserError } from '../user-error.js';
import { AUDIT_HELP, DESCRIPTION, EXAMPLES } from './help.js';
import { EXIT, FORMATS, type Format, type ParsedCommand, type Output } from './parsed-command.js';

type Flags = Pick<
  ParsedCommand,
  'only' | 'skip' | 'project' | 'config' | 'unsafe' | 'allowDirty' | 'cache' | 'format'
> &
  Partial<Options> & { write?: boolean; interactive?: boolean; check?: boolean; updateBaseline?: boolean };

const MODES = ['write', 'interactive', 'check'] as const;

const COMMANDS = {
  audit: ['[paths...]', 'find the errors that get out of routes, listeners and timers'],
  analyze: ['[paths...]', 'list what each function throws'],
  explain: ['<file:line|file:name>', 'trace each error of a function to its throw'],
  status: ['[paths...]', 'show progress per directory, and what is next'],
  undo: ['[directory]', 'restore the files of the last run that wrote'],
  init: ['[paths...]', 'write a config file that adopts these paths'],
} as const;

/** Who has the formats besides text and JSON. `undefined` is a run, which has no command word. */
const COMMANDS_WITH_FORMAT: Partial<Record<Format, readonly (keyof typeof COMMANDS | undefined)[]>> = {
  diff: [undefined],
  sarif: [undefined, 'audit'],
  github: [undefined, 'audit'],
  html: ['audit', 'status'],
};

export interface Environment {
  cwd: string;
  /** Whether stdout takes colour. */
  color: boolean;
}

/** Returns the output at once for `--help` and `--version`. Throws a UserError for a command line that is wrong. */
export function parseArguments(words: readonly string[], environment: Environment): ParsedCommand | Output {
  let stdout = '';
  let chosen: { name?: keyof typeof COMMANDS; paths: string[] } | undefined;
  const program = new Command('throws-migrate')
    .exitOverride()
    .configureOutput({ writeOut: (text) => (stdout += text), outputError: () => {} })
    .configureHelp({ showGlobalOptions: true, minWidthToWrap: 30 })
    .usage('[command] [paths...] [options]')
    .description(DESCRIPTION)
    .argument('[paths...]', 'files, directories or globs to change and report on')
    .helpCommand('help [command]', 'print this help')
    .addHelpText('after', EXAMPLES)
    .action((paths: string[]) => void (chosen = { paths }));
  addFlags(program);
  for (const name of Object.keys(COMMANDS) as (keyof typeof COMMANDS)[]) {
    const [operands, description] = COMMANDS[name];
    const command = program.command(`${name} ${operands}`).description(description);
    if (name === 'audit')
      command.configureHelp({ showGlobalOptions: false }).addHelpText('after', AUDIT_HELP);
    command.action(() => void (chosen = { name, paths: command.args }));
  }

  try {
    program.parse(words.map(withoutBooleanValue), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return { stdout, stderr: '', exitCode: EXIT.success };
    const cause = error.message.replace(/^error: /, '').replaceAll('\n', ' ');
    throw new UserError(`${cause.replace(/(?<![.)])$/, '.')} See "throws-migrate --help".`);
  }
  return toParsedCommand(chosen?.name, chosen?.paths ?? [], program.opts<Flags>(), environment);
}

/** `--strict-mode=false` is `--no-strict-mode`, so that a flag written for the jscodeshift runner works here too. */
function withoutBooleanValue(word: string): string {
  const [, name, value] = /^--([\w-]+)=(true|false)$/.exec(word) ?? [];
  const isSetting = OPTION_KEYS.some((key) => OPTION_TABLE[key].kind === 'boolean' && flagName(key) === name);
  return isSetting ? `--${value === 'true' ? '' : 'no-'}${name}` : word;
}

function addFlags(program: Command): void {
  const names = (text: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...text.split(',').flatMap((name) => name.trim() || []),
  ];
  program
    .addOption(new Option('--write', 'apply the safe changes').conflicts(['interactive', 'check']))
    .addOption(new Option('--unsafe', 'take in the unsafe changes too').conflicts('interactive'))
    .addOption(new Option('-i, --interactive', 'review the changes one by one').conflicts('check'))
    .option(
      '--check',
      'exit 1 if a change is neither applied nor rejected, or a finding is an error; with audit, if an entry can crash or hang',
    )
    .addOption(
      new Option(
        '--update-baseline',
        'record the findings, or with audit the crashes, so that --check reports only new ones',
      ).conflicts([...MODES, 'unsafe']),
    )
    .option('--only <transforms>', 'run only these, separated by commas', names)
    .option('--skip <transforms>', 'leave these out', names)
    .addOption(new Option('--format <format>', 'what to print').choices(FORMATS).default('text'))
    .option('--project <tsconfig>', 'use this tsconfig instead of those found')
    .option('--config <file>', 'use this config file instead of the nearest')
    .option('--allow-dirty', 'write to files with uncommitted changes')
    .option('--no-cache', 'neither read nor write the cache')
    .option('--no-color', 'print without colour')
    .version(packageVersion(), '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .optionsGroup('Settings, which win over the config file (--no-… turns one off):');
  for (const key of OPTION_KEYS) for (const option of settingFlags(key)) program.addOption(option);
}

function settingFlags(key: keyof Options): Option[] {
  const { kind, choices, help }: OptionSpec = OPTION_TABLE[key];
  const name = flagName(key);
  if (kind === 'boolean') return [new Option(`--${name}`, help), new Option(`--no-${name}`).hideHelp()];
  const option = new Option(`--${name} <${kind}>`, choices ? `${help} (${choices.join(', ')})` : help);
  return [
    option.argParser((text: string, earlier: unknown) => {
      const value = valueOfFlag(key, text);
      return Array.isArray(value) && Array.isArray(earlier) ? earlier.concat(value) : value;
    }),
  ];
}

function toParsedCommand(
  name: keyof typeof COMMANDS | undefined,
  paths: string[],
  flags: Flags,
  { cwd, color }: Environment,
): ParsedCommand {
  const { only, skip, project, config, unsafe, allowDirty, cache, format } = flags;
  const mode = MODES.find((each) => flags[each]);
  const repairs = name === 'audit' && (mode === 'write' || mode === 'interactive');
  const forWriting = repairs ? [] : (['unsafe', 'allowDirty'] as const);
  const strays = name === 'audit' ? (['only', 'skip'] as const) : ([...MODES, 'updateBaseline'] as const);
  const stray = name && [...strays, ...forWriting].find((flag) => flags[flag]);
  if (stray) {
    const remedy =
      name === 'audit' && stray === 'unsafe' ? 'Add --write to apply the repairs.' : 'Leave one of them out.';
    throw new UserError(`--${flagName(stray)} does not go with "${name}". ${remedy}`);
  }
  checkFormat(name, format);
  if ((repairs || flags.updateBaseline) && format !== 'text' && format !== 'json')
    throw new UserError(
      `--${repairs ? mode : 'update-baseline'} has no ${format} format here. Use --format text or json.`,
    );
  const recording = flags.updateBaseline && (name ? 'record-crashes' : 'record-findings');
  const [first = ''] = paths;
  const isUnknownWord = !name && /^\w+$/.test(first) && !statOf(absolute(cwd, first));
  const hint = isUnknownWord && didYouMean(first, Object.keys(COMMANDS));
  if (hint) throw new UserError(`There is no command, file or folder named "${first}".${hint}`);

  const options = Object.fromEntries(OPTION_KEYS.flatMap((key) => (key in flags ? [[key, flags[key]]] : [])));
  const repeated = Object.entries({ only, skip, project, config, ...options }).flatMap(wordsOfFlag);
  return {
    command: recording || (repairs ? mode : (name ?? mode ?? 'preview')),
    ...{ cwd, paths, format, only, skip, project, config, unsafe, allowDirty, cache, options },
    ...(name === 'audit' && { check: flags.check, repairs }),
    color,
    scopeFlags: repeated,
  };
}

function checkFormat(name: keyof typeof COMMANDS | undefined, format: Format): void {
  const has = (each: Format): boolean => COMMANDS_WITH_FORMAT[each]?.includes(name) ?? true;
  if (has(format)) return;
  const owners = COMMANDS_WITH_FORMAT[format]!.map((owner) =>
    owner ? `"${owner}"` : 'a run with no command',
  );
  throw new UserError(
    `${name ? `"${name}"` : 'A run'} has no ${format} format, which is for ${listOf(owners)}. Use --format ${listOf(FORMATS.filter(has), 'or')}.`,
  );
}

function wordsOfFlag([key, value]: [string, unknown]): string[] {
  if (value === undefined) return [];
  if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${flagName(key)}`];
  const isCommands = OPTION_TABLE[key as keyof Options]?.kind === 'command';
  if (isCommands && Array.isArray(value) && value.length > 0)
    return value.flatMap((each) => [`--${flagName(key)}`, each]);
  const isJson = typeof value === 'object' && !Array.isArray(value);
  return [`--${flagName(key)}`, isJson ? JSON.stringify(value) : String(value)];
}
