import j from 'jscodeshift';
import { groupBy, memoizeWeakly } from '../maps.js';
import { indentAt, lineEndAt, lineStartAt, startsLine } from './lines.js';
import { located, parseSource, type ParsedSource } from './parse.js';
import type { SourceText } from './transform.js';

export type Quote = "'" | '"';

/** How a file is written, by majority. */
export interface Style {
  /** One level of indentation. */
  indent: string;
  quote: Quote;
  /** What ends a statement. */
  semicolon: ';' | '';
}

const styleOf = memoizeWeakly((parsed: ParsedSource): Style => ({
  indent: indentOf(parsed),
  quote: quoteOf(parsed),
  semicolon: semicolonOf(parsed),
}));

export const detectStyle = (source: SourceText): Style => styleOf(parseSource(source));

/** The line break to use at an offset: that of its own line, since a file may mix them, or else of the line above. */
export function lineBreakAt(text: string, offset: number): string {
  const end = lineEndAt(text, offset);
  const at = end < text.length ? end : lineStartAt(text, end) - 1;
  if (text[at] === '\r') return text[at + 1] === '\n' ? '\r\n' : '\r';
  return text[at] === '\n' && text[at - 1] === '\r' ? '\r\n' : '\n';
}

function indentOf({ text, find }: ParsedSource): string {
  const blocks = [
    ...find(j.BlockStatement).map((node) => ({ node, first: node.body[0] })),
    ...find(j.ClassBody).map((node) => ({ node, first: node.body[0] })),
    ...find(j.ObjectExpression).map((node) => ({ node, first: node.properties[0] })),
    ...find(j.SwitchStatement).map((node) => ({ node, first: node.cases[0] })),
  ];
  const steps = blocks.slice(0, SAMPLE_SIZE).flatMap(({ node, first }) => {
    if (!first || !startsLine(text, located(first).start)) return [];
    const outer = indentAt(text, node.end - 1);
    const inner = indentAt(text, located(first).start);
    return inner.length > outer.length && inner.startsWith(outer) ? [inner.slice(outer.length)] : [];
  });
  return commonest(steps) ?? '  ';
}

const SAMPLE_SIZE = 200;

function quoteOf({ text, find }: ParsedSource): Quote {
  // JSX attributes take double quotes even in single-quoted code.
  const attributes = new Set<unknown>(find(j.JSXAttribute).map((attribute) => attribute.value));
  const strings = [...find(j.StringLiteral), ...find(j.DirectiveLiteral)];
  return (
    commonest(strings.filter((node) => !attributes.has(node)).map((node) => text[node.start] as Quote)) ?? "'"
  );
}

const STATEMENTS = [
  j.ExpressionStatement,
  j.ReturnStatement,
  j.ThrowStatement,
  j.BreakStatement,
  j.ImportDeclaration,
  j.ClassProperty,
  j.TSTypeAliasDeclaration,
  j.VariableDeclaration,
];

function semicolonOf({ text, find }: ParsedSource): Style['semicolon'] {
  const loopHeads = new Set<unknown>([
    ...find(j.ForStatement).map((loop) => loop.init),
    ...find(j.ForOfStatement).map((loop) => loop.left),
    ...find(j.ForInStatement).map((loop) => loop.left),
  ]);
  const endings = STATEMENTS.flatMap((type) => find(type))
    .filter((node) => !loopHeads.has(node))
    // A semicolon that opens a line only guards the statement after it.
    .map(({ end }) => (text[end - 1] === ';' && !startsLine(text, end - 1) ? ';' : ''));
  return commonest(endings) ?? ';';
}

export function commonest<Value>(values: Value[]): Value | undefined {
  return [...groupBy(values, (value) => value)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
