import { isWhateverTag, type DocTag } from '../../../src/syntax/doc-tags.js';
import { ownerOf } from '../../../src/syntax/function-shape.js';
import { hasBody, isInvocationNode } from '../../../src/syntax/nodes.js';
import type { FunctionReport, PassedArgument, UnknownOrigin } from '../../../src/analysis/index.js';
import type { Options } from '../../../src/config/options.js';
import { listOf } from '../../../src/edits/escape.js';
import { inCode, lettersOf, namesIn, sourcesOf } from './descriptions.js';
import { tagFor, type NewTag } from './new-tag.js';

// `@throws {unknown} Whatever … throws.` names the callbacks of a wrapper, and the calls that leave a list partial.

/** The tag that is still needed. `listed` are the classes that the function's tags will name. */
export function unknownTag(
  report: FunctionReport,
  written: DocTag[],
  listed: readonly string[],
  options: Options,
): NewTag | undefined {
  const open = written.filter(({ names }) => names.some((name) => /^(?:unknown|any|\*)$/.test(name)));
  if (!open.every(isWhateverTag)) return undefined;
  const passed = shownArguments(report);
  const isWorthSaying = ({ name }: PassedArgument): boolean =>
    options.tagDetail === 'full' || isNamedInCode(name, report);
  const unsaid = passed.filter(
    (each) => !open.some((tag) => mentions(tag, each.name)) && isWorthSaying(each),
  );
  const isCaveat = (tag: DocTag): boolean =>
    / code /.test(tag.description) || namesIn(tag.description).some((name) => !isAmong(passed, name));
  const unknowns = open.some(isCaveat) ? undefined : unknownsToMark(report, listed, options);
  if (unsaid.length === 0 && !unknowns) return undefined;

  const sources = [...new Set(unsaid.map(({ name }) => inCode(name)))].sort();
  const calls = (unknowns ?? [])
    .filter(({ source }) => source && !isAmong(passed, source))
    .sort((a, b) => a.site!.pos - b.site!.pos);
  if (unknowns) sources.push(...(calls.length > 0 ? sourcesOf(calls) : ['unresolved code']));
  const allAre = (wanted: string): boolean => !unknowns && unsaid.every(({ use }) => use === wanted);
  const verb = allAre('thrown') ? 'is' : allAre('awaited') ? 'rejects with' : 'throws';
  const channel = [...unsaid, ...(unknowns ?? [])].every((each) => each.channel === 'rejects')
    ? 'rejects'
    : 'throws';
  return {
    ...tagFor('unknown', channel, options),
    isCaveat: unsaid.length === 0,
    description: `Whatever ${listOf(sources, 'or')} ${verb}.`,
  };
}

/** A brief list is marked as partial only where the unknown code is called, and only if it could pass for whole. */
function unknownsToMark(
  report: FunctionReport,
  listed: readonly string[],
  { tagDetail }: Options,
): UnknownOrigin[] | undefined {
  if (listed.length === 0 || report.complete) return undefined;
  if (tagDetail === 'full') return report.unknowns();
  if (listed.includes('Error') || listed.includes('unknown')) return undefined;
  const calls = report
    .unknowns()
    .filter(
      ({ site, source, startsHere }) =>
        source && !isAmong(report.passed, source) && isInvocationNode(site!) && startsHere(),
    );
  return calls.length > 0 ? calls : undefined;
}

/** Whether a tag of the tool's own wording names something that no longer lets errors through. */
export function isOutdated(tag: DocTag, report: FunctionReport): boolean {
  if (!isWhateverTag(tag)) return false;
  const passed = shownArguments(report);
  const calls = namesIn(tag.description).filter((name) => !isAmong(passed, name));
  if (report.complete) return calls.length > 0 || / code /.test(tag.description);
  // Tracing is costly, so a call counts for as long as the code has its name.
  const gone = calls.filter((name) => !isNamedInCode(name, report));
  return gone.some(
    (name) => !report.unknowns().some(({ source = '' }) => lettersOf(source) === lettersOf(name)),
  );
}

/** An option that is only handed on with the rest, as `options.placeholderData` may be, is not. */
function isNamedInCode(name: string, { implementation }: FunctionReport): boolean {
  const code = hasBody(implementation) ? ownerOf(implementation).getText() : implementation.getText();
  return code.includes(/[\w$]*(?=\W*$)/.exec(name)![0]);
}

function shownArguments({ passed }: FunctionReport): PassedArgument[] {
  const callbacks = passed.filter(({ use }) => use === 'called');
  // Awaiting a parameter of unknown type rules out `never`, but is not worth a tag.
  return callbacks.length > 0 ? callbacks : passed.filter(({ use }) => use !== 'maybe-awaited');
}

const mentions = (tag: DocTag, name: string): boolean =>
  namesIn(tag.description).map(lettersOf).includes(lettersOf(name));
const isAmong = (passed: PassedArgument[], name: string): boolean =>
  passed.some((each) => lettersOf(each.name) === lettersOf(name));
