import { UserError } from '../user-error.js';
import type { Options } from './options.js';

export type OptionSpec = { help: string } & (
  | { kind: 'boolean' | 'list' | 'text' | 'command' | 'seconds'; choices?: undefined }
  | { kind: 'json'; choices?: undefined; example: string }
  | { kind: 'choice'; choices: readonly string[] }
);

/** The flags, their help and the schema are all built from this table. It loads nothing, so `--help` stays quick. */
export const OPTION_TABLE = {
  include: { kind: 'list', help: 'globs of the adopted folders, which a run without paths covers' },
  exclude: { kind: 'list', help: 'globs of the files never to change or report' },
  includeTests: { kind: 'boolean', help: 'change tests, mocks, stories and database migrations too' },
  requireNever: { kind: 'boolean', help: 'write @throws {never} where it is proven' },
  allowErrorBubbling: { kind: 'boolean', help: 'let an error from a call be tagged instead of caught' },
  unsafeCalls: {
    kind: 'choice',
    choices: ['error', 'warn', 'off'],
    help: 'how to report calls whose errors are unknown',
  },
  errorHandlers: { kind: 'list', help: 'functions that absorb the errors of their callback or promise' },
  genericWrappers: { kind: 'list', help: "functions that pass on their callback's errors" },
  strictMode: { kind: 'boolean', help: 'report plain Error, and do not let it cover its subclasses' },
  uncheckedErrors: { kind: 'list', help: 'error classes to leave out of tags, with their subclasses' },
  checkedErrors: { kind: 'list', help: 'the only error classes to tag, with their subclasses' },
  tagDetail: {
    kind: 'choice',
    choices: ['brief', 'full'],
    help: 'tag what a caller may want to handle, or every class',
  },
  tagScope: {
    kind: 'choice',
    choices: ['all', 'exported'],
    help: 'tag every function, or only what other files can call',
  },
  refresh: {
    kind: 'boolean',
    help: "rewrite generated tags in today's form, and drop those that would not be written today",
  },
  externals: {
    kind: 'json',
    help: 'what third-party functions throw or reject with',
    example: '{"pg.Client#query": {"rejects": ["DatabaseError"]}}',
  },
  readDependencies: { kind: 'boolean', help: 'infer from the code that dependencies ship' },
  findings: {
    kind: 'json',
    help: "a severity for each finding's rule: error, warn or off",
    example: '{"floating-rejection": "error"}',
  },
  rejectionStyle: {
    kind: 'choice',
    choices: ['throws', 'promise', 'rejects'],
    help: 'how to write a rejection: @throws {E}, @throws {Promise<E>} or @rejects {E}',
  },
  tagStyle: {
    kind: 'choice',
    choices: ['auto', 'jsdoc', 'tsdoc'],
    help: 'how to name an error: @throws {E} or @throws {@link E}',
  },
  returnAwait: {
    kind: 'choice',
    choices: ['in-try-catch', 'always', 'error-handling-correctness-only', 'never'],
    help: 'where a returned promise is awaited',
  },
  classLiteralStyle: {
    kind: 'choice',
    choices: ['fields', 'getters'],
    help: 'how a class exposes a literal',
  },
  switchBody: { kind: 'choice', choices: ['todo', 'throw'], help: 'what the added cases of a switch do' },
  considerDefaultExhaustiveForUnions: {
    kind: 'boolean',
    help: 'count a switch over a union as complete if it has a default',
  },
  requireDefaultForNonUnion: { kind: 'boolean', help: 'require a default in a switch over any other type' },
  allowDefaultCaseForExhaustiveSwitch: {
    kind: 'boolean',
    help: 'allow a default in a switch that lists every member',
  },
  defaultCaseCommentPattern: {
    kind: 'text',
    help: 'a regular expression for the comment that stands for a default',
  },
  awaitScope: {
    kind: 'choice',
    choices: ['unhandled', 'rejecting', 'all'],
    help: 'wrap the awaits that may reject and that no catch covers, all that may reject, or every one',
  },
  typedErrors: {
    kind: 'boolean',
    help: "in TypeScript, give a wrap's error the inferred classes as its type",
  },
  awaitHelper: {
    kind: 'json',
    help: 'the module and export of your own [result, error] helper',
    example: '{"module": "./src/to", "export": "to"}',
  },
  legacyEncoding: { kind: 'text', help: 'the code page of files that are not Unicode, such as shift_jis' },
  formatter: {
    kind: 'choice',
    choices: ['auto', 'prettier', 'biome', 'none'],
    help: "the project's own formatter, for the files that are written",
  },
  afterWrite: { kind: 'command', help: 'commands that get the written files as arguments' },
  verify: { kind: 'command', help: 'commands that must pass after a write, or the run is undone' },
  commandTimeout: { kind: 'seconds', help: 'how long one of those commands may take' },
} as const satisfies Record<keyof Options, OptionSpec>;

export const OPTION_KEYS = Object.keys(OPTION_TABLE) as (keyof Options)[];

/** `requireNever` gives `require-never`. */
export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Converts the text after a flag. The schema checks the result. */
export function valueOfFlag(key: keyof Options, text: string): unknown {
  const spec: OptionSpec = OPTION_TABLE[key];
  if (spec.kind === 'list') return splitList(text);
  if (spec.kind === 'command') return text === '' ? [] : [text];
  if (spec.kind === 'seconds' && /^[\d.]+$/.test(text)) return Number(text);
  if (spec.kind === 'boolean' && (text === 'true' || text === 'false')) return text === 'true';
  if (spec.kind !== 'json') return text;
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError(`--${flagName(key)} takes JSON, such as '${spec.example}'.`);
  }
}

/** A comma between braces belongs to its glob: `src/{a,b},lib` has two items. */
function splitList(text: string): string[] {
  return (text.match(/(?:\{[^}]*\}|[^,])+/g) ?? []).map((item) => item.trim()).filter(Boolean);
}
