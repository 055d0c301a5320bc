import j from 'jscodeshift';
import type { Span } from '../../src/files/place.js';
import type * as t from '@babel/types';
import type { Edit } from '../../src/edits/change.js';
import { hasLineBreak } from '../../src/edits/lines.js';
import { located, parseSource, type NodePath } from '../../src/edits/parse.js';
import { skipTrivia } from '../../src/edits/statement-bounds.js';
import type { SourceText } from '../../src/edits/transform.js';

const LOOSER_THAN_AWAIT = new Set<t.Node['type'] | undefined>([
  'AssignmentExpression',
  'BinaryExpression',
  'LogicalExpression',
  'SequenceExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'YieldExpression',
]);

/** Formatters keep the brackets of these after `return` and `=>`, and a nested await may rely on them. */
const KEEPS_BRACKETS = new Set<t.Node['type']>([
  'AssignmentExpression',
  'SequenceExpression',
  'AwaitExpression',
]);

/** A JSDoc cast or a bundler's hint, which describes the expression right after it. */
const PREFIX_COMMENT = /@(?:type|satisfies)\b|[#@]__\w+__/;

export function addAwait(source: SourceText, site: Span): Edit[] {
  // Babel has no node for the brackets of a JSDoc cast.
  const node = parseSource(source)
    .pathsAt(site.start)
    .find((path) => path.node.end === site.end)?.node;
  const isLoose = LOOSER_THAN_AWAIT.has(node?.type);
  const bracket = isLoose ? bracketOf(node) : undefined;
  const start = withPrefixComments(source, bracket ?? site.start);
  const keyword = /\w/.test(source.text.charAt(start - 1)) ? ' await ' : 'await ';
  if (!isLoose || bracket !== undefined) return [{ start, end: start, text: keyword }];
  return [{ start, end: start, text: `${keyword}(` }, closeBracket(site)];
}

export function removeAwait(source: SourceText, site: Span): Edit[] {
  const { text } = source;
  const path = parseSource(source).findAt(site.start, j.AwaitExpression);
  const keywordEnd = site.start + 'await'.length;
  const kept = keywordEnd + text.slice(keywordEnd, site.end).search(/\S/);
  const operandStart = skipTrivia(text, kept);

  // A comment's line break would end the `return`, and a brace would start the body of an arrow.
  const breaksLine = hasLineBreak(text.slice(kept, operandStart));
  const opensBody = text[operandStart] === '{' && mayStartArrowBody(path);
  if ((breaksLine || opensBody) && bracketOf(path.node) === undefined) {
    return [{ start: site.start, end: kept, text: breaksLine ? '( ' : '(' }, closeBracket(site)];
  }

  const operand = located(path.node.argument);
  if (!hasSpareBrackets(text, path, operand, kept)) return [{ start: site.start, end: kept, text: '' }];
  return [
    { start: site.start, end: operand.start, text: '' },
    { start: operand.end, end: site.end, text: '' },
  ];
}

/** `await (a ?? b)`, on one line, where the brackets were only for the `await`. */
function hasSpareBrackets(text: string, path: NodePath, operand: t.Node & Span, from: number): boolean {
  const code = text.slice(operand.start, operand.end);
  return (
    text.slice(from, path.node.end) === `(${code})` &&
    !hasLineBreak(code) &&
    !code.startsWith('{') &&
    !KEEPS_BRACKETS.has(operand.type) &&
    path.parent?.node.type !== 'ConditionalExpression' &&
    path.parent?.node.type !== 'AwaitExpression'
  );
}

function mayStartArrowBody({ parent }: NodePath): boolean {
  if (parent?.node.type === 'AwaitExpression') return mayStartArrowBody(parent);
  return parent?.node.type === 'ArrowFunctionExpression';
}

/** Where the brackets around a node open. */
function bracketOf(node: t.Node | undefined): number | undefined {
  return node?.extra?.parenStart as number | undefined;
}

function withPrefixComments(source: SourceText, offset: number): number {
  const comment = parseSource(source).comments.findLast(({ end }) => end <= offset);
  const isPrefix =
    comment?.type === 'CommentBlock' &&
    PREFIX_COMMENT.test(comment.value) &&
    skipTrivia(source.text, comment.end) === offset;
  return isPrefix ? withPrefixComments(source, comment.start) : offset;
}

/** Nested sites can end at one offset: the inner one closes first. */
function closeBracket({ start, end }: Span): Edit {
  return { start: end, end, text: ')', order: -start };
}
