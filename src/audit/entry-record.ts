// Turns a worked-out entry into plain data.

import { ts } from 'ts-morph';
import { calleeName, describeChain, outsideAt, placeOf } from '../analysis/index.js';
import type { ChainStep } from '../diagnostics/chain-step.js';
import { groupBy } from '../maps.js';
import { MARKUP } from '../project/components.js';
import { packageNameIn } from '../project/installed.js';
import { calleeOf } from '../syntax/nodes.js';
import type { Ending, EntryDraft } from './draft.js';
import { byUrgency, type AuditEntry, type EntryError } from './entry.js';
import { nameOfFault, stepsOf, type TracedFault } from './faults.js';
import { ownStatusOf } from './statuses.js';
import type { Tools } from './tools.js';

const MAX_UNLIKELY = 3;

export interface EntryParts {
  endings: readonly Ending[];
  /** Errors that are in reach, but too far off to be believed. */
  unlikely: readonly TracedFault[];
  /** Handlers whose code cannot be seen. */
  gaps: Iterable<ts.Node>;
  /** Where unknown code runs. Undefined stands for the entry itself. */
  unknown: Iterable<ts.Node | undefined>;
}

export function entryFrom(tools: Tools, draft: EntryDraft, parts: EntryParts): AuditEntry {
  const { kind, name, node, framework, callerUnknown } = draft;
  const alike = groupBy(
    parts.endings,
    ({ fault, outcome }) => `${nameOfFault(fault)} ${outcome} ${fault.trigger}`,
  );
  const unknownCalls = [
    ...(callerUnknown ? [{ ...placeOf(node), text: 'is handed to code that cannot be seen' }] : []),
    ...[...groupBy(parts.unlikely, nameOfFault).values()]
      .slice(0, MAX_UNLIKELY)
      .map(([fault]) => unlikelyStep(fault!, node)),
    ...[...parts.gaps].map(gapStep),
    ...[...parts.unknown].map((place) => unknownStep(place ?? node)),
  ];
  return {
    kind,
    name,
    file: node.getSourceFile().fileName,
    line: placeOf(node).line,
    framework,
    callerUnknown,
    complete: unknownCalls.length === 0,
    unknownCalls,
    errors: [...alike.values()].map((same) => errorOf(tools, same, node)).sort(byUrgency),
  };
}

function unlikelyStep(fault: TracedFault, entry: ts.Node): ChainStep {
  const text = `throws ${nameOfFault(fault)} only if a check fails that seems always to pass`;
  return { ...(stepsOf(fault).at(-1) ?? placeOf(entry)), text };
}

const gapStep = (place: ts.Node): ChainStep => ({
  ...placeOf(place),
  text: 'runs a handler or wrapper whose code cannot be seen',
});

function unknownStep(place: ts.Node): ChainStep {
  const step = describeChain([place], 'unknown')[0] ?? gapStep(place);
  return calleeName(place) === MARKUP ? { ...step, text: 'is used by the markup, which is not read' } : step;
}

function errorOf(tools: Tools, same: readonly Ending[], entry: ts.Node): EntryError {
  const { fault, outcome, why, remedy, status = ownStatusOf(tools, fault) } = same[0]!;
  const chain = stepsOf(fault);
  const { file, line } = chain.at(-1) ?? placeOf(entry);
  const { code } = fault.answer;
  return {
    error: nameOfFault(fault),
    code: same.every((each) => each.fault.answer.code === code) ? code : undefined,
    outcome,
    trigger: fault.trigger,
    status,
    reasons: [...new Set(same.flatMap((each) => each.fault.reasons))],
    source: sourceOf(tools, fault),
    why,
    remedy,
    origin: { file, line },
    chain,
  };
}

/** `pg`, `fs`, `JSON` */
function sourceOf({ lookup, paths }: Tools, { cause, sites, answer }: TracedFault): string | undefined {
  const origin = sites.at(-1);
  if (cause.isOwn || !origin || !ts.isCallOrNewExpression(origin)) return undefined;
  const name = outsideAt(lookup, calleeOf(origin))?.name ?? paths.ofCall(origin)[0];
  return name ? packageNameIn(name).replace(/\(.*/, '') : answer.errorClass.package;
}
