import { descendsFrom, lineage, type ErrorClass } from '../../../src/analysis/index.js';
import type { Options } from '../../../src/config/options.js';

/** More tags than this are no longer read. */
export const MAX_TAGS: Record<Options['tagDetail'], number> = { brief: 4, full: 6 };

interface ErrorFamily {
  base: ErrorClass;
  members: ErrorClass[];
}

/** The class that each error is tagged as. A list that is longer than `room` gets a common base in place of a family. */
export function fold(
  errors: readonly ErrorClass[],
  own: ReadonlySet<ErrorClass>,
  room: number,
  { strictMode, tagDetail }: Options,
): Map<ErrorClass, ErrorClass> {
  const shownAs = new Map(errors.map((errorClass) => [errorClass, errorClass]));
  const underError = (classes: readonly ErrorClass[]): ErrorFamily | undefined =>
    strictMode ? undefined : familyOfError(classes);
  for (;;) {
    const shown = [...new Set(shownAs.values())];
    if (shown.length <= room) return shownAs;
    const fromCalls = shown.filter((each) => !own.has(each));
    // A base that the function throws itself can take in those of its subclasses that come from calls.
    const foldable = shown.filter(
      (each) => !own.has(each) || fromCalls.some((other) => descendsFrom(other, each)),
    );
    const family =
      tagDetail === 'full'
        ? (underError(fromCalls.filter(isPlatformError)) ?? nearestFamily(fromCalls) ?? nearestFamily(shown))
        : (nearestFamily(fromCalls.filter(isOutside)) ??
          underError(
            foldable.filter(
              (each) => isPlatformError(each) && !each.package && (!own.has(each) || !each.parent),
            ),
          ) ??
          nearestFamily(foldable, own) ??
          underError(foldable.filter((each) => isOutside(each) && (!own.has(each) || !each.parent))) ??
          underError(foldable.filter((each) => !own.has(each) || !each.parent)));
    if (!family) return shownAs;
    for (const [errorClass, current] of shownAs)
      if (family.members.includes(current)) shownAs.set(errorClass, family.base);
  }
}

function nearestFamily(
  shown: readonly ErrorClass[],
  kept: ReadonlySet<ErrorClass> = new Set(),
): ErrorFamily | undefined {
  const depth = ({ base }: ErrorFamily): number => lineage(base).length;
  return [...new Set(shown.flatMap(lineage))]
    .filter((base) => (base.declaration || base.package) && !base.isUnexported)
    .map((base) => ({
      base,
      members: shown.filter((each) => descendsFrom(each, base) && (each === base || !kept.has(each))),
    }))
    .filter(({ members }) => members.length > 1)
    .sort(
      (a, b) =>
        depth(b) - depth(a) || b.members.length - a.members.length || (a.base.name < b.base.name ? -1 : 1),
    )[0];
}

function familyOfError(shown: readonly ErrorClass[]): ErrorFamily | undefined {
  const members = shown.filter((each) => lineage(each).at(-1)!.name === 'Error');
  return members.length > 1 ? { base: lineage(members[0]!).at(-1)!, members } : undefined;
}

export const isOutside = (errorClass: ErrorClass): boolean => !errorClass.declaration || !!errorClass.package;

export const isPlatformError = (errorClass: ErrorClass): boolean =>
  !errorClass.declaration && lineage(errorClass).at(-1)?.name === 'Error';

/** `throw 'text'`, `throw response` */
export const isNoError = (errorClass: ErrorClass): boolean =>
  errorClass.primitive ||
  !lineage(errorClass).some(
    (link) =>
      /Error|Exception/.test(link.name) || (link.unknownParent && !!(link.declaration ?? link.package)),
  );

/** A tag is of use to a caller who can test for its class. */
export const nearestImportable = (errorClass: ErrorClass): ErrorClass =>
  lineage(errorClass).find(({ isUnexported }) => !isUnexported) ?? errorClass;
