import path from 'node:path';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { decode } from '../files/encoding.js';
import { absolute, ancestors, relative } from '../files/paths.js';
import { isFile, readBytes, readText, realPath } from '../files/disk.js';
import { UserError } from '../user-error.js';
import { DEFAULT_OPTIONS, type Options } from './options.js';
import { parseOptions } from './schema.js';

export { CONFIG_VERSION } from './schema.js';

export const CONFIG_FILE = 'throws-migrate.config.json';
export const SCHEMA_REFERENCE = './node_modules/throws-migrate/schema.json';
const PACKAGE_KEY = 'throws-migrate';

export interface ConfigRequest {
  cwd: string;
  /** Relative to `cwd`. Without it, the nearest config at or above `cwd` is used. */
  configFile?: string;
  /** Flags or API options, not yet checked. They win over the file; undefined values do not. */
  overrides?: object;
}

export interface Config {
  options: Options;
  file?: string;
  /** The folder that the file's globs are relative to. */
  folder?: string;
}

export function loadConfig({ cwd, configFile, overrides = {} }: ConfigRequest): Config {
  const here = realPath(absolute(cwd));
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  const flags = given.length > 0 ? anchorHelper(parseOptions(Object.fromEntries(given)), here) : {};
  const found = configFile === undefined ? findConfig(here) : namedConfig(absolute(here, configFile), here);
  if (!found) return { options: { ...DEFAULT_OPTIONS, ...flags } };
  const folder = realPath(path.dirname(found.file));
  const stored = anchorHelper(parseOptions(found.value, relative(here, found.file)), folder);
  return { options: { ...DEFAULT_OPTIONS, ...stored, ...flags }, file: found.file, folder };
}

/** A relative path to the helper starts from the place where it was written. */
function anchorHelper(options: Partial<Options>, folder: string): Partial<Options> {
  const { awaitHelper } = options;
  if (!awaitHelper || !/^\.\.?\//.test(awaitHelper.module)) return options;
  return { ...options, awaitHelper: { ...awaitHelper, module: absolute(folder, awaitHelper.module) } };
}

interface Found {
  file: string;
  value: unknown;
}

function findConfig(cwd: string): Found | undefined {
  for (const folder of ancestors(cwd)) {
    const [own, manifest] = [absolute(folder, CONFIG_FILE), absolute(folder, 'package.json')];
    if (isFile(own)) return readConfig(own, cwd);
    // A broken package.json that does not mention the key is none of our business.
    if (!readText(manifest)?.includes(`"${PACKAGE_KEY}"`)) continue;
    const found = readConfig(manifest, cwd);
    if (found.value !== undefined) return found;
  }
  return undefined;
}

function namedConfig(file: string, cwd: string): Found {
  const name = relative(cwd, file) || '.';
  if (!isFile(file))
    throw new UserError(`There is no config file at ${name}. Check the path after --config.`);
  const found = readConfig(file, cwd);
  if (found.value === undefined) throw new UserError(`${name} has no "${PACKAGE_KEY}" key. Add one.`);
  return found;
}

function readConfig(file: string, cwd: string): Found {
  const value = readJson(file, relative(cwd, file));
  const isManifest = path.basename(file) === 'package.json';
  return { file, value: isManifest ? (value as Record<string, unknown> | null)?.[PACKAGE_KEY] : value };
}

/** Comments and trailing commas are allowed, as in a tsconfig. */
function readJson(file: string, name: string): unknown {
  let text: string | undefined;
  try {
    text = decode(readBytes(file))?.text;
  } catch (error) {
    throw new UserError(`Cannot read ${name}: ${(error as Error).message}.`);
  }
  if (text === undefined) throw new UserError(`${name} is not text. Save it as UTF-8.`);
  if (text.trim() === '') throw new UserError(`${name} is empty. Write {} in it, or delete it.`);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (!errors[0]) return value;
  const line = text.slice(0, errors[0].offset).split(/\r\n?|\n/).length;
  const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  throw new UserError(`${name}:${line} is not valid JSON: ${problem.toLowerCase()}.`);
}
