import type { TagFacts } from './facts/tags.js';
import type { DocTag } from '../../src/syntax/doc-tags.js';
import { indentAt } from '../../src/edits/lines.js';
import { listOf } from '../../src/edits/escape.js';
import type { Change } from '../../src/edits/change.js';
import type { TagRewrite } from './doc-comment.js';
import type { DocRevision } from './doc-edits.js';
import type { NewTag } from './facts/new-tag.js';
import { firstParagraphOf, frameOfUnion, printTag, wrapTag } from './tag-text.js';

const DEFAULT_WIDTH = 120;

/** A revision, and how its change presents itself. */
export interface DescribedRevision extends DocRevision, Pick<Change, 'safe' | 'message' | 'group'> {
  /** Part of the anchor: rejecting these tags does not reject those for another error. */
  subject: string;
}

/** Adds the missing tags, replaces those that have become false or are refreshed, and splits unions. */
export function additionsTo(text: string, facts: TagFacts): DescribedRevision | undefined {
  const { name, missing, reworded } = facts;
  const written = facts.written.map((tag) => firstParagraphOf(text, tag));
  const gone = [
    ...facts.falsified,
    ...reworded.filter(({ replacement }) => !replacement).map(({ tag }) => tag),
  ]
    .sort((a, b) => a.start - b.start)
    .map((tag) => firstParagraphOf(text, tag));
  const isGone = (tag: DocTag): boolean => gone.some(({ start }) => start === tag.start);
  const splits = written.filter((tag) => !isGone(tag)).flatMap((tag) => splitUnion(text, tag) ?? []);
  if (missing.length + gone.length + reworded.length + splits.length === 0) return undefined;

  const room =
    (facts.width ?? DEFAULT_WIDTH) - `${indentAt(text, facts.host.start)} * `.replaceAll('\t', '    ').length;
  const linesOf = (tag: NewTag): string[] => wrapTag(printTag(tag, facts.style), room);
  const tags = missing.flatMap(linesOf);
  const replacements = [
    ...gone.map(({ start, end }, index) => ({ start, end, tags: index === 0 ? tags : [] })),
    ...reworded.flatMap(({ tag, replacement }) =>
      replacement ? { start: tag.start, end: tag.end, tags: linesOf(replacement) } : [],
    ),
  ];
  const falseTypes = facts.falsified.flatMap((tag) => tag.types);
  const typesReworded = (isFalse: boolean): string[] =>
    reworded.filter((each) => each.isFalse === isFalse).flatMap(({ tag }) => tag.types);
  const [misdescribed, refreshed] = [typesReworded(true), typesReworded(false)];
  const added = missing.filter(({ type }) => !misdescribed.includes(type) && !refreshed.includes(type));
  const isLoneNever =
    missing.map(({ type }) => type).join() === 'never' && replacements.length + splits.length === 0;
  const widensContract = facts.isContract && added.length > 0;
  const losesWords = reworded.some(({ safe }) => !safe);

  const sentences = [
    isLoneNever && `\`${name}\` cannot throw.`,
    !isLoneNever && added.length > 0 && `Document ${listTypes(added.map(inWords))} on \`${name}\`.`,
    falseTypes.length > 0 && `The ${listTypes(falseTypes)} tag of \`${name}\` is no longer true.`,
    misdescribed.length > 0 &&
      `What the ${listTypes(misdescribed)} tag of \`${name}\` says is no longer true.`,
    refreshed.length > 0 && `Refresh the generated tags of \`${name}\`.`,
    splits.length > 0 && `Give each member of a union on \`${name}\` its own tag.`,
    losesWords && "Some of the words that go may be an author's.",
    widensContract &&
      'This widens the contract that its author wrote. If the contract is right, change the implementation instead.',
  ];

  // Whoever rejected the errors of a function has rejected the caveat that comes with them.
  const decided = added.filter(({ isCaveat }) => !isCaveat || added.length === 1);
  const marked = [
    ...decided.map(({ type }) => `+${type}`),
    ...falseTypes.map((type) => `-${type}`),
    ...[...misdescribed, ...refreshed].map((type) => `~${type}`),
  ];
  return {
    rewrites: [...splits, ...replacements],
    added: gone.length === 0 ? tags : [],
    safe: !widensContract && !losesWords,
    message: sentences.filter(Boolean).join(' '),
    group: isLoneNever ? 'never' : undefined,
    subject: [...new Set(marked)].sort().join(' ') || 'split',
  };
}

/** Removes the types that the code cannot throw: a whole tag, or members of its union. */
export function removalsFrom(
  text: string,
  { name, stale, written }: TagFacts,
): DescribedRevision | undefined {
  const rewrites: TagRewrite[] = [];
  const removed = new Set<string>();
  for (const tag of written) {
    const types = stale.filter((entry) => entry.tag.start === tag.start).map(({ type }) => type);
    const rewrite = types.length > 0 ? withoutTypes(text, firstParagraphOf(text, tag), types) : undefined;
    if (!rewrite) continue;
    rewrites.push(rewrite);
    for (const type of types) removed.add(type);
  }
  if (rewrites.length === 0) return undefined;

  const types = [...removed].sort();
  return {
    rewrites,
    added: [],
    safe: false,
    message: `Remove ${listTypes(types)} from the tags of \`${name}\`, whose code cannot throw it. What its author wrote goes.`,
    subject: `stale ${types.join(' ')}`,
  };
}

function splitUnion(text: string, tag: DocTag): TagRewrite | undefined {
  const frame = frameOfUnion(text, tag);
  const tags = frame && [...new Set(tag.types)].map((type) => frame.before + type + frame.after);
  return tags && { start: tag.start, end: tag.end, tags };
}

/** Undefined where some types must stay, and the union cannot be taken apart. */
function withoutTypes(text: string, tag: DocTag, types: string[]): TagRewrite | undefined {
  const { start, end } = tag;
  const kept = tag.types.filter((type) => !types.includes(type));
  if (kept.length === 0) return { start, end, tags: [] };
  const frame = frameOfUnion(text, tag);
  const bar = /\s\|\s/.test(text.slice(start, end)) ? ' | ' : '|';
  return frame && { start, end, tags: [frame.before + kept.join(bar) + frame.after] };
}

function inWords({ type, isCaveat, description }: NewTag): string {
  if (isCaveat) return 'the errors of unknown calls';
  if (type !== 'unknown') return type;
  return description.startsWith('Whatever') ? 'the errors passed through' : 'the thrown values';
}

const listTypes = (types: string[]): string => listOf([...new Set(types)]);
