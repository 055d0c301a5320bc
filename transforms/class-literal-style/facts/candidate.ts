import { ts } from 'ts-morph';
import type { Options } from '../../../src/config/options.js';
import { isStatic, memberName } from '../../../src/syntax/nodes.js';

/** A getter or a readonly field that gives a literal, in the style that is not wanted. */
export interface Candidate {
  member: ts.GetAccessorDeclaration | ts.PropertyDeclaration;
  owner: ts.ClassLikeDeclaration;
  literal: ts.Expression;
  /** Undefined for a key that takes code to work out. */
  name: string | undefined;
  isStatic: boolean;
}

const LITERALS = new Set([
  ts.SyntaxKind.StringLiteral,
  ts.SyntaxKind.NumericLiteral,
  ts.SyntaxKind.BigIntLiteral,
  ts.SyntaxKind.TrueKeyword,
  ts.SyntaxKind.FalseKeyword,
  ts.SyntaxKind.NullKeyword,
  ts.SyntaxKind.RegularExpressionLiteral,
  ts.SyntaxKind.NoSubstitutionTemplateLiteral,
]);

export function candidateOf(member: ts.Node, style: Options['classLiteralStyle']): Candidate | undefined {
  if (!ts.isGetAccessorDeclaration(member) && !ts.isPropertyDeclaration(member)) return undefined;
  const owner = member.parent;
  if (!ts.isClassLike(owner) || ts.isGetAccessorDeclaration(member) !== (style === 'fields'))
    return undefined;
  let literal = valueOf(member);
  while (literal && ts.isParenthesizedExpression(literal)) literal = literal.expression;
  if (!literal || !LITERALS.has((ts.isTaggedTemplateExpression(literal) ? literal.template : literal).kind)) {
    return undefined;
  }
  return { member, owner, literal, name: memberName(member.name), isStatic: isStatic(member) };
}

function valueOf(member: Candidate['member']): ts.Expression | undefined {
  if (ts.isPropertyDeclaration(member)) {
    const isReadonly = member.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword);
    return isReadonly ? member.initializer : undefined;
  }
  const [first] = member.body?.statements ?? [];
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}
