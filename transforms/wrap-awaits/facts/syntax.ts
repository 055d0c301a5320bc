import type { Span } from '../../../src/files/place.js';
import { ts } from 'ts-morph';
import { groupBy, memoizeWeakly } from '../../../src/maps.js';
import { isJavaScript } from '../../../src/files/paths.js';
import { encloses } from '../../../src/syntax/nodes.js';
import { findAll, withParentheses } from '../../../src/edits/compiler-nodes.js';

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

/** With any operator, `+=` included. */
export function isAnyAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return ts.SyntaxKind.FirstAssignment <= kind && kind <= ts.SyntaxKind.LastAssignment;
}

/** The declaration whose whole initialiser this is. */
export function declarationOf(node: ts.Expression): ts.VariableDeclaration | undefined {
  const { parent } = withParentheses(node);
  return ts.isVariableDeclaration(parent) ? parent : undefined;
}

/** `c` for `c` and `a.b.c`. */
export function lastNameOf(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isIdentifier(node) ? node.text : undefined;
}

/** An identifier that declares or mentions a variable, as opposed to a property. */
export function isVariableName(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isBindingElement(parent)) return parent.propertyName !== node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return !(isMember && parent.name === node);
}

const variablesIn = memoizeWeakly((file: ts.SourceFile) =>
  groupBy(findAll(file, isVariableName), ({ text }) => text),
);

/** Every mention of a variable with this name within a node, whatever it refers to. */
export function mentionsOf(name: string, within: ts.Node): ts.Identifier[] {
  return (variablesIn(within.getSourceFile()).get(name) ?? []).filter((node) => encloses(within, node));
}

/** Whether the project's compiler reports type errors in this file. */
export function isTypeChecked(file: ts.SourceFile, program: ts.Program): boolean {
  const { checkJsDirective } = file as { checkJsDirective?: { enabled: boolean } };
  return (
    checkJsDirective?.enabled ?? (!isJavaScript(file.fileName) || !!program.getCompilerOptions().checkJs)
  );
}

/** TypeScript 6 is strict unless told otherwise. */
export function checksNulls(program: ts.Program): boolean {
  const options = program.getCompilerOptions();
  return options.strictNullChecks ?? options.strict ?? true;
}

/** Whether a function opens with a directive such as `'use memo'`. */
export function hasDirective(node: ts.Node, directive: string): boolean {
  const { body } = node as Partial<ts.FunctionLikeDeclaration>;
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  return (
    !!first &&
    ts.isExpressionStatement(first) &&
    ts.isStringLiteral(first.expression) &&
    first.expression.text === directive
  );
}
