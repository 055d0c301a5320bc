import type { DocTag } from '../../src/syntax/doc-tags.js';
import type { TagStyle } from './facts/conventions.js';
import type { NewTag } from './facts/new-tag.js';
import { escapeForComment } from '../../src/edits/escape.js';
import { EMPTY_LINE } from '../../src/syntax/doc-lines.js';

/** Tools find these anywhere in a comment, even behind a backslash: `stripInternal` would drop the declaration. */
const PRAGMA = /\\?([@#])(?=internal|license|preserve|cc_on|jsx|flow|generated|ts-|__[A-Z_]+__)/g;

/** The type may hold object types: `@throws {Error | { code: number }} words`. */
const TYPED_TAG = /^(@\w+\s*\{)(?!\s*@)(?:[^{}]|\{[^{}]*\})*(\}[^]*)$/;

export function printTag(
  { tag, type, qualified = type, keptWords = '', description }: NewTag,
  style: TagStyle = 'jsdoc',
): string {
  const words = escapeForComment(description).replace(
    PRAGMA,
    (_, mark: string) => `&#${mark.charCodeAt(0)};`,
  );
  // An open code span would run on into the next tag.
  const closed = words.split('`').length % 2 === 0 ? words.replaceAll('`', "'") : words;
  const rest =
    style === 'tsdoc'
      ? `${inTsDoc(type)} ${keptWords}${escapeForTsDoc(closed)}`
      : `{${escapeForComment(qualified).replaceAll('\\@', '@')}} ${keptWords}${closed}`;
  return `@${tag} ${rest}`.trimEnd();
}

/** TSDoc has links to declarations, and no types. */
function inTsDoc(type: string): string {
  const name = escapeForComment(type.replace(/^Promise<(.*)>$/, '$1'));
  if (name === 'never' || name === 'unknown') return name;
  return /^(?:string|number|boolean|bigint|symbol|null|undefined)$/.test(name)
    ? `\`${name}\``
    : `{@link ${name}}`;
}

/** Outside code spans, braces and angle brackets are syntax, and a backslash may only come before punctuation. */
function escapeForTsDoc(words: string): string {
  return words.replace(/`[^`]+`|\\[@/]|([{}<>\\`])/g, (whole, mark?: string) => (mark ? `\\${mark}` : whole));
}

/** Breaks a tag into lines, but not within its type or a code span. */
export function wrapTag(tag: string, width: number): string[] {
  const [first = '', ...words] = tag.match(/^@\w+ (?:\{.*?\}|\S+)|(?:`[^`]*`|\S)+/g) ?? [];
  const lines = [first];
  for (const word of words) {
    if (lines.at(-1)!.length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** A tag runs on to the next one, but the paragraphs after its first are about the function, and must stay. */
export function firstParagraphOf(text: string, tag: DocTag): DocTag {
  const [paragraph = ''] = text.slice(tag.start, tag.end).split(EMPTY_LINE);
  return { ...tag, end: tag.start + paragraph.trimEnd().length };
}

/** A written tag around its union: `@throws {` and `} when it fails`. */
export interface UnionFrame {
  before: string;
  after: string;
}

/** Undefined where the tag has no union in braces that can be taken apart. */
export function frameOfUnion(text: string, { start, end, types }: DocTag): UnionFrame | undefined {
  // {'a|b'} is one string.
  const cutsString = types.some((type) => type.split(/['"`]/).length % 2 === 0);
  if (types.length < 2 || cutsString) return undefined;
  const [, before, after] = TYPED_TAG.exec(text.slice(start, end)) ?? [];
  return before === undefined || after === undefined ? undefined : { before, after };
}
