import { descendsFrom, lineage, type ErrorClass } from '../../../src/analysis/model/error-class.js';

/** More tags than this are no longer read. */
const MAX_TAGS = 6;

/**
 * The class that each error is tagged as. In a long list, families are replaced by their nearest common base until
 * it is short enough. `Error` would cover every future error too, so it takes in the platform's classes only
 * where it is in the list anyway.
 */
export function fold(
  errors: readonly ErrorClass[],
  alreadyWritten: number,
  errorCoversAll: boolean,
): Map<ErrorClass, ErrorClass> {
  const shownAs = new Map(errors.map((errorClass) => [errorClass, errorClass]));
  for (;;) {
    const shown = [...new Set(shownAs.values())];
    if (shown.length + alreadyWritten <= MAX_TAGS) return shownAs;
    const family = nearestFamily(shown) ?? (errorCoversAll ? platformFamily(shown) : undefined);
    if (!family) return shownAs;
    for (const [errorClass, current] of shownAs)
      if (family.members.includes(current)) shownAs.set(errorClass, family.base);
  }
}

interface ErrorFamily {
  base: ErrorClass;
  members: ErrorClass[];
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
  const base = shown.find(({ name, declaration }) => name === 'Error' && !declaration);
  const members = base ? shown.filter((each) => !each.declaration && descendsFrom(each, base)) : [];
  return base && members.length > 1 ? { base, members } : undefined;
}
