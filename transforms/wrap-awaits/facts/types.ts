import type { Span } from '../../../src/files/place.js';
import type { ModuleLink } from '../../../src/edits/imports.js';
import type { SourceText } from '../../../src/edits/transform.js';

export interface AwaitFacts {
  /** Undefined where no await can be wrapped. */
  helper?: HelperUse;
  sites: AwaitSite[];
  /** What the user has to do about the helper. */
  warnings: { line: number; message: string }[];
  skipped: { line: number; reason: string }[];
  /** The lines of the awaits that `awaitScope: unhandled` leaves for their place. */
  outOfScope: number[];
}

export type HelperPart = 'awaitable' | 'unwrap';

/** How the project writes doc comments, and what its lint asks of them. */
export interface HelperDocs {
  areLinted: boolean;
  /** `@param {T} a`, in TypeScript too. */
  hasTypes: boolean;
  /** `@param a - Text`. */
  hasHyphen: boolean;
  /** Between the summary and the tags. */
  hasBlankLine: boolean;
  returnsTag: '@returns' | '@return';
  needsThrows: boolean;
  needsTemplates: boolean;
}

/** What the project's compiler, lint and habits ask of the helper's text. */
export interface HelperStyle {
  braces: boolean;
  docs: HelperDocs;
  isChecked: boolean;
  /** Its parameter is a plain `T`, which hands no expected type on to the operand. */
  isPlain: boolean;
  lacksNoInfer: boolean;
}

export interface HelperCode extends HelperStyle {
  language: 'ts' | 'js';
  /** Absent for a private copy. */
  exports?: 'export' | 'module.exports' | 'export =';
  /** The file whose style it takes. */
  sample: SourceText;
  /** For `unwrap` in a file of its own: the specifier of the module with `awaitable`. */
  resultFrom?: string;
}

/** A helper file that has to be written. */
export interface NewHelper {
  path: string;
  code: HelperCode;
  parts: HelperPart[];
}

/** A module that has one of the helper's functions. */
export interface HelperModule {
  link: ModuleLink;
  create?: NewHelper;
}

/** The helper as part of the one file that uses it. */
export interface PrivateCopy {
  style: HelperStyle;
  /** Other spellings for the types whose names the file gives to something else. */
  renames: Record<string, string>;
  /** The end of the part that the file has already. */
  after?: number;
}

/** How a helper's tuple is read. */
export interface TupleShape {
  /** What follows the error's name in a test for failure. */
  failureTest: '!== null' | '!== undefined' | '!= null';
  errorFirst: boolean;
}

export interface HelperName {
  imported: string;
  local: string;
  /** Whether the file already has it. */
  present: boolean;
  source: HelperModule | PrivateCopy;
}

export interface HelperUse extends TupleShape {
  awaitable: HelperName;
  unwrap: HelperName;
  /** Whether the project puts braces round the body of every `if`. */
  braces: boolean;
}

/** What has to be written out for a result to keep its type. */
export interface TypeAids {
  /** For the helper, in place of the type that the operand took from its context. */
  typeArgument?: string;
  /** For the variable that the await initialises, at the end of its name. */
  annotation?: { at: number; type: string };
  cast?: string;
  assertNonNull?: boolean;
}

export interface AwaitSite extends Span, TypeAids {
  line: number;
  anchor: string;
  /** The operand's callee or text, for the message. */
  subject: string;
  /** The known errors that it rejects with. Finding them all is costly, so it waits until a review shows them. */
  errors: () => string[];
  operand: Span;
  /** The operand is in parentheses that can serve as those of a call. */
  operandIsGrouped: boolean;
  /** The await is in parentheses that a call or a name in its place does not need. */
  isGrouped: boolean;
  /** The helper takes only promises, and the operand may be something else. */
  needsPromise: boolean;
  /** Absent for the inline form. */
  statement?: StatementForm;
}

/** The span is that of the statement that holds the await. */
export type StatementForm = Span & { error: string } & (
    | { kind: 'discard' }
    /** `const x = await …`: the tuple takes the place of `binding`, which is the name with any annotation. */
    | { kind: 'bind'; result: string; binding: Span }
    /** The await moves in front of its statement, and `result` takes its place; from `key` on, in `result: await …`. */
    | { kind: 'hoist'; result: string; key?: number }
  );

/** `try { const [x, error] = await awaitable(…); if (error !== null) throw error; …rest } catch (e) { … }` */
export interface CatchOffer extends Span {
  line: number;
  anchor: string;
  /** The error's name in the tuple. */
  error: string;
  caught: Caught;
  /** Whether the rest of the `try` block can follow the `if`, or needs an `else`. */
  restFollows: boolean;
}

/** The tuple takes the catch variable's name, or its uses take the tuple's, or the handler declares it anew. */
export type Caught =
  | { kind: 'kept'; name: string }
  | { kind: 'renamed'; uses: Span[] }
  | { kind: 'declared'; keyword: 'const' | 'let'; pattern: string; type?: string };
