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

const styles = new WeakMap<ParsedSource, Style>();

export function detectStyle(source: SourceText): Style {
  const parsed = parseSource(source);
  const style = styles.get(parsed) ?? {
    indent: detectIndent(source.text, parsed),
    quote: detectQuote(source.text, parsed),
    semicolon: detectSemicolon(source.text, parsed),
  };
  styles.set(parsed, style);
  return style;
}

/** The line break to use at an offset: that of its own line, since a file may mix them, or else of the line above. */
export function lineBreakAt(text: string, offset: number): string {
  const end = lineEndAt(text, offset);
  const at = end < text.length ? end : lineStartAt(text, end) - 1;
  if (text[at] === '\r') return text[at + 1] === '\n' ? '\r\n' : '\r';
  return text[at] === '\n' && text[at - 1] === '\r' ? '\r\n' : '\n';
}

function detectIndent(text: string, parsed: ParsedSource): string {
  const blocks = [
    ...parsed.nodesOfType('BlockStatement').map((node) => ({ node, first: node.body[0] })),
    ...parsed.nodesOfType('ClassBody').map((node) => ({ node, first: node.body[0] })),
    ...parsed.nodesOfType('ObjectExpression').map((node) => ({ node, first: node.properties[0] })),
    ...parsed.nodesOfType('SwitchStatement').map((node) => ({ node, first: node.cases[0] })),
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

function detectQuote(text: string, parsed: ParsedSource): Quote {
  // JSX attributes take double quotes even in single-quoted code.
  const attributes = new Set<unknown>(parsed.nodesOfType('JSXAttribute').map((attribute) => attribute.value));
  const strings = [...parsed.nodesOfType('StringLiteral'), ...parsed.nodesOfType('DirectiveLiteral')];
  return (
    commonest(strings.filter((node) => !attributes.has(node)).map((node) => text[node.start] as Quote)) ?? "'"
  );
}

const STATEMENTS = [
  'ExpressionStatement',
  'ReturnStatement',
  'ThrowStatement',
  'BreakStatement',
  'ImportDeclaration',
  'ClassProperty',
  'TSTypeAliasDeclaration',
  'VariableDeclaration',
] as const;

function detectSemicolon(text: string, parsed: ParsedSource): Style['semicolon'] {
  const loopHeads = new Set<unknown>([
    ...parsed.nodesOfType('ForStatement').map((loop) => loop.init),
    ...parsed.nodesOfType('ForOfStatement').map((loop) => loop.left),
    ...parsed.nodesOfType('ForInStatement').map((loop) => loop.left),
  ]);
  const endings = STATEMENTS.flatMap((type) => parsed.nodesOfType(type))
    .filter((node) => !loopHeads.has(node))
    // A semicolon that opens a line only guards the statement after it.
    .map(({ end }) => (text[end - 1] === ';' && !startsLine(text, end - 1) ? ';' : ''));
  return commonest(endings) ?? ';';
}

function commonest<Value>(values: Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
