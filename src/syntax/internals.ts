// The parts of the compiler that it does not publish. The version is pinned by ts-morph, and tests cover each use.

import { ts } from 'ts-morph';
import { outermost } from './nodes.js';

export interface FlowNode {
  flags: number;
  node?: ts.Node | { switchStatement: ts.SwitchStatement; clauseStart: number; clauseEnd: number };
  antecedent?: FlowNode | FlowNode[];
}

const internal = ts as unknown as {
  getNodeId(node: ts.Node): number;
  isAssignmentTarget(node: ts.Node): boolean;
  FlowFlags: Record<'BranchLabel' | 'LoopLabel' | 'Assignment' | 'TrueCondition' | 'FalseCondition', number>;
};

export const nodeId: (node: ts.Node) => number = internal.getNodeId;
export const FlowFlags = internal.FlowFlags;

/** By `=`, `+=`, `++`, a pattern or the head of a loop. */
export const isWritten = (node: ts.Node): boolean => internal.isAssignmentTarget(outermost(node));

/** The binder's control-flow graph, at a reference. */
export function flowNodeOf(node: ts.Node): FlowNode | undefined {
  return (node as { flowNode?: FlowNode }).flowNode;
}

/** Every name that the parser met in a file. */
export function identifiersIn(file: ts.SourceFile): Iterable<string> {
  return (file as unknown as { identifiers: ReadonlyMap<string, string> }).identifiers.keys();
}

export function mentionsName(file: ts.SourceFile, name: string): boolean {
  // A format's `%j` is no identifier.
  if (name.startsWith('%')) return file.text.includes(name);
  return (file as unknown as { identifiers: ReadonlyMap<string, string> }).identifiers.has(name);
}

export function resolveName(checker: ts.TypeChecker, name: string, location: ts.Node): ts.Symbol | undefined {
  return checker.resolveName(
    name,
    location,
    ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias,
    false,
  );
}

/** The module names in a file's imports, re-exports and, in JavaScript, `require` calls. */
export function importsIn(file: ts.SourceFile): readonly ts.StringLiteralLike[] {
  return ((file as { imports?: readonly ts.StringLiteralLike[] }).imports ?? []).filter(
    ({ pos }) => pos >= 0,
  );
}

/** The checker infers types by recursion, so a very long chain of unannotated functions exhausts the stack. */
export function unlessTooDeep<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
