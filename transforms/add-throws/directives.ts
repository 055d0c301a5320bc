import { lineEndAt, lineStartAt } from '../../src/edits/lines.js';

const COMPILER_DIRECTIVE = /^[\s/*]*@ts-(?:expect-error|ignore)\b/;

/** Those that apply to whichever line comes next, or to the line that they are on. */
const NEXT_LINE =
  /@ts-(?:expect-error|ignore)\b|-next-line\b|\$Flow(?:FixMe|ExpectedError)|-lint-ignore\b(?!-)/;
const OWN_LINE = /disable-line\b|ignore:line|\bNOSONAR\b|throws-migrate-ignore(?!-)/;

/** Those that apply to whichever node comes next. */
const NEXT_NODE = new RegExp(
  [
    String.raw`^[\s/*!]*(?:(?:prettier|biome|rome|dprint|oxfmt|deno-fmt|throws-migrate)-ignore(?![\w-])|noinspection\b|nosemgrep\b|codeql\[|Stryker disable next)`,
    String.raw`^[\s/*!]*(?:istanbul|[cv]8|node:coverage) ignore (?!file|start|stop)`,
    String.raw`^[\s/*!]*[#@](?:__PURE__|__NO_SIDE_EFFECTS__|__INLINE__|__NOINLINE__|ngInject)[\s*/]*$`,
  ].join('|'),
);

/** Whether a comment speaks to a tool about the code right after it. */
export function isDirective(comment: string): boolean {
  const firstWords = comment.replace(/^[\s/*!]*/, '').split(/\s/, 1)[0] ?? '';
  // The compiler looks at the last line of a block comment.
  const lastLine = comment.slice(lineStartAt(comment, comment.length));
  return NEXT_LINE.test(firstWords) || NEXT_NODE.test(comment) || COMPILER_DIRECTIVE.test(lastLine);
}

/** Bundlers find these hints anywhere in a comment, so it may hold tags as well. */
export function isBundlerHint(comment: string): boolean {
  return /[#@](?:__PURE__|__NO_SIDE_EFFECTS__|ngInject)/.test(comment);
}

/** Whether breaking the line that holds an offset would move code out of a directive's reach. */
export function isLineUnderDirective(text: string, offset: number): boolean {
  const start = lineStartAt(text, offset);
  return (
    OWN_LINE.test(text.slice(start, lineEndAt(text, offset))) || linesAbove(text, start).some(reachesNextLine)
  );
}

/** Whether the compiler is told to overlook the line that holds an offset. */
export function isLineUnderCompilerDirective(text: string, offset: number): boolean {
  return linesAbove(text, lineStartAt(text, offset)).some((line) => COMPILER_DIRECTIVE.test(line));
}

function reachesNextLine(line: string): boolean {
  return NEXT_LINE.test(line) || /prettier-ignore|[cv]8 ignore next|throws-migrate-ignore(?!-)/.test(line);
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
