import { isIncidentalTag, namesAClass, type DocTag } from '../../../src/syntax/doc-tags.js';
import { covers, type EscapingError, type FunctionReport } from '../../../src/analysis/index.js';
import { listOf } from '../../../src/edits/escape.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { groupBy } from '../../../src/maps.js';
import { describeErrors, type TracedError } from './descriptions.js';
import { fold, isPlatformError } from './folding.js';
import { tagFor, type NewTag } from './new-tag.js';
import { nameForTag } from './type-names.js';

/** One tag for each class among these errors that the written tags do not cover. */
export function errorTags(
  report: FunctionReport,
  errors: EscapingError[],
  written: DocTag[],
  context: FactContext,
): NewTag[] {
  const { options } = context;
  const names = written.flatMap((tag) => tag.names).filter(namesAClass);
  const isCovered = ({ errorClass }: EscapingError): boolean =>
    written.some((tag) =>
      // The Error that stands for built-in errors must not hide the project's own as they are added.
      isIncidentalTag(tag)
        ? isPlatformError(errorClass)
        : tag.names
            .filter(namesAClass)
            .some((name) =>
              options.strictMode && name === 'Error'
                ? errorClass.name === name
                : covers(name, report.classNamed(name), errorClass),
            ),
    );
  const uncovered = errors
    .filter((error) => !isCovered(error))
    .map((error) => ({
      ...error,
      places: error.origins().filter(({ direct }) => options.allowErrorBubbling || direct),
    }))
    .filter(({ places }) => options.allowErrorBubbling || places.length > 0);
  const own = uncovered
    .filter(({ places }) => places.some(({ direct }) => direct))
    .map(({ errorClass }) => errorClass);
  const folded = fold(
    uncovered.map(({ errorClass }) => errorClass),
    new Set(own),
    names.length,
    !options.strictMode,
  );

  const tagged = uncovered.map((error) => {
    const { shown, type } = nameForTag(folded.get(error.errorClass)!, report.declaration, context);
    return {
      ...error,
      shown,
      isUnnameable: shown !== folded.get(error.errorClass),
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
        shown.name === 'Error' &&
        members.length > 1 &&
        group.every(({ errorClass }) => errorClass !== shown && isPlatformError(errorClass));
      const described = isIncidental
        ? `Built-in: ${listOf(members, 'or')}.`
        : describeErrors(group, report.implementation);
      const description =
        !isIncidental && group.some(({ isUnnameable }) => isUnnameable)
          ? withClasses(described, members)
          : described;
      return { tag, type, qualified, description };
    });
}

/** A reader wants the function's own errors first, and the platform's errors from calls last. */
function rankOf(errors: readonly TracedError[]): number {
  if (errors.some(({ places }) => places.some(({ direct }) => direct))) return 0;
  return errors.every(({ errorClass }) => isPlatformError(errorClass)) ? 2 : 1;
}

/** Where the tag can name only a base, its words still tell what `error.name` or a stack trace will show. */
function withClasses(description: string, names: readonly string[]): string {
  const classes = listOf(names, 'or');
  if (description === '') return classes;
  return /^From [^:]*\.$/.test(description)
    ? `${description.slice(0, -1)}: ${classes}`
    : `${description} (${classes})`;
}
