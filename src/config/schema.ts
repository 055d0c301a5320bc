import type { z } from 'zod';
import { iconv, zod } from '../files/lazy-packages.js';
import { UserError } from '../user-error.js';
import { FINDING_RULES } from './finding-rules.js';
import { flagName, OPTION_KEYS, OPTION_TABLE, type OptionSpec } from './option-table.js';
import { DEFAULT_OPTIONS, type Options } from './options.js';
import { didYouMean } from './suggest.js';

export const CONFIG_VERSION = 1;

function configSchema(): z.ZodObject {
  const { z } = zod();
  const text = z.string().min(1, 'must not be empty');
  const list = z.array(z.string().trim().min(1, 'must not be empty'));
  const external = z.strictObject({
    throws: list.optional(),
    rejects: list.optional(),
    runsLater: z
      .array(z.union([z.int().nonnegative(), z.string().regex(/^(?:last|\d+)(?:\.\.\.|\.\.?\w+)?$/)]))
      .optional(),
    catches: z.boolean().optional(),
  });
  const special: Partial<Record<keyof Options, z.ZodType>> = {
    externals: z.record(
      text,
      z.union(
        [list, external],
        'must be a list of error names, or { "throws": […], "rejects": […], "runsLater": [1] }',
      ),
    ),
    findings: z.strictObject(
      Object.fromEntries(
        Object.keys(FINDING_RULES).map((rule) => [rule, z.enum(['error', 'warn', 'off']).optional()]),
      ),
    ),
    commandTimeout: z.number().positive('must be above 0').max(1_000_000, 'must be at most 1000000'),
    awaitHelper: z.strictObject({ module: text, export: text }),
    defaultCaseCommentPattern: text.refine(isRegularExpression, 'must be a regular expression'),
    legacyEncoding: text.refine(
      (name) => iconv().encodingExists(name),
      'must name a code page, such as "windows-1251" or "shift_jis"',
    ),
  };
  const plain = (spec: OptionSpec): z.ZodType =>
    spec.kind === 'choice' ? z.enum(spec.choices) : spec.kind === 'boolean' ? z.boolean() : list;
  const options = OPTION_KEYS.map((key) => {
    const spec = OPTION_TABLE[key];
    const meta = { description: spec.help, default: DEFAULT_OPTIONS[key] };
    return [key, (special[key] ?? plain(spec)).meta(meta).optional()];
  });
  return z.strictObject({
    $schema: z.string().optional(),
    version: z.literal(CONFIG_VERSION).describe('the version of this format').optional(),
    ...Object.fromEntries(options),
  });
}

function isRegularExpression(pattern: string): boolean {
  try {
    new RegExp(pattern, 'u');
    return true;
  } catch {
    return false;
  }
}

/** The content of the published `schema.json`. */
export function jsonSchema(): object {
  return { title: 'throws-migrate config', ...zod().z.toJSONSchema(configSchema(), { target: 'draft-7' }) };
}

/** Checks the options of a config file, or without `file`, those given as flags or through the API. */
export function parseOptions(value: unknown, file?: string): Partial<Options> {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > CONFIG_VERSION) {
    throw new UserError(
      `${file ?? 'The config'} has version ${version}, and this throws-migrate reads version ${CONFIG_VERSION}. Upgrade throws-migrate.`,
    );
  }
  const result = configSchema().safeParse(value, { reportInput: true });
  if (!result.success) {
    const problems = result.error.issues.flatMap((issue) => describe(issue, nameOf(issue.path, file)));
    const lines = problems.map((problem) => `${file ?? 'Options'}: ${problem}`);
    throw new UserError([...lines, ...examplesFor(result.error.issues)].join('\n'));
  }
  const given = OPTION_KEYS.filter((key) => result.data[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, result.data[key]]));
}

/** The shape of an object is easier to show than to describe. */
function examplesFor(issues: readonly z.core.$ZodIssue[]): string[] {
  return OPTION_KEYS.flatMap((key) => {
    const spec: OptionSpec = OPTION_TABLE[key];
    const isWrong = issues.some(({ path }) => path[0] === key);
    return isWrong && spec.kind === 'json' ? `An example: "${key}": ${spec.example}` : [];
  });
}

function nameOf(path: PropertyKey[], file?: string): string {
  if (path.length === 0) return 'the config';
  const name = `"${path.join('.')}"`;
  return file ? name : `${name} (--${flagName(String(path[0]))})`;
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  string: 'a string',
  number: 'a number',
};
const NESTED_KEYS: Record<string, string[]> = {
  awaitHelper: ['module', 'export'],
  externals: ['throws', 'rejects', 'runsLater', 'catches'],
  findings: Object.keys(FINDING_RULES),
};

function describe(issue: z.core.$ZodIssue, name: string): string[] {
  const actual = issue.input === undefined ? 'and is missing' : `not ${JSON.stringify(issue.input)}`;
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = NESTED_KEYS[String(issue.path[0])] ?? [...OPTION_KEYS, 'version', '$schema'];
      const place = issue.path.length > 0 ? ` in ${name}` : '';
      return issue.keys.map(
        (key) => `unknown key "${key}"${place}.${didYouMean(key, known) || ' Remove it.'}`,
      );
    }
    case 'invalid_value': {
      const choices = issue.values.map((choice) => JSON.stringify(choice)).join(' or ');
      return [`${name} must be ${choices}, ${actual}.`];
    }
    case 'invalid_type':
      return [`${name} must be ${TYPE_NAMES[issue.expected] ?? 'an object'}, ${actual}.`];
    default:
      return [`${name} ${issue.message}.`];
  }
}
