// Reads a function's cells as what escapes it, on each channel.

import { ts } from 'ts-morph';
import { parametersOf } from '../../syntax/function-shape.js';
import { givesIterator, givesPromise } from '../lookup/returns.js';
import type { Answer, Deferred, ErrorAnswer } from '../model/answers.js';
import { EVALUATION, isInvocation, isMemberStep, ITERATION, REJECTION, type Path } from '../model/path.js';
import { summarySubject } from '../rules/summaries.js';
import type { Cell } from '../solver/cell.js';
import type { Solver } from '../solver/solver.js';
import type { Outcome } from '../summary.js';

export type Channel = 'throws' | 'rejects';

/** An answer that gets out of a function, with the cell to trace it from. */
export interface Escape<Kind extends Answer = Answer> {
  answer: Kind;
  channel: Channel;
  cell: Cell;
}

export const isError = (escape: Escape): escape is Escape<ErrorAnswer> => escape.answer.kind === 'error';
export const isPassed = (escape: Escape): escape is Escape<Deferred> => escape.answer.kind === 'deferred';
export const isUnknown = (escape: Escape): boolean => !isError(escape) && !isPassed(escape);

export function escapesFrom(cell: Cell, channel: Channel): Escape[] {
  const all = [...cell.answers.values()];
  const real = all.filter((answer) => answer.kind !== 'error' || answer.evidence !== 'empty');
  return (real.length > 0 ? real : all).map((answer) => ({ answer, channel, cell }));
}

export function escapesOf(solver: Solver, declaration: ts.Node): Escape[] {
  const subject = summarySubject(solver.lookup, declaration);
  const on = (channel: Channel, path: Path): Escape[] => escapesFrom(solver.solve(subject, path), channel);
  const thrown = on('throws', EVALUATION);
  if (ts.isConstructorDeclaration(declaration) || ts.isSetAccessor(declaration)) return thrown;
  if (givesIterator(solver.lookup, declaration)) return [...thrown, ...on('rejects', ITERATION)];
  return [...thrown, ...ifPromise(solver, declaration, on('rejects', REJECTION))];
}

/** Returning a value of unknown origin is only a risk where the function is meant to return a promise. */
function ifPromise({ lookup }: Solver, declaration: ts.Node, rejections: Escape[]): Escape[] {
  if (rejections.every(isError)) return rejections;
  const thenable = givesPromise(lookup, declaration);
  if (thenable === 'yes') return rejections;
  const comesFromCode = ({ answer }: Escape): boolean =>
    answer.kind === 'unknown' || (answer.kind === 'deferred' && answer.path.some(isInvocation));
  const mayBeMeant = thenable === 'maybe' && !ts.isGetAccessor(declaration);
  return rejections.filter((escape) => isError(escape) || (mayBeMeant && comesFromCode(escape)));
}

export function errorNames(escapes: readonly Escape[]): string[] {
  return [...new Set(escapes.filter(isError).map(({ answer }) => answer.errorClass.name))].sort();
}

/** The parameter as the code names it. For a destructured one, that is the name of the member. */
export function parameterName({ parameter, path }: Deferred): string {
  const parameters = parametersOf(parameter.owner as ts.Node);
  const name = (parameters[parameter.index] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken))?.name;
  if (name && ts.isIdentifier(name)) return name.text;
  return isMemberStep(path[0]) ? path[0].name : 'arguments';
}

export function outcomeOf(escapes: readonly Escape[]): Outcome {
  return {
    errors: errorNames(escapes),
    passesThrough: [...new Set(escapes.filter(isPassed).map(({ answer }) => parameterName(answer)))].sort(),
    complete: !escapes.some(isUnknown),
  };
}
