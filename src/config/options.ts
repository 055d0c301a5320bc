/** What a third-party function does. An empty object says that it cannot fail. */
export interface External {
  throws?: string[];
  rejects?: string[];
}

export interface Options {
  include: string[];
  exclude: string[];
  requireNever: boolean;
  allowErrorBubbling: boolean;
  unsafeCalls: 'error' | 'warn' | 'off';
  errorHandlers: string[];
  genericWrappers: string[];
  strictMode: boolean;
  uncheckedErrors: string[];
  /** Keyed by `module.export`, `module.Class#method`, or `module.*`. A list is short for `{ throws: list }`. */
  externals: Record<string, External | string[]>;
  rejectionStyle: 'throws' | 'promise' | 'rejects';
  returnAwait: 'in-try-catch' | 'always' | 'error-handling-correctness-only' | 'never';
  classLiteralStyle: 'fields' | 'getters';
  switchBody: 'todo' | 'throw';
  considerDefaultExhaustiveForUnions: boolean;
  requireDefaultForNonUnion: boolean;
  allowDefaultCaseForExhaustiveSwitch: boolean;
  defaultCaseCommentPattern?: string;
  awaitScope: 'rejecting' | 'all';
  awaitHelper?: { module: string; export: string };
  legacyEncoding?: string;
}

export const DEFAULT_OPTIONS: Options = {
  include: [],
  exclude: [],
  requireNever: true,
  allowErrorBubbling: true,
  unsafeCalls: 'warn',
  errorHandlers: [],
  genericWrappers: [],
  strictMode: false,
  uncheckedErrors: [],
  externals: {},
  rejectionStyle: 'throws',
  returnAwait: 'in-try-catch',
  classLiteralStyle: 'fields',
  switchBody: 'todo',
  considerDefaultExhaustiveForUnions: true,
  requireDefaultForNonUnion: false,
  allowDefaultCaseForExhaustiveSwitch: true,
  awaitScope: 'rejecting',
};
