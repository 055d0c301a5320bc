// Which written tag speaks for which error.

import { covers, lineage, type EscapingError, type FunctionReport } from '../../../src/analysis/index.js';
import type { FactContext } from '../../../src/edits/transform.js';
import {
  fromWordingOf,
  isIncidentalTag,
  isWhateverTag,
  namesAClass,
  type DocTag,
} from '../../../src/syntax/doc-tags.js';
import { isNoError, isPlatformError } from './folding.js';

export function tagCovers(
  tag: DocTag,
  error: EscapingError,
  report: FunctionReport,
  { options }: FactContext,
): boolean {
  const { errorClass } = error;
  // The Error that stands for built-in errors must not hide the project's own as they are added.
  if (isIncidentalTag(tag)) return isPlatformError(errorClass);
  if (tag.names.includes('unknown'))
    return isNoError(errorClass) && !isWhateverTag(tag) && tag.description !== '';
  const wording = fromWordingOf(tag);
  const isFolded = !!wording && wording.own === undefined && !wording.sources.includes('its own checks');
  return tag.names.filter(namesAClass).some((name) => {
    if (errorClass.name === name) return true;
    if ((options.strictMode && name === 'Error') || !covers(name, report.classNamed(name), errorClass))
      return false;
    // Nor does a family of errors from calls hide one that the function throws itself.
    return (
      !isFolded ||
      options.tagDetail === 'full' ||
      errorClass.isUnexported ||
      !error.origins().some(({ direct }) => direct)
    );
  });
}

/** The tags that cover the error most closely: by its own class before a base, and then by its channel. */
export function closestTags(
  tags: readonly DocTag[],
  error: EscapingError,
  report: FunctionReport,
  context: FactContext,
): DocTag[] {
  const classes = lineage(error.errorClass);
  const distanceOf = ({ name, names, types }: DocTag): number => {
    const rejects = name === 'rejects' || /^Promise</.test(types[0] ?? '');
    const steps = classes.findIndex((link) => names.includes(link.name));
    return 2 * (steps < 0 ? classes.length : steps) + Number(rejects !== (error.channel === 'rejects'));
  };
  const covering = tags.filter((tag) => tagCovers(tag, error, report, context));
  const least = Math.min(...covering.map(distanceOf));
  return covering.filter((tag) => distanceOf(tag) === least);
}
