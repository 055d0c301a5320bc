/** What a third-party function does. An empty object says that it cannot fail. */
export interface External {
  throws?: string[];
  rejects?: string[];
  /** The arguments that it runs later, which makes them entries of the audit: `1`, `"last"`, `"0.onTick"`. */
  runsLater?: (number | string)[];
  /** It catches what those throw or reject with. */
  catches?: boolean;
}

export interface Options {
  include: string[];
  exclude: string[];
  includeTests: boolean;
  requireNever: boolean;
  allowErrorBubbling: boolean;
  unsafeCalls: 'error' | 'warn' | 'off';
  errorHandlers: string[];
  genericWrappers: string[];
  strictMode: boolean;
  uncheckedErrors: string[];
  /** Empty for all. */
  checkedErrors: string[];
  tagDetail: 'brief' | 'full';
  tagScope: 'all' | 'exported';
  refresh: boolean;
  /** Keyed by `module.export`, `module.Class#method`, or `module.*`. A list is short for `{ throws: list }`. */
  externals: Record<string, External | string[]>;
  readDependencies: boolean;
  /** By rule. A rule that is left out keeps its own severity. */
  findings: Record<string, 'error' | 'warn' | 'off'>;
  rejectionStyle: 'throws' | 'promise' | 'rejects';
  tagStyle: 'auto' | 'jsdoc' | 'tsdoc';
  returnAwait: 'in-try-catch' | 'always' | 'error-handling-correctness-only' | 'never';
  classLiteralStyle: 'fields' | 'getters';
  switchBody: 'todo' | 'throw';
  considerDefaultExhaustiveForUnions: boolean;
  requireDefaultForNonUnion: boolean;
  allowDefaultCaseForExhaustiveSwitch: boolean;
  defaultCaseCommentPattern?: string;
  awaitScope: 'unhandled' | 'rejecting' | 'all';
  typedErrors: boolean;
  awaitHelper?: { module: string; export: string };
  legacyEncoding?: string;
  formatter: 'auto' | 'prettier' | 'biome' | 'none';
  afterWrite: string[];
  verify: string[];
  /** In seconds. */
  commandTimeout: number;
}

export const DEFAULT_OPTIONS: Options = {
  include: [],
  exclude: [],
  includeTests: false,
  requireNever: true,
  allowErrorBubbling: true,
  unsafeCalls: 'warn',
  errorHandlers: [],
  genericWrappers: [],
  strictMode: false,
  uncheckedErrors: [],
  checkedErrors: [],
  tagDetail: 'brief',
  tagScope: 'all',
  refresh: false,
  externals: {},
  readDependencies: true,
  findings: {},
  rejectionStyle: 'throws',
  tagStyle: 'auto',
  returnAwait: 'in-try-catch',
  classLiteralStyle: 'fields',
  switchBody: 'todo',
  considerDefaultExhaustiveForUnions: true,
  requireDefaultForNonUnion: false,
  allowDefaultCaseForExhaustiveSwitch: true,
  awaitScope: 'unhandled',
  typedErrors: false,
  formatter: 'auto',
  afterWrite: [],
  verify: [],
  commandTimeout: 600,
};

/** The options that an ESLint rule named `require-throws` takes too. */
export const INFERENCE_OPTIONS = [
  'requireNever',
  'allowErrorBubbling',
  'unsafeCalls',
  'errorHandlers',
  'genericWrappers',
  'strictMode',
] as const;
