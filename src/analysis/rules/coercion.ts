// Conversions that run the project's `toString`, `valueOf` or `toJSON`, and operators that can fail.

import { ts } from 'ts-morph';
import { input } from '../../knowledge/failure.js';
import { unwrap } from '../../syntax/nodes.js';
import { call, THROWN } from '../model/path.js';
import { constantAt, NOT_CONSTANT } from '../lookup/constants.js';
import { argumentsOf, nodeValue, type Value } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { askDeclared } from './members.js';
import { ownNodes } from '../../syntax/function-shape.js';
import { functionOf } from '../lookup/sites.js';
import { SUSPECTED } from '../model/guards.js';

const { SyntaxKind } = ts;
const CONVERSIONS = ['@toPrimitive', 'toString', 'valueOf'];
const DIVISIONS = [
  SyntaxKind.SlashToken,
  SyntaxKind.SlashEqualsToken,
  SyntaxKind.PercentToken,
  SyntaxKind.PercentEqualsToken,
];
const POWERS = [SyntaxKind.AsteriskAsteriskToken, SyntaxKind.AsteriskAsteriskEqualsToken];
const CONVERTING_OPERATORS = new Set([
  SyntaxKind.PlusToken,
  SyntaxKind.PlusEqualsToken,
  SyntaxKind.MinusToken,
  SyntaxKind.AsteriskToken,
  ...DIVISIONS,
  ...POWERS,
  SyntaxKind.LessThanToken,
  SyntaxKind.LessThanEqualsToken,
  SyntaxKind.GreaterThanToken,
  SyntaxKind.GreaterThanEqualsToken,
]);

/** The operands that a node converts to a string or number, and that may be objects. */
export function coercedOperands(node: ts.Node): readonly ts.Expression[] {
  let operands: ts.Expression[];
  if (ts.isTemplateSpan(node) && !ts.isTaggedTemplateExpression(node.parent.parent))
    operands = [node.expression];
  else if (ts.isBinaryExpression(node) && CONVERTING_OPERATORS.has(node.operatorToken.kind))
    operands = [node.left, node.right];
  else if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.PlusToken)
    operands = [node.operand];
  else return [];
  return operands
    .map(unwrap)
    .filter((operand) => !ts.isLiteralExpression(operand) && !ts.isBinaryExpression(operand));
}

/** `${money}`, `money + 1`, `a < b`, and `total / count` or `base ** power` on bigints. */
export function askOperator(flow: Flow, node: ts.Node): void {
  const { symbols, types } = flow.lookup;
  for (const operand of coercedOperands(node)) askCoercion(flow, nodeValue(operand));
  if (!ts.isBinaryExpression(node)) return;
  const isPower = POWERS.includes(node.operatorToken.kind);
  if (!isPower && !DIVISIONS.includes(node.operatorToken.kind)) return;
  const right = constantAt(symbols, node.right);
  const mayFail = right === NOT_CONSTANT || (isPower ? (right as bigint) < 0n : right === 0n);
  const isBigint = (part: ts.Type): boolean => types.primitiveName(part) === 'bigint';
  if (mayFail && types.partsOf(symbols.typeAt(node.right)).some(isBigint))
    flow.fail(input('RangeError', isPower ? 'the exponent is negative' : 'the divisor is zero'));
}

export function askCoercion(flow: Flow, value: Value): void {
  for (const name of CONVERSIONS) askHook(flow, value, name);
}

/** Calls a method that the language calls unasked, where the static type shows that the project defines it. */
export function askHook(flow: Flow, value: Value, name: string): void {
  const { doubles, hierarchy, index, symbols, types } = flow.lookup;
  const node = value.kind === 'derived' ? value.base : value;
  if (node.kind !== 'node' || index.membersNamed(name).length === 0) return;
  const whole = symbols.typeAt(node.node);
  const type = node === value ? whole : whole.getNumberIndexType();
  if (!type || types.isPrimitive(type)) return;
  if (isOfAnyClass(flow, node.node, type)) {
    const throwing = index
      .membersNamed(name)
      .flatMap((site) => functionOf(site) ?? [])
      .filter(
        (each) => !doubles.isDoubleFor(each, node.node) && ownNodes(each, ts.isThrowStatement).length > 0,
      );
    flow.guarded(SUSPECTED, () =>
      throwing.forEach((each) => flow.follow(each, [call(argumentsOf([])), THROWN])),
    );
  }
  const declared = symbols.declarationsIn(type, name).filter(symbols.hasSource);
  // A subclass or an implementation may add what the type does not declare.
  const holders = types
    .partsOf(type)
    .flatMap((part) => part.symbol?.declarations ?? [])
    .filter(symbols.hasSource);
  const added = holders
    .flatMap((holder) => [...hierarchy.heirsOf(holder)])
    .flatMap((heir) => hierarchy.ownSites(heir, name))
    .filter((site) => !doubles.isDoubleFor(site, node.node));
  const declarations = declared.length > 0 ? declared : added;
  if (declarations.length > 0)
    askDeclared(flow, { kind: 'get', name, declarations }, [call(argumentsOf([], value)), THROWN]);
}

/** A parameter typed `unknown`, `object` or `T`, which may be an object whose own conversion throws. */
function isOfAnyClass({ lookup: { symbols, types } }: Flow, node: ts.Node, type: ts.Type): boolean {
  const declaration = ts.isIdentifier(node) ? symbols.symbolAt(node)?.valueDeclaration : undefined;
  if (!declaration || !ts.isParameter(declaration) || !declaration.type) return false;
  return types.partsOf(type).some((part) => !types.isPrimitive(part) && part.getProperties().length === 0);
}
