import { descendsFrom, lineage, type ErrorClass } from '../../../src/analysis/index.js';

/** More tags than this are no longer read. */
const MAX_TAGS = 6;

interface ErrorFamily {
  base: ErrorClass;
  members: ErrorClass[];
}

/**
 * The class that each error is tagged as. A long list is shortened by putting a common base in place of a family:
 * first the platform's errors that come from calls, then other errors from calls, and last the function's `own`.
 */
export function fold(
  errors: readonly ErrorClass[],
  own: ReadonlySet<ErrorClass>,
  alreadyWritten: number,
  errorCoversAll: boolean,
): Map<ErrorClass, ErrorClass> {
  const shownAs = new Map(errors.map((errorClass) => [errorClass, errorClass]));
  for (;;) {
    const shown = [...new Set(shownAs.values())];
    if (shown.length + alreadyWritten <= MAX_TAGS) return shownAs;
    const fromCalls = shown.filter((each) => !own.has(each));
    const family =
      (errorCoversAll ? platformFamily(fromCalls) : undefined) ??
      nearestFamily(fromCalls) ??
      nearestFamily(shown);
    if (!family) return shownAs;
    for (const [errorClass, current] of shownAs)
      if (family.members.includes(current)) shownAs.set(errorClass, family.base);
  }
}

function nearestFamily(shown: readonly ErrorClass[]): ErrorFamily | undefined {
  const depth = ({ base }: ErrorFamily): number => lineage(base).length;
  return [...new Set(shown.flatMap(lineage))]
    .filter(({ declaration }) => declaration)
    .map((base) => ({ base, members: shown.filter((each) => descendsFrom(each, base)) }))
    .filter(({ members }) => members.length > 1)
    .sort(
      (a, b) =>
        depth(b) - depth(a) || b.members.length - a.members.length || (a.base.name < b.base.name ? -1 : 1),
    )[0];
}

function platformFamily(shown: readonly ErrorClass[]): ErrorFamily | undefined {
  const members = shown.filter(isPlatformError);
  const base = members[0] && lineage(members[0]).at(-1);
  return base && members.length > 1 ? { base, members } : undefined;
}

export const isPlatformError = (errorClass: ErrorClass): boolean =>
  !errorClass.declaration && lineage(errorClass).at(-1)?.name === 'Error';
