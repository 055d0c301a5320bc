import { ts } from 'ts-morph';
import { isDerivedTag, namesAClass, saysNever, type DocTag } from '../../../src/syntax/doc-tags.js';
import { passedTo } from '../../../src/syntax/nodes.js';
import { covers, descendsFrom, type FunctionReport } from '../../../src/analysis/index.js';
import { isGeneratedAwaitable, isGeneratedUnwrap } from '../../../src/edits/await-helper.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { errorTags } from './error-tags.js';
import type { NewTag } from './new-tag.js';
import { isOutdated, unknownTag } from './unknown-tags.js';

/** How a function's tags differ from what its code does. */
export interface TagComparison {
  written: DocTag[];
  missing: NewTag[];
  /** `never` tags, and `unknown` tags of the tool's own wording, that have become false. */
  falsified: DocTag[];
  /** Types that the code of this complete function cannot throw. Removing them is unsafe. */
  stale: { tag: DocTag; type: string }[];
  /** The written tags are a promise that callers and implementers rely on, so adding to them is unsafe. */
  isContract: boolean;
}

const NOTHING = { missing: [], falsified: [], stale: [], isContract: false };

export function findMissingTags(report: FunctionReport, context: FactContext): TagComparison | undefined {
  const { options } = context;
  const { complete, doc: { tags: written = [] } = {} } = report;
  // What the await helper lets through is plain at each of its calls.
  if (
    written.length === 0 &&
    (isGeneratedAwaitable(report.declaration) || isGeneratedUnwrap(report.declaration))
  )
    return undefined;
  const isContract = written.length > 0 && !!report.contract();
  const errors = report.errors.filter(({ isUnchecked }) => !isUnchecked);
  const falsified = written.filter((tag) =>
    saysNever(tag) ? errors.length > 0 || (!isContract && !isSealed(report)) : isOutdated(tag, report),
  );
  const kept = written.filter((tag) => !falsified.includes(tag));
  // A stale tag on an implementation is not worth copying to its overloads.
  const worthTags = errors.filter(
    (error) => report.declaration === report.implementation || !complete || error.isBorneOut(),
  );
  const missing = errorTags(report, worthTags, kept, context);
  const listsErrors = missing.length > 0 || kept.some(({ names }) => names.some(namesAClass));
  // A contract says what may be thrown, however little is known of the code behind it.
  const unknown = isContract ? undefined : unknownTag(report, kept, listsErrors, options);
  if (unknown) missing.push(unknown);
  if (kept.length === 0 && options.requireNever && deservesNever(report))
    missing.push({ tag: 'throws', type: 'never', description: '' });
  const givesWork = missing.length + falsified.length > 0 || written.some(({ types }) => types.length > 1);
  return givesWork ? { ...NOTHING, written, missing, falsified, isContract } : undefined;
}

export function findStaleTags(report: FunctionReport): TagComparison | undefined {
  const written = report.doc?.tags ?? [];
  const typed = written.filter(({ names }) => names.some(namesAClass));
  if (typed.length === 0 || !isSealed(report) || !report.standInsCannotFail()) return undefined;
  const stale = staleTypes(report, report.contract() ? typed.filter(isDerivedTag) : typed);
  return stale.length > 0 ? { ...NOTHING, written, stale } : undefined;
}

/** Nothing comes out of it but its known errors. */
const isSealed = ({ complete, passed }: FunctionReport): boolean => complete && passed.length === 0;

/** It cannot fail, and saying so would not mislead or clutter. */
function deservesNever(report: FunctionReport): boolean {
  return (
    isSealed(report) &&
    report.errors.length === 0 &&
    !ts.findAncestor(report.declaration, isArgument) &&
    !report.isPlaceholder() &&
    report.standInsCannotFail() &&
    !report.returnsFallible()
  );
}

const isArgument = (node: ts.Node): boolean =>
  ts.isJsxAttribute(node) || (ts.isExpression(node) && !!passedTo(node));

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
