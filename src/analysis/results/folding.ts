import { lineage, type ErrorClass } from '../model/error-class.js';

/** More tags than this are no longer read. */
const MAX_TAGS = 6;

/**
 * The class that each error is tagged as. In a long list, families are replaced by their nearest common base until
 * it is short enough. `Error` is never such a base, since it would cover every future error too.
 */
export function fold(errors: readonly ErrorClass[], alreadyWritten: number): Map<ErrorClass, ErrorClass> {
  const shownAs = new Map(errors.map((errorClass) => [errorClass, errorClass]));
  for (
    let shown = [...new Set(errors)];
    shown.length + alreadyWritten > MAX_TAGS;
    shown = [...new Set(shownAs.values())]
  ) {
    const families = [...new Set(shown.flatMap(lineage))]
      .filter(({ declaration }) => declaration)
      .map((base) => ({
        base,
        depth: lineage(base).length,
        members: shown.filter((each) => lineage(each).includes(base)),
      }))
      .filter(({ members }) => members.length > 1)
      .sort(
        (a, b) =>
          b.depth - a.depth || b.members.length - a.members.length || (a.base.name < b.base.name ? -1 : 1),
      );
    const [family] = families;
    if (!family) break;
    for (const [errorClass, current] of shownAs)
      if (family.members.includes(current)) shownAs.set(errorClass, family.base);
  }
  return shownAs;
}
