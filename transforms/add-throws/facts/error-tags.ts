import {
  descendsFrom,
  type ErrorClass,
  type EscapingError,
  type FunctionReport,
} from '../../../src/analysis/index.js';
import { listOf } from '../../../src/edits/escape.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { groupBy, memoize } from '../../../src/maps.js';
import { namesAClass, type DocTag } from '../../../src/syntax/doc-tags.js';
import { describeErrors, printDescription } from './descriptions.js';
import { fold, isNoError, isOutside, isPlatformError, MAX_TAGS, nearestImportable } from './folding.js';
import { tagFor, type NewTag } from './new-tag.js';
import { isThrownHere, traceForTags, type TracedError } from './traced-errors.js';
import { nameForTag } from './type-names.js';

/** In functions on the way. */
const FAR = 3;

/** Stands for several kinds of thrown value that are no errors. */
const ANY_VALUE: ErrorClass = { id: -1, name: 'unknown', primitive: true, unknownParent: false };

/** One tag for each class among these errors. `written` and `reserved` are the other tags, which take room. */
export function errorTags(
  report: FunctionReport,
  errors: EscapingError[],
  written: DocTag[],
  reserved: () => number,
  context: FactContext,
): NewTag[] {
  const { options } = context;
  const isBrief = options.tagDetail === 'brief';
  const uncovered = traceForTags(errors, options);
  if (uncovered.length === 0) return [];
  const values = new Set(uncovered.map(({ errorClass }) => errorClass).filter(isNoError));
  // Each source of knowledge describes a package's class on its own.
  const byName = new Map<string, ErrorClass>();
  const briefClassOf = memoize((errorClass: ErrorClass): ErrorClass => {
    if (!isBrief) return errorClass;
    if (values.size > 1 && values.has(errorClass)) return ANY_VALUE;
    const shown = values.has(errorClass) ? errorClass : nearestImportable(errorClass);
    if (!byName.has(shown.name)) byName.set(shown.name, shown);
    return byName.get(shown.name)!;
  });
  const classes = uncovered.map(({ errorClass }) => briefClassOf(errorClass));
  const taken = written.flatMap((tag) => tag.names).filter(namesAClass).length;
  const room = MAX_TAGS[options.tagDetail] - taken;
  const own = new Set(classes.filter((_, at) => isThrownHere(uncovered[at]!)));
  const folded = fold(
    classes,
    own,
    isBrief && new Set(classes).size >= room ? room - reserved() : room,
    options,
  );
  if (isBrief) foldDistant(folded, classes, uncovered);

  const tagged = uncovered.map((error, at) => {
    const { shown, type } = nameForTag(folded.get(classes[at]!)!, report.declaration, context);
    return {
      ...error,
      shown,
      isUnnameable:
        shown !== folded.get(classes[at]!) ||
        shown === ANY_VALUE ||
        (isBrief && !!error.errorClass.isUnexported),
      ...tagFor(shown.name, error.channel, options),
      qualified: tagFor(type, error.channel, options).type,
    };
  });
  return [...groupBy(tagged, ({ tag, type }) => `${type} ${tag}`)]
    .sort(([a, first], [b, second]) => rankOf(first) - rankOf(second) || (a < b ? -1 : 1))
    .map(([, group]) => {
      const { tag, type, qualified, shown } = group[0]!;
      const members = [...new Set(group.map(({ errorClass }) => errorClass.name))].sort();
      const isIncidental =
        !isBrief &&
        shown.name === 'Error' &&
        members.length > 1 &&
        group.every(({ errorClass }) => errorClass !== shown && isPlatformError(errorClass));
      const described = isIncidental
        ? `Built-in: ${listOf(members, 'or')}.`
        : printDescription(describeErrors(group));
      // Where the tag can name only a base and has no reason, its words tell what `error.name` will show.
      const namesClasses =
        !isIncidental && group.some(({ isUnnameable }) => isUnnameable) && /^From [^:]*\.$/.test(described);
      const description = namesClasses ? `${described.slice(0, -1)}: ${listOf(members, 'or')}` : described;
      return { tag, type, qualified, description };
    });
}

/** Where a list has been folded into `Error`, an outside class from far away is worth no tag beside that. */
function foldDistant(
  folded: Map<ErrorClass, ErrorClass>,
  classes: readonly ErrorClass[],
  errors: readonly TracedError[],
): void {
  const base = [...folded].find(([errorClass, shown]) => shown !== errorClass && shown.name === 'Error')?.[1];
  const isNear = ({ places }: TracedError): boolean =>
    places.some(({ causes }) => causes.some(({ distance }) => distance < FAR));
  const near = new Set(
    classes.filter((_, at) => isNear(errors[at]!)).map((errorClass) => folded.get(errorClass)),
  );
  for (const [errorClass, shown] of folded)
    if (base && isOutside(shown) && !near.has(shown) && descendsFrom(shown, base))
      folded.set(errorClass, base);
}

/** A reader wants the function's own errors first, and the platform's errors from calls last. */
function rankOf(errors: readonly TracedError[]): number {
  if (errors.some(isThrownHere)) return 0;
  return errors.every(({ errorClass }) => isPlatformError(errorClass)) ? 2 : 1;
}
