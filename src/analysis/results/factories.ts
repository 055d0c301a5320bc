// Functions whose failures come later, from the function that they return.

import { ts } from 'ts-morph';
import { returnedExpressions } from '../../syntax/function-shape.js';
import { hasBody, unwrap } from '../../syntax/nodes.js';
import { call, EVALUATION, REJECTION } from '../model/path.js';
import { OPAQUE_ARGUMENTS } from '../model/values.js';
import { outcomeSubject } from '../rules/summaries.js';
import type { Solver } from '../solver/solver.js';
import { escapesOf } from './behaviour.js';

/** `(role) => async (user) => { throw … }`: whether a function that it returns is not proven unable to fail. */
export function returnsFallible(solver: Solver, declaration: ts.Node): boolean {
  const { symbols, types } = solver.lookup;
  return (
    hasBody(declaration) &&
    returnedExpressions(declaration).some((returned) => {
      const value = unwrap(returned);
      if (hasBody(value)) return escapesOf(solver, value).length > 0 || returnsFallible(solver, value);
      if (
        ts.isLiteralExpression(value) ||
        ts.isObjectLiteralExpression(value) ||
        ts.isArrayLiteralExpression(value)
      )
        return false;
      const [signature] = types.partsOf(symbols.typeAt(value)).flatMap((part) => part.getCallSignatures());
      if (!signature) return false;
      const channels = types.holdsNoPromise(signature.getReturnType())
        ? [EVALUATION]
        : [EVALUATION, REJECTION];
      const subject = outcomeSubject(solver.lookup, value);
      return channels.some(
        (channel) => solver.solve(subject, [call(OPAQUE_ARGUMENTS), ...channel]).answers.size > 0,
      );
    })
  );
}
