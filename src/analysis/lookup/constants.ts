// Works out literal arguments, so that `new RegExp('a+')` is known not to fail.

import { ts } from 'ts-morph';
import type { Symbols } from './symbols.js';
import { isConst, isNull, isUndefined, memberName, unwrap } from '../../syntax/nodes.js';

export const NOT_CONSTANT = Symbol('not constant');
const MAX_NESTING = 8;
/** Constants can be built from each other, and so grow exponentially. */
const MAX_NODES = 2_000;
const MAX_LENGTH = 10_000;

const isPrimitive = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** The value of a literal, or of a `const` that holds a primitive one. */
export function constantAt(
  symbols: Symbols,
  written: ts.Node,
  nesting = 0,
  budget = { nodes: MAX_NODES },
): unknown {
  const value = budget.nodes-- > 0 ? evaluate(symbols, written, nesting, budget) : NOT_CONSTANT;
  return typeof value === 'string' && value.length > MAX_LENGTH ? NOT_CONSTANT : value;
}

function evaluate(symbols: Symbols, written: ts.Node, nesting: number, budget: { nodes: number }): unknown {
  const node = unwrap(written as ts.Expression);
  const inner = (child: ts.Node): unknown =>
    nesting < MAX_NESTING ? constantAt(symbols, child, nesting + 1, budget) : NOT_CONSTANT;
  const all = <Result>(
    children: readonly ts.Node[],
    build: (values: unknown[]) => Result,
  ): Result | symbol => {
    const values = children.map(inner);
    return values.includes(NOT_CONSTANT) ? NOT_CONSTANT : build(values);
  };

  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node))
    return node.text.length > MAX_LENGTH ? NOT_CONSTANT : BigInt(node.text.slice(0, -1));
  if (ts.isRegularExpressionLiteral(node)) return regularExpression(node.text);
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    return node.kind === ts.SyntaxKind.TrueKeyword;
  if (isNull(node)) return null;
  if (isUndefined(node)) return undefined;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken)
    return all([node.operand], ([value]) => (isPrimitive(value) ? -(value as number) : NOT_CONSTANT));
  if (ts.isArrayLiteralExpression(node)) return all(node.elements, (values) => values);
  if (ts.isTemplateExpression(node)) {
    const { head, templateSpans: spans } = node;
    return all(
      spans.map(({ expression }) => expression),
      (values) =>
        values.every(isPrimitive)
          ? head.text + spans.map(({ literal }, at) => `${values[at]}${literal.text}`).join('')
          : NOT_CONSTANT,
    );
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) {
    return all([node.left, node.right], ([left, right]) =>
      typeof left === typeof right && isPrimitive(left) && isPrimitive(right)
        ? (left as string) + (right as string)
        : NOT_CONSTANT,
    );
  }
  if (ts.isObjectLiteralExpression(node)) {
    const plain = node.properties
      .filter(ts.isPropertyAssignment)
      .filter(({ name }) => !ts.isComputedPropertyName(name));
    if (plain.length < node.properties.length) return NOT_CONSTANT;
    return all(
      plain.map(({ initializer }) => initializer),
      (values) => Object.fromEntries(plain.map(({ name }, at) => [memberName(name), values[at]])),
    );
  }
  const value = ts.isIdentifier(node) ? symbols.valueOf(node) : undefined;
  if (
    value?.kind !== 'node' ||
    !ts.isVariableDeclaration(value.node) ||
    !isConst(value.node) ||
    !value.node.initializer
  )
    return NOT_CONSTANT;
  const held = inner(value.node.initializer);
  return typeof held === 'object' && held !== null && !(held instanceof RegExp) ? NOT_CONSTANT : held;
}

function regularExpression(literal: string): RegExp | symbol {
  const end = literal.lastIndexOf('/');
  try {
    return new RegExp(literal.slice(1, end), literal.slice(end + 1));
  } catch {
    return NOT_CONSTANT;
  }
}
