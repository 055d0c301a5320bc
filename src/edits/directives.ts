import { lineEndAt, lineStartAt } from './lines.js';

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

/** The pattern, where only a comment's opening marks come before it. */
const opening = ({ source }: RegExp): RegExp => new RegExp(String.raw`^[\s/*!]*(?:${source})`);

const COMPILER = /@ts-(?:expect-error|ignore)\b/;
const OPT_OUT = /throws-migrate-ignore(?![\w-])/;
const BUNDLER_HINT = /[#@](?:__(?:PURE|NO_SIDE_EFFECTS|INLINE|NOINLINE)__|ngInject)/;

/** Directives apply to the line that they are on, to whichever line comes next, or to whichever node does. */
const OWN_LINE = anyOf(/-(?:disable|ignore)-line\b|ignore:line|\bNOSONAR\b/, OPT_OUT);
const NEXT_LINE = anyOf(COMPILER, /-next-line\b|\$Flow(?:FixMe|ExpectedError)|-lint-ignore\b(?!-)/);
const NEXT_NODE = anyOf(
  OPT_OUT,
  /\b(?:prettier|biome|rome|dprint|oxfmt|deno-fmt)-ignore(?![\w-])/,
  /\b(?:istanbul|[cv]8|node:coverage) ignore (?!file|start|stop)/,
  /\b(?:noinspection\b|nosemgrep\b|codeql\[|Stryker disable next)/,
);

const ANY_LEADING = anyOf(NEXT_LINE, NEXT_NODE, BUNDLER_HINT);
const MOVES_WITH_LINE = anyOf(NEXT_LINE, OPT_OUT, /prettier-ignore|[cv]8 ignore next/);
const COMPILER_COMMENT = opening(COMPILER);
const NEXT_NODE_COMMENT = opening(anyOf(NEXT_NODE, new RegExp(String.raw`${BUNDLER_HINT.source}[\s*/]*$`)));

/** Whether some text may hold a directive about the code below it, and so cannot be parted from that code. */
export function mentionsLeadingDirective(text: string): boolean {
  return ANY_LEADING.test(text);
}

/** Whether some text may hold a directive about its own line. */
export function mentionsTrailingDirective(text: string): boolean {
  return OWN_LINE.test(text);
}

/** Whether a comment speaks to a tool about the code right after it. */
export function isDirective(comment: string): boolean {
  const firstWords = comment.replace(/^[\s/*!]*/, '').split(/\s/, 1)[0] ?? '';
  // The compiler looks at the last line of a block comment.
  const lastLine = comment.slice(lineStartAt(comment, comment.length));
  return NEXT_LINE.test(firstWords) || NEXT_NODE_COMMENT.test(comment) || COMPILER_COMMENT.test(lastLine);
}

/** Bundlers find these hints anywhere in a comment, so it may hold tags as well. */
export function isBundlerHint(comment: string): boolean {
  return BUNDLER_HINT.test(comment);
}

/** Whether breaking the line that holds an offset would move code out of a directive's reach. */
export function isLineUnderDirective(text: string, offset: number): boolean {
  const start = lineStartAt(text, offset);
  return (
    OWN_LINE.test(text.slice(start, lineEndAt(text, offset))) ||
    linesAbove(text, start).some((line) => MOVES_WITH_LINE.test(line))
  );
}

/** Whether the compiler or a linter is told to overlook just the line that holds an offset. */
export function isLineUnderLineDirective(text: string, offset: number): boolean {
  const start = lineStartAt(text, offset);
  const above = linesAbove(text, start);
  return (
    above.some((line) => COMPILER_COMMENT.test(line)) ||
    NEXT_LINE.test(above[0] ?? '') ||
    /-disable-line\b/.test(text.slice(start, lineEndAt(text, offset)))
  );
}

/** The line above, and on through blank lines and line comments, as the compiler searches. */
function linesAbove(text: string, lineStart: number): string[] {
  const lines: string[] = [];
  for (let start = lineStart; start > 0;) {
    const end = start - 1;
    start = lineStartAt(text, end);
    const line = text.slice(start, end).trim();
    lines.push(line);
    if (line !== '' && !line.startsWith('//')) break;
  }
  return lines;
}
