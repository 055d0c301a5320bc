// What the analysis tells the rest of the tool. Nothing here mentions cells, paths or values.

import type { ts } from 'ts-morph';
import type { ErrorCause, Trigger } from '../diagnostics/error-cause.js';
import type { Place } from '../files/place.js';
import type { ChainStep } from '../diagnostics/chain-step.js';
import type { Finding } from '../diagnostics/finding.js';
import type { ErrorClass } from './model/error-class.js';
import type { FunctionReport } from './results/function-report.js';

/** What can come out of a piece of code. It provably cannot fail when `complete` is true and both lists are empty. */
export interface Outcome {
  /** Class names, sorted. */
  errors: string[];
  /** The parameters whose errors come out too. */
  passesThrough: string[];
  complete: boolean;
}

export interface Rejections extends Outcome {
  classes: ErrorClass[];
}

/** A function that can carry tags, or a handler that is wrapped and assigned. Other inline callbacks have no summary. */
export interface FunctionSummary extends Place {
  /** `Repo.save`, or `save`. */
  name: string;
  /** The last line of the declaration. */
  endLine: number;
  throws: string[];
  rejects: string[];
  passesThrough: string[];
  complete: boolean;
}

/** How one error gets out of a function: from the function's own line down to the `throw`. */
export interface ErrorChain {
  /** A class name, or `unknown` for the chain to a call that could not be resolved. */
  error: string;
  channel: 'throws' | 'rejects';
  /** Those of the throw where it ends. */
  trigger?: Trigger;
  reason?: string;
  steps: ChainStep[];
}

/** Says which of a file's top-level statements are asked about, for any node in them. The others may be left out. */
export type Focus = (node: ts.Node) => boolean;

export interface Analysis {
  /** In source order. */
  functionsIn(file: ts.SourceFile): FunctionSummary[];
  causesOf(summary: FunctionSummary): ErrorCause[];
  explain(summary: FunctionSummary): ErrorChain[];
  /** One for each function that can carry tags, in source order. */
  reportsIn(file: ts.SourceFile, focus?: Focus): FunctionReport[];
  /** Unknown calls are grouped by callee within each top-level statement, most frequent first. */
  findingsIn(files: readonly ts.SourceFile[], focus?: Focus): Finding[];
  /** The paths of the other source files that this file calls into. */
  calleeFilesOf(file: ts.SourceFile): string[];
  /** Evaluating an expression or statement is not proven unable to throw. */
  mayThrow(node: ts.Node): boolean;
  /** Awaiting the value of an expression is not proven unable to throw. Far cheaper than `rejectionsOf`. */
  mayReject(expression: ts.Expression): boolean;
  /** What awaiting the value of an expression throws, apart from evaluating it. */
  rejectionsOf(expression: ts.Expression): Rejections;
}
