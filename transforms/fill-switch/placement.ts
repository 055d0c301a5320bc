import type * as t from '@babel/types';
import type { SwitchFacts } from './facts/switches.js';
import type { Options } from '../../src/config/options.js';
import type { Edit } from '../../src/edits/change.js';
import { mentionsLeadingDirective } from '../../src/edits/directives.js';
import { hasLineBreak, indentAt, startsLine } from '../../src/edits/lines.js';
import { located, type Located } from '../../src/edits/parse.js';
import { aboveComments } from '../../src/edits/leading-comments.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';
import { printCase, printClauses } from './cases.js';

type Switch = Located<t.SwitchStatement>;

const FALLS_THROUGH = /falls?[\s-]?thr(?:ough|u)/i;

/** Puts the new cases where no existing case can fall into them, unless that is where it fell before. */
export function insertCases(source: SourceText, node: Switch, facts: SwitchFacts, options: Options): Edit[] {
  const clauses = node.cases.map(located);
  const fallback = clauses.find((clause) => !clause.test);
  if (fallback && options.switchBody === 'todo') {
    const heads = facts.labels.map((label) => printCase(label, detectStyle(source)));
    return [insertAbove(source, node, aboveComments(source, fallback.start, isDirective), heads)];
  }

  const lines = printClauses(facts, options, detectStyle(source));
  // Where a `break` might be unreachable, which can be a compiler error, go above the cases that would need it.
  const next = fallback ?? (facts.fallsThrough.at(-1) === 'unclear' ? clauses.at(-1) : undefined);
  if (!next) return appendClauses(source, node, facts, lines);
  const index = facts.fallsThrough.slice(0, clauses.indexOf(next)).lastIndexOf('no') + 1;
  const start = aboveComments(source, (clauses[index] ?? next).start, (words) => !FALLS_THROUGH.test(words));
  return [insertAbove(source, node, start, lines)];
}

function isDirective(words: string): boolean {
  return mentionsLeadingDirective(words) && !words.includes('no-fallthrough');
}

function insertAbove(source: SourceText, node: Switch, start: number, lines: string[]): Edit {
  const { text } = source;
  const newLine = lineBreakAt(text, start) + clauseIndentOf(source, node);
  if (!startsLine(text, start))
    return { start: contentEndBefore(text, start), end: start, text: ['', ...lines, ''].join(newLine) };
  const lineStart = start - indentAt(text, start).length;
  const inserted = lines.map((line) => clauseIndentOf(source, node) + line + lineBreakAt(text, start));
  return { start: lineStart, end: lineStart, text: inserted.join('') };
}

function appendClauses(source: SourceText, node: Switch, facts: SwitchFacts, lines: string[]): Edit[] {
  const { text } = source;
  const { indent, semicolon } = detectStyle(source);
  const clauseIndent = clauseIndentOf(source, node);
  const last = node.cases.at(-1);
  // The comment that stands for a default has to stay last.
  const closer = facts.defaultComment ?? node.end - 1;
  const closerIndent = facts.defaultComment === undefined ? indentAt(text, node.start) : clauseIndent;

  const added = [...(isSpacedOut(text, node) ? [''] : []), ...lines.map((line) => clauseIndent + line)];
  const edits: Edit[] = [];
  if (last && facts.fallsThrough.at(-1) === 'yes') {
    const block = soleBlockOf(text, last);
    const statements = block?.body ?? last.consequent;
    const stop = `${indentOf(text, statements.at(-1)) ?? clauseIndent + indent}break${semicolon}`;
    if (block) edits.push(appendLines(text, block.end - 1, [stop], clauseIndent));
    else added.unshift(stop);
  }
  return [...edits, appendLines(text, closer, added, closerIndent)];
}

/** Adds lines after the last code or comment before `closer`, which ends up on a line of its own. */
function appendLines(text: string, closer: number, lines: string[], closerIndent: string): Edit {
  let start = contentEndBefore(text, closer);
  const lineBreak = lineBreakAt(text, start);
  const inserted = lines.map((line) => lineBreak + line).join('');
  if (!startsLine(text, closer)) return { start, end: closer, text: inserted + lineBreak + closerIndent };
  while (!hasLineBreak(text.charAt(start))) start++;
  return { start, end: start, text: inserted };
}

function contentEndBefore(text: string, offset: number): number {
  let end = offset;
  while (/\s/.test(text.charAt(end - 1))) end--;
  return end;
}

/** The braces of `case x: { … }`, where they span lines. */
function soleBlockOf(text: string, { consequent }: t.SwitchCase): Located<t.BlockStatement> | undefined {
  const [block] = consequent;
  if (consequent.length !== 1 || block?.type !== 'BlockStatement') return undefined;
  return startsLine(text, located(block).end - 1) ? located(block) : undefined;
}

/** Whether a blank line sets the last case apart from the one before. */
function isSpacedOut(text: string, { cases }: Switch): boolean {
  const previous = cases.slice(0, -1).findLast((clause) => clause.consequent.length > 0);
  const next = previous && cases[cases.indexOf(previous) + 1];
  return !!next && /\n[ \t]*\r?\n/.test(text.slice(located(previous).end, located(next).start));
}

function clauseIndentOf(source: SourceText, node: Switch): string {
  const indents = node.cases.map((clause) => indentOf(source.text, clause));
  return (
    indents.find((indent) => indent !== undefined) ??
    indentAt(source.text, node.start) + detectStyle(source).indent
  );
}

/** Undefined for a node that does not start its line. */
function indentOf(text: string, node: t.Node | undefined): string | undefined {
  return node && startsLine(text, located(node).start) ? indentAt(text, located(node).start) : undefined;
}
