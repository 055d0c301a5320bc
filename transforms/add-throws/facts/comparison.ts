import { covers, descendsFrom, type FunctionReport } from '../../../src/analysis/index.js';
import { isGeneratedAwaitable, isGeneratedUnwrap } from '../../../src/edits/await-helper.js';
import type { FactContext } from '../../../src/edits/transform.js';
import {
  isBareNever,
  isDerivedTag,
  namesAClass,
  saysNever,
  type DocTag,
} from '../../../src/syntax/doc-tags.js';
import { closestTags } from './coverage.js';
import { errorTags } from './error-tags.js';
import { isExposed } from './exposure.js';
import { deservesNever, isSealed } from './never.js';
import type { NewTag } from './new-tag.js';
import { isGenerated, isSameTag, rewordingOf, type Rewording } from './rewordings.js';
import { isOutdated, unknownTag } from './unknown-tags.js';

/** How a function's tags differ from what its code does. */
export interface TagComparison {
  written: DocTag[];
  missing: NewTag[];
  /** `never` tags, and `unknown` tags of the tool's own wording, that have become false. */
  falsified: DocTag[];
  /** Generated tags whose words are no longer true, or that a refresh replaces. */
  reworded: Rewording[];
  /** Types that the code of this complete function cannot throw. Removing them is unsafe. */
  stale: { tag: DocTag; type: string }[];
  /** The written tags are a promise that callers and implementers rely on, so adding to them is unsafe. */
  isContract: boolean;
}

const NOTHING = { missing: [], falsified: [], reworded: [], stale: [], isContract: false };

export function findMissingTags(report: FunctionReport, context: FactContext): TagComparison | undefined {
  const { options } = context;
  const written = report.doc?.tags ?? [];
  // What the await helper lets through is plain at each of its calls.
  if (
    written.length === 0 &&
    (isGeneratedAwaitable(report.declaration) || isGeneratedUnwrap(report.declaration))
  )
    return undefined;
  const isContract = written.length > 0 && !!report.contract();
  const fails = report.errors.some(({ isUnchecked }) => !isUnchecked);
  const falsified = written.filter((tag) =>
    saysNever(tag) ? fails || (!isContract && !isSealed(report)) : isOutdated(tag, report),
  );
  const standing = written.filter((tag) => !falsified.includes(tag));
  const dropped = options.refresh
    ? standing.filter((tag) => isGenerated(tag, report, context) && !(isContract && isBareNever(tag)))
    : [];
  const rewordings = standing
    .filter((tag) => !dropped.includes(tag))
    .flatMap((tag) => rewordingOf(tag, report, context) ?? []);
  const gone = [...dropped, ...rewordings.filter(({ replacement }) => !replacement).map(({ tag }) => tag)];
  const kept = standing.filter((tag) => !gone.includes(tag));

  const isInScope = options.tagScope === 'all' || isExposed(report.declaration);
  const wanted = isInScope ? wantedTags(report, kept, gone, isContract, context) : [];
  // A tag that would be written again as it stands needs no change.
  const isFresh =
    gone.length === wanted.length && gone.every((tag) => wanted.some((each) => isSameTag(tag, each)));
  const missing = isFresh ? [] : wanted;
  const reworded = [
    ...rewordings,
    ...dropped.map((tag): Rewording => ({ tag, isFalse: false, safe: true })),
  ].filter(({ replacement }) => replacement || !isFresh);
  const givesWork =
    missing.length + falsified.length + reworded.length > 0 || written.some(({ types }) => types.length > 1);
  return givesWork ? { ...NOTHING, written, missing, falsified, reworded, isContract } : undefined;
}

/** The tags that the function needs besides those that it keeps. */
function wantedTags(
  report: FunctionReport,
  kept: DocTag[],
  gone: DocTag[],
  isContract: boolean,
  context: FactContext,
): NewTag[] {
  const { options } = context;
  // A stale tag on an implementation is not worth copying to its overloads.
  const errors = report.errors.filter(
    (error) =>
      !error.isUnchecked &&
      (report.declaration === report.implementation || !report.complete || error.isBorneOut()),
  );
  // A contract says what may be thrown, however little is known of the code behind it.
  const unknownBeside = (listed: readonly string[]): NewTag[] =>
    [(!isContract && unknownTag(report, kept, listed, options)) || []].flat();
  // An error whose own tag goes gets a new one, though a tag for its base stays.
  const uncovered = errors.filter(
    (error) => !closestTags([...kept, ...gone], error, report, context).some((tag) => kept.includes(tag)),
  );
  const tags = errorTags(report, uncovered, kept, () => unknownBeside(['any class']).length, context);
  const listed = [
    ...kept.flatMap(({ names }) => names.filter(namesAClass)),
    ...tags.map(({ type }) => type.replace(/^Promise<(.*)>$/, '$1')),
  ];
  const isNever = kept.length === 0 && options.requireNever && deservesNever(report);
  return isNever ? [{ tag: 'throws', type: 'never', description: '' }] : [...tags, ...unknownBeside(listed)];
}

export function findStaleTags(report: FunctionReport, { options }: FactContext): TagComparison | undefined {
  const written = report.doc?.tags ?? [];
  // A refresh drops the generated ones itself.
  const typed = written.filter(
    (tag) => tag.names.some(namesAClass) && !(options.refresh && isDerivedTag(tag)),
  );
  if (typed.length === 0 || !isSealed(report) || !report.replacementsCannotFail()) return undefined;
  const stale = staleTypes(report, report.contract() ? typed.filter(isDerivedTag) : typed);
  return stale.length > 0 ? { ...NOTHING, written, stale } : undefined;
}

function staleTypes({ errors, classNamed }: FunctionReport, tags: DocTag[]): TagComparison['stale'] {
  const thrown = errors.filter((error) => error.isBorneOut());
  const isThrown = (name: string): boolean => {
    const tagged = classNamed(name);
    return thrown.some(
      ({ errorClass, evidence }) =>
        covers(name, tagged, errorClass) ||
        (evidence !== 'exact' && descendsFrom(tagged, errorClass)) ||
        (tagged.unknownParent && !tagged.declaration),
    );
  };
  return tags.flatMap((tag) =>
    tag.types
      .filter((_, at) => namesAClass(tag.names[at]!) && !isThrown(tag.names[at]!))
      .map((type) => ({ tag, type })),
  );
}
