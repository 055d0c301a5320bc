import { isWrapperTag, namesAClass, saysNever, type DocTag } from '../../../src/analysis/lookup/doc-tags.js';
import { descendsFrom } from '../../../src/analysis/model/error-class.js';
import type { Channel } from '../../../src/analysis/results/behaviour.js';
import type { EscapingError, FunctionReport } from '../../../src/analysis/results/function-report.js';
import { covers } from '../../../src/analysis/rules/declared.js';
import type { Options } from '../../../src/config/options.js';
import { listOf } from '../../../src/edits/escape.js';
import { fold } from './folding.js';

export interface NewTag {
  tag: 'throws' | 'rejects';
  /** What goes between the braces: `DbError`, `Promise<DbError>`, `unknown`, `never`. */
  type: string;
  /** Empty, or a short sentence. May quote source text: escape it for a comment. */
  description: string;
}

/** How a function's tags differ from what its code does. */
export interface TagComparison {
  written: DocTag[];
  missing: NewTag[];
  /** `never` tags, and wrapper tags of the tool's own wording, that have become false. Replacing them is safe. */
  falsified: DocTag[];
  /** Types that the code of this complete function cannot throw. Removing them is unsafe. */
  stale: { tag: DocTag; type: string }[];
}

export function compareTags(report: FunctionReport, options: Options): TagComparison {
  const { passed, complete, doc: { tags: written = [] } = {} } = report;
  const errors = report.errors.filter(({ isUnchecked }) => !isUnchecked);
  const wrapperTag = wrapperTagOf(report, options);
  const isSealed = complete && passed.length === 0;
  const falsified = written.filter((tag) =>
    saysNever(tag)
      ? errors.length > 0 || !isSealed
      : isWrapperTag(tag) && (wrapperTag ? lettersOf(tag) !== lettersOf(wrapperTag) : complete),
  );
  const kept = written.filter((tag) => !falsified.includes(tag));
  // A stale tag on an implementation is not worth copying to its overloads.
  const worthTags = errors.filter(
    (error) => report.declaration === report.implementation || !complete || error.isBorneOut(),
  );
  const missing = missingErrors(report, worthTags, kept, options);
  if (wrapperTag && !kept.some((tag) => tag.names.some((each) => /^(?:unknown|any|\*)$/.test(each))))
    missing.push(wrapperTag);
  if (
    isSealed &&
    report.errors.length + kept.length === 0 &&
    options.requireNever &&
    report.standInsCannotFail()
  )
    missing.push({ tag: 'throws', type: 'never', description: '' });
  const stale = written.length > 0 && isSealed && report.standInsCannotFail() ? staleTypes(report, kept) : [];
  return { written, missing, falsified, stale };
}

function missingErrors(
  report: FunctionReport,
  errors: EscapingError[],
  tags: DocTag[],
  options: Options,
): NewTag[] {
  const names = tags.flatMap((tag) => tag.names).filter(namesAClass);
  const isCovered = ({ errorClass }: EscapingError): boolean =>
    names.some((name) =>
      options.strictMode && name === 'Error'
        ? errorClass.name === name
        : covers(name, report.classNamed(name), errorClass),
    );
  const uncovered = errors
    .filter((error) => !isCovered(error))
    .map((error) => ({ ...error, ...error.origin() }))
    .filter(({ direct }) => options.allowErrorBubbling || direct)
    .sort((a, b) => Number(b.direct) - Number(a.direct) || (a.site?.pos ?? 0) - (b.site?.pos ?? 0));
  const folded = fold(
    uncovered.map(({ errorClass }) => errorClass),
    names.length,
    !options.strictMode,
  );
  const added = new Map<string, NewTag>();
  for (const { errorClass, channel, description, direct } of uncovered) {
    const shown = folded.get(errorClass)!;
    const tag = styled(shown.name, channel, description, options);
    const key = `${tag.tag} ${tag.type}`;
    // One message cannot speak for a whole family of errors.
    const isFamily = direct && [...folded].some(([member, base]) => base === shown && member !== shown);
    if (!added.get(key)?.description) added.set(key, isFamily ? { ...tag, description: '' } : tag);
  }
  return [...added.values()].sort((a, b) => (a.type < b.type ? -1 : 1));
}

function styled(name: string, channel: Channel, description: string, options: Options): NewTag {
  const style = channel === 'rejects' ? options.rejectionStyle : 'throws';
  const type = style === 'promise' ? `Promise<${name}>` : name;
  return { tag: style === 'rejects' ? 'rejects' : 'throws', type, description };
}

function wrapperTagOf({ passed }: FunctionReport, options: Options): NewTag | undefined {
  const callbacks = passed.filter(({ use }) => use === 'called');
  // Awaiting a parameter of unknown type rules out `never`, but is not worth a tag.
  const shown = callbacks.length > 0 ? callbacks : passed.filter(({ use }) => use !== 'maybe-awaited');
  if (shown.length === 0) return undefined;
  const names = [...new Set(shown.map(({ name }) => `\`${name}\``))].sort();
  const allAre = (wanted: string): boolean => shown.every(({ use }) => use === wanted);
  const verb = allAre('thrown') ? 'is' : allAre('awaited') ? 'rejects with' : 'throws';
  const channel = shown.every((each) => each.channel === 'rejects') ? 'rejects' : 'throws';
  return styled('unknown', channel, `Whatever ${listOf(names, 'or')} ${verb}.`, options);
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

/** Escaping and line wrapping change the rest of a description on its way into the file. */
function lettersOf({ description }: Pick<DocTag, 'description'>): string {
  return description.replace(/&#\d+;|[^\p{L}\p{N}]/gu, '');
}
