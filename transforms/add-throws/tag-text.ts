import type { PlannedTag, WrittenTag } from '../../src/analysis/summary.js';
import { escapeForComment } from '../../src/edits/escape.js';

/** Tools find these anywhere in a comment, even behind a backslash: `stripInternal` would drop the declaration. */
const PRAGMA = /\\?([@#])(?=internal|license|preserve|cc_on|jsx|flow|generated|ts-|__[A-Z_]+__)/g;

export function printTag({ tag, type, description }: PlannedTag): string {
  const words = escapeForComment(description).replace(
    PRAGMA,
    (_, mark: string) => `&#${mark.charCodeAt(0)};`,
  );
  // An open code span would run on into the next tag.
  const closed = words.split('`').length % 2 === 0 ? words.replaceAll('`', "'") : words;
  return `@${tag} {${escapeForComment(type)}} ${closed}`.trimEnd();
}

/** A written tag around its union: `@throws {` and `} when it fails`. */
export interface UnionFrame {
  before: string;
  after: string;
}

/** Undefined where the types are not one union in braces, as in `{@link A} or {@link B}`. */
export function frameOfUnion(text: string, { start, end, types }: WrittenTag): UnionFrame | undefined {
  if (types.length < 2) return undefined;
  const gap = String.raw`[\s*]*`;
  const members = types.map((type) => type.replace(/[^\w\s]/g, '\\$&')).join(`${gap}\\|${gap}`);
  const union = `${gap}(?:\\|${gap})?${members}${gap}`;
  const pattern = new RegExp(String.raw`^(@\w+\s*\{\s*(?:Promise<)?)(?:\(${union}\)|${union})(>?\s*\}[^]*)$`);
  const [, before, after] = pattern.exec(text.slice(start, end)) ?? [];
  return before === undefined || after === undefined ? undefined : { before, after };
}
