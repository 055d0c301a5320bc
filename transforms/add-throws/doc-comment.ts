import type { Span } from '../../src/files/place.js';
import { hasLineBreak } from '../../src/edits/lines.js';
import {
  EMPTY_LINE,
  linesBeforeDefinitions,
  readDocLines,
  THROWS_TAGS,
  type DocLine,
} from '../../src/syntax/doc-lines.js';

export interface DocStyle {
  indent: string;
  lineBreak: string;
  /** Whether an empty line parts the description from the first tag. */
  spaced: boolean;
  /** The comment cannot take more lines than it has. */
  inline: boolean;
}

/** Puts any number of tags in the place of one. The span counts from the start of the comment. */
export interface TagRewrite extends Span {
  tags: string[];
}

const SIGNATURE_TAGS = ['param', 'arg', 'argument', 'returns', 'return', 'yields', 'yield'];

export function newDoc(tags: string[], style: DocStyle): string {
  const isLoneNever = tags.length === 1 && /^@\w+ \{?never\}?$/.test(tags.join());
  if (style.inline || isLoneNever) return `/** ${tags.join(' ')} */`;
  return toBlock(tags.join(`${style.lineBreak}${style.indent} * `), style);
}

/** The comment with its tags rewritten and others added. Empty, if no word is left in it. */
export function reviseDoc(
  original: string,
  rewrites: TagRewrite[],
  added: string[],
  style: DocStyle,
): string {
  let doc = original;
  for (const rewrite of rewrites.toSorted((a, b) => b.start - a.start)) {
    doc = rewrite.tags.length === 0 ? removeTag(doc, rewrite) : replaceTag(doc, rewrite, style);
  }
  if (readDocLines(doc).length === 0) return added.length === 0 ? '' : newDoc(added, style);
  if (added.length > 0) doc = addTags(doc, added, style);

  const hasGrown = !hasLineBreak(original) && hasLineBreak(doc);
  if (!hasGrown) return doc;
  const lines = readDocLines(doc);
  return toBlock(doc.slice(lines[0]?.start, lines.at(-1)?.end), style);
}

function toBlock(content: string, { indent, lineBreak }: DocStyle): string {
  return ['/**', `${indent} * ${content}`, `${indent} */`].join(lineBreak);
}

function replaceTag(doc: string, { start, end, tags }: TagRewrite, style: DocStyle): string {
  const lines = readDocLines(doc);
  const line = lines.find((candidate) => candidate.end > start);
  return doc.slice(0, start) + tags.join(separatorAt(line, lines, style)) + doc.slice(end);
}

/** Of the gaps on either side of the tag, keeps the one that preserves the comment's paragraphs and ends. */
function removeTag(doc: string, { start, end }: Span): string {
  const lines = readDocLines(doc);
  const previous = lines.findLast((line) => line.start < start);
  const next = lines.find((line) => line.end > end);
  const from = previous ? doc.slice(0, Math.min(previous.end, start)).trimEnd().length : start;
  const to = next ? doc.length - doc.slice(Math.max(next.start, end)).trimStart().length : end;
  const [before, after] = [doc.slice(from, start), doc.slice(end, to)];
  const gap = !previous || !next ? '' : countLines(before) > countLines(after) ? before : after;
  return doc.slice(0, from) + gap + doc.slice(to);
}

function countLines(text: string): number {
  return text.split(/\r\n?|\n/).length;
}

/** After the throws tags, or else the signature's; otherwise ahead of examples and definitions, or last. */
function addTags(doc: string, tags: string[], style: DocStyle): string {
  const all = readDocLines(doc);
  const own = linesBeforeDefinitions(all);
  const tagLine =
    own.findLast(({ tag = '' }) => THROWS_TAGS.includes(tag)) ??
    own.findLast(({ tag = '' }) => SIGNATURE_TAGS.includes(tag));
  const follower = tagLine
    ? all.find(({ start, tag }) => start > tagLine.start && tag !== undefined)
    : (own.find(({ tag }) => tag === 'example') ?? all[own.length]);

  const separator = separatorAt(tagLine ?? all.find(({ tag }) => tag !== undefined), all, style);
  const text = tags.join(separator);
  if (follower && !tagLine) return insertAt(doc, follower.start, text + separator);

  const last = follower ? all[all.indexOf(follower) - 1] : all.at(-1);
  const endsDescription = !tagLine && style.spaced && !style.inline && endsInProse(doc, all);
  const emptyLine = endsDescription ? separator.replace(/[ \t]+$/, '') : '';
  return insertAt(doc, last?.end ?? 0, emptyLine + separator + text);
}

/** Whether the last paragraph has no tag. Some descriptions come below a tag such as `@internal`. */
function endsInProse(doc: string, lines: DocLine[]): boolean {
  const lastTag = lines.findLast(({ tag }) => tag !== undefined);
  return !lastTag || EMPTY_LINE.test(doc.slice(lastTag.end, lines.at(-1)?.start));
}

/** What leads from the end of one line to the words of the next, in the comment's own margin. */
function separatorAt(line: DocLine | undefined, lines: DocLine[], style: DocStyle): string {
  if (style.inline) return ' ';
  const margins = lines.flatMap(({ margin }) => margin ?? []);
  const narrowest = margins.sort((a, b) => a.length - b.length)[0];
  const margin = line?.tag === undefined ? undefined : line.margin;
  // The lines below a first one with words on it may all be indented, to continue it.
  const fallback = lines[0]?.margin === undefined ? narrowest?.replace(/\*\s+$/, '* ') : narrowest;
  return style.lineBreak + (margin ?? fallback ?? `${style.indent} * `);
}

function insertAt(text: string, offset: number, inserted: string): string {
  return text.slice(0, offset) + inserted + text.slice(offset);
}

/** Whether most of a file's doc comments leave an empty line between the description and the first tag. */
export function spacesTags(text: string): boolean {
  let balance = 0;
  for (const [, description = ''] of text.matchAll(/^[ \t]*\/\*\*((?:(?!\*\/)[^])*?)^[ \t]*\* ?@\w/gm)) {
    if (/\w/.test(description)) balance += /\n[ \t]*\*[ \t]*\r?\n$/.test(description) ? 1 : -1;
  }
  return balance > 0;
}
