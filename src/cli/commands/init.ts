import { CONFIG_FILE, CONFIG_VERSION, loadConfig, SCHEMA_REFERENCE } from '../../config/load.js';
import { DEFAULT_OPTIONS } from '../../config/options.js';
import { parseOptions } from '../../config/schema.js';
import { writeAtomically } from '../../files/atomic-file.js';
import { causeOf } from '../../files/io-error.js';
import { statOf } from '../../files/disk.js';
import { absolute, isWithin, relative } from '../../files/paths.js';
import { readProjectTools } from '../../inspect/project-tools.js';
import type { ProgressListener } from '../../migration/progress.js';
import { findProjectRoot } from '../../project/root.js';
import { forTerminal } from '../../report/escape.js';
import { toJson } from '../../report/json.js';
import { UserError } from '../../user-error.js';
import type { ParsedCommand, Output } from '../parsed-command.js';
import { respond } from './respond.js';

/** The settings that most teams want to look at first. The schema offers the rest. */
const SPELLED_OUT = ['exclude', 'requireNever', 'unsafeCalls', 'uncheckedErrors', 'externals'] as const;

export async function init(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const { cwd, paths, config } = parsed;
  const root = findProjectRoot(cwd);
  const file = config === undefined ? absolute(root, CONFIG_FILE) : absolute(cwd, config);
  const folder = absolute(file, '..');
  const name = relative(cwd, file);
  const existing = statOf(file) ? file : config === undefined && loadConfig({ cwd }).file;
  if (existing && (existing === file || isWithin(root, existing))) {
    throw new UserError(`${relative(cwd, existing)} already holds a config. Edit that instead.`);
  }

  const missing = paths.find((path) => !/[*?{[]/.test(path) && !statOf(absolute(cwd, path)));
  if (missing !== undefined) throw new UserError(`There is nothing at ${missing}. Check the path.`);
  const given = parseOptions(parsed.options);
  const { options: taken, notices } = await readProjectTools(
    root,
    paths.map((path) => absolute(cwd, path)),
    given,
    onProgress,
  );
  const content = {
    $schema: folder === root ? SCHEMA_REFERENCE : relative(folder, absolute(root, SCHEMA_REFERENCE)),
    version: CONFIG_VERSION,
    include: paths.map((path) => relative(folder, absolute(cwd, path)) || '.'),
    ...Object.fromEntries(SPELLED_OUT.map((key) => [key, DEFAULT_OPTIONS[key]])),
    ...taken,
    ...given,
  };
  try {
    writeAtomically(file, toJson(content));
  } catch (error) {
    throw new UserError(`Cannot write ${name}: ${causeOf(error)}.`);
  }

  const keys = Object.keys(taken).filter((key) => !(key in given));
  const advice =
    (keys.length > 0 ? `Taken from the project's ESLint config and scripts: ${keys.join(', ')}.\n` : '') +
    'List the directories that you have adopted under "include"; while it is empty, runs cover everything.\n' +
    'See which to take first: npx throws-migrate status\n';
  return respond(
    parsed,
    { version: 1 as const, file: name, ...(notices.length > 0 && { notices }) },
    () => `Wrote ${forTerminal(name)}.\n${advice}`,
  );
}
