import { ts } from 'ts-morph';
import { membersOf } from '../../../src/edits/compiler-nodes.js';

/**
 * `promise`: some member of the type is thenable. `unknown`: `any`, `unknown` or an unconstrained type parameter.
 * `either`: no member is thenable, yet a promise fits the type, as it does `object` and `T | undefined`.
 */
export type Thenability = 'promise' | 'plain' | 'either' | 'unknown';

const UNKNOWN = ts.TypeFlags.Any | ts.TypeFlags.Unknown;

export function thenabilityOf(type: ts.Type, place: ts.Node, checker: ts.TypeChecker): Thenability {
  const constraint = type.isTypeParameter() ? checker.getBaseConstraintOfType(type) : type;
  if (!constraint || constraint.flags & UNKNOWN) return 'unknown';

  const members = membersOf(constraint).flatMap((member) =>
    membersOf(checker.getBaseConstraintOfType(member) ?? member),
  );
  if (members.some((member) => isThenable(member, place, checker))) return 'promise';
  return members.some((member) => admitsPromise(member, checker)) ? 'either' : 'plain';
}

function isThenable(type: ts.Type, place: ts.Node, checker: ts.TypeChecker): boolean {
  const signaturesOf = (symbol: ts.Symbol): ts.Signature[] =>
    membersOf(checker.getTypeOfSymbolAtLocation(symbol, place)).flatMap((member) =>
      checker.getApparentType(member).getCallSignatures(),
    );
  const then = checker.getApparentType(type).getProperty('then');
  return then !== undefined && signaturesOf(then).some(({ parameters }) => parameters.length > 0);
}

function admitsPromise(type: ts.Type, checker: ts.TypeChecker): boolean {
  if (type.isIntersection()) return type.types.every((part) => admitsPromise(part, checker));
  if (type.flags & (UNKNOWN | ts.TypeFlags.Instantiable | ts.TypeFlags.NonPrimitive)) return true;
  if (!(type.flags & ts.TypeFlags.Object)) return false;
  const isEmpty = [type.getProperties(), type.getCallSignatures(), checker.getIndexInfosOfType(type)].every(
    (parts) => parts.length === 0,
  );
  const isLiteral = ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.ObjectLiteral) !== 0;
  return (isEmpty && !isLiteral) || type.getProperty('then') !== undefined;
}
