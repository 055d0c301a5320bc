import { ts } from 'ts-morph';
import { isInvocationNode } from '../../../src/syntax/nodes.js';
import { findFirst, membersOf } from '../../../src/edits/compiler-nodes.js';
import { inWrittenOrder, literalOf } from './literals.js';

const { TypeFlags } = ts;

/** How the cases of a switch cover the type of its discriminant. */
export interface Coverage {
  /** The members without a case, in the order in which to write them. */
  missing: ts.Type[];
  /** Missing members such as `'a' & Brand`, which no plain label has as its type. */
  branded: ts.Type[];
  /** Members without a case of their own, whose value another case takes. */
  aliased: ts.Type[];
  /** The type has values that cannot be listed. */
  isOpen: boolean;
  /** Each label has one known value and runs no code, so that their order does not matter. */
  hasConstantLabels: boolean;
}

export function coverageOf(node: ts.SwitchStatement, checker: ts.TypeChecker): Coverage {
  const typeAt = (expression: ts.Expression): ts.Type => {
    const type = checker.getTypeAtLocation(expression);
    return checker.getBaseConstraintOfType(type) ?? type;
  };
  const type = typeAt(node.expression);
  const members = membersOf(type);
  const units = members.filter(unitOf);
  const isOpen = units.length < members.length;
  if (units.length === 0) return { missing: [], branded: [], aliased: [], isOpen, hasConstantLabels: false };

  const labels = node.caseBlock.clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
  const labelTypes = labels.map(typeAt);
  const covered = new Set(labelTypes.map(valueOf));
  const uncovered = units.filter((member) => !covered.has(valueOf(member)));
  const missing = inWrittenOrder(
    uncovered.filter((member) => !member.isIntersection()),
    node.expression,
    checker,
  );
  const named = new Set(labelTypes.map((label) => label.getSymbol()));
  return {
    missing: missing.filter(
      (member, index) => missing.findIndex((other) => valueOf(other) === valueOf(member)) === index,
    ),
    branded: uncovered.filter((member) => member.isIntersection()),
    aliased: units.filter(
      (member) => covered.has(valueOf(member)) && (member.isIntersection() || !named.has(member.getSymbol())),
    ),
    isOpen,
    hasConstantLabels: labelTypes.every(unitOf) && !labels.some((label) => findFirst(label, runsCode)),
  };
}

/** The single-valued type that a member is, or that it brands. */
function unitOf(type: ts.Type): ts.Type | undefined {
  if (type.isIntersection()) return type.types.find(unitOf);
  const isWholeEnum = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Enum) !== 0;
  return type.flags & TypeFlags.Unit && !isWholeEnum ? type : undefined;
}

/** Equal for two types exactly when `===` holds between their values. */
export function valueOf(type: ts.Type): unknown {
  const unit = unitOf(type);
  if (!unit) return type;
  const literal = literalOf(unit);
  return literal ? literal.value : unit.getSymbol();
}

const runsCode = (node: ts.Node): boolean =>
  isInvocationNode(node) || ts.isAwaitExpression(node) || ts.isYieldExpression(node);
