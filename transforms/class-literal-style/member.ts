import j from 'jscodeshift';
import type * as t from '@babel/types';
import type { Conversion, LiteralMember } from './facts/members.js';
import type { Edit } from '../../src/edits/change.js';
import { mentionsLeadingDirective } from '../../src/edits/directives.js';
import { indentAt, startsLine } from '../../src/edits/lines.js';
import { located, parseSource, type Located } from '../../src/edits/parse.js';
import { aboveComments } from '../../src/edits/leading-comments.js';
import { commentsBetween } from '../../src/edits/statement-bounds.js';
import { lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';

/** The facts about a member, with its parts as they are written. */
export type Member = LiteralMember &
  Conversion & {
    node: Located<t.ClassMethod | t.ClassPrivateMethod | t.ClassProperty | t.ClassPrivateProperty>;
    literal: Located;
    /** From the colon on, or empty. */
    typeText: string;
    /** Those between the name and the end, outside the type and the literal. */
    comments: Located<t.Comment>[];
    previous?: Located;
    next?: Located;
  };

export function findMember(source: SourceText, facts: LiteralMember & Conversion): Member {
  const path = parseSource(source).findAt(
    facts.start,
    j.ClassMethod,
    j.ClassPrivateMethod,
    j.ClassProperty,
    j.ClassPrivateProperty,
  );
  const value = valueOf(path.node);
  if (!value || path.parent?.node.type !== 'ClassBody')
    throw new Error(`No literal member at offset ${facts.start}.`);

  const { node } = path;
  const literal = located(value);
  const annotation = 'kind' in node ? node.returnType : node.typeAnnotation;
  const type = annotation ? located(annotation) : undefined;
  const isKept = ({ start }: Located<t.Comment>): boolean =>
    [type, literal].some((part) => part && part.start <= start && start < part.end);
  const siblings = path.parent.node.body.map(located);
  return {
    ...facts,
    node,
    literal,
    typeText: type
      ? source.text.slice(type.start, type.end)
      : facts.annotation
        ? `: ${facts.annotation}`
        : '',
    comments: commentsBetween(source, facts.nameEnd, node.end).filter((comment) => !isKept(comment)),
    previous: siblings.findLast(({ end }) => end <= node.start),
    next: siblings.find(({ start }) => start >= node.end),
  };
}

function valueOf(node: Member['node']): t.Expression | null | undefined {
  if (!('kind' in node)) return node.value;
  const [statement] = node.body.body;
  return statement?.type === 'ReturnStatement' ? statement.argument : undefined;
}

/** Moves comments from inside a member to above it, and above any directive that is aimed at it. */
export function hoistComments(source: SourceText, { node }: Member, comments: Located<t.Comment>[]): Edit[] {
  if (comments.length === 0) return [];
  const { text } = source;
  const start = aboveComments(source, node.start, (words) => mentionsLeadingDirective(words));
  const indent = indentAt(text, start);
  const moved = comments.map((comment) => {
    const words = text
      .slice(comment.start, comment.end)
      .replaceAll(`\n${indentAt(text, comment.start)}`, `\n${indent}`);
    const needsLine = comment.type === 'CommentLine' || startsLine(text, start);
    return words + (needsLine ? lineBreakAt(text, start) + indent : ' ');
  });
  return [{ start, end: start, text: moved.join(''), order: -1 }];
}
