// Paths, the form that every question takes: the steps from a value to the thing asked about.

import type { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import { argumentsDepth, argumentsKey, type Arguments } from './values.js';

export interface MemberStep {
  kind: 'get' | 'set';
  name: string;
  /** Where the static type declares the member. It answers when the object itself cannot be traced. */
  declarations: readonly ts.Node[];
  /** It has no declaration, and is called with a function, as in `things.forEach(() => …)`. */
  takesCallback?: boolean;
}

export interface CallStep {
  kind: 'call' | 'construct';
  args: Arguments;
}

export type Step =
  | MemberStep
  | CallStep
  /** If the value is `undefined`, the answer is that of `args.receiver`: a default argument, a missing handler. */
  | { kind: 'otherwise'; args: Arguments }
  | { kind: 'element'; index?: number }
  | { kind: 'iterate' }
  | { kind: 'await' }
  /** Always last: what the step before it throws, instead of what it gives. */
  | { kind: 'thrown' };

/**
 * A question about a value: take these steps, then name the class of what results.
 * `[]` asks what the value is, `[call, thrown]` what calling it throws, `[call, await, thrown]` what the result rejects with.
 */
export type Path = readonly Step[];

export const AWAIT: Step = { kind: 'await' };
export const ITERATE: Step = { kind: 'iterate' };
export const ANY_ELEMENT: Step = { kind: 'element' };
export const THROWN: Step = { kind: 'thrown' };

/** Of a statement or expression: what evaluating it throws. */
export const EVALUATION: Path = [THROWN];
export const REJECTION: Path = [AWAIT, THROWN];
export const ITERATION: Path = [ITERATE, THROWN];

export const call = (args: Arguments): CallStep => ({ kind: 'call', args });
export const construct = (args: Arguments): CallStep => ({ kind: 'construct', args });
export const get = (name: string, declarations: readonly ts.Node[] = []): MemberStep => ({
  kind: 'get',
  name,
  declarations,
});

export const isInvocation = (step: Step | undefined): step is CallStep =>
  step?.kind === 'call' || step?.kind === 'construct';
export const isMemberStep = (step: Step | undefined): step is MemberStep =>
  step?.kind === 'get' || step?.kind === 'set';
export const isThrown = (path: Path): boolean => path[0]?.kind === 'thrown';
export const isRejection = (path: Path): boolean => path[0]?.kind === 'await' && path[1]?.kind === 'thrown';
export const isIteration = (path: Path): boolean => path[0]?.kind === 'iterate' && path[1]?.kind === 'thrown';

/** The path asks what a value is, not what using it throws. */
export const asksClass = (path: Path): boolean => path.at(-1)?.kind !== 'thrown';

/** The path asks about what a collection holds. */
export function entersCollection(path: Path): boolean {
  return (path[0]?.kind === 'element' || path[0]?.kind === 'iterate') && path[1]?.kind !== 'thrown';
}

export function pathDepth(path: Path): number {
  return path.reduce((most, step) => ('args' in step ? Math.max(most, argumentsDepth(step.args)) : most), 0);
}

/** With `shapeOnly`, paths that differ only in their arguments get one key. */
export function pathKey(path: Path, shapeOnly = false): string {
  let key = '';
  for (const step of path) {
    key += `/${step.kind}`;
    if (isMemberStep(step))
      key += `:${step.name}:${step.takesCallback ? 'f' : step.declarations.map(nodeId).join()}`;
    else if (step.kind === 'element') key += step.index ?? '';
    else if ('args' in step)
      key += `${step.args.known?.key ?? ''}${shapeOnly ? '' : `(${argumentsKey(step.args)})`}`;
  }
  return key;
}
