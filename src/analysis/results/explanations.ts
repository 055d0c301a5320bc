// What `analyze` and `explain` show of why a function fails.

import type { ErrorCause } from '../../diagnostics/error-cause.js';
import { groupBy } from '../../maps.js';
import type { ErrorChain } from '../summary.js';
import { isError, isUnknown, type Escape } from './behaviour.js';
import { describeChain } from './chain-text.js';
import { byNearness, type Causes } from './causes.js';
import type { Chains } from './chains.js';

const MAX_REASONS = 5;

const nameOf = (escape: Escape): string => (isError(escape) ? escape.answer.errorClass.name : 'unknown');
const codeOf = (escape: Escape): string | undefined => (isError(escape) ? escape.answer.code : undefined);

export function causesByClass(causes: Causes, escapes: readonly Escape[]): ErrorCause[] {
  const all = escapes
    .filter(isError)
    .flatMap((escape) => causes.of(escape).map((reached) => ({ ...reached, error: nameOf(escape) })));
  return [...groupBy(all.sort(byNearness), ({ error, cause }) => `${error} ${cause.trigger}`)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, group]) => ({
      error: group[0]!.error,
      trigger: group[0]!.cause.trigger,
      reasons: [...new Set(group.flatMap(({ cause }) => cause.reason ?? []))].slice(0, MAX_REASONS),
    }));
}

/** A chain for each class, and one more for each other place that gives it a code. */
export function explanationsOf(chains: Chains, causes: Causes, escapes: readonly Escape[]): ErrorChain[] {
  const named = escapes.filter(isError).sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  const shown = [...named, ...escapes.filter(isUnknown).slice(0, 1)];
  const distinct = new Map(
    shown.map((escape) => [`${escape.channel} ${nameOf(escape)} ${codeOf(escape)}`, escape]),
  );
  const traced = [...distinct.values()].map((escape) => {
    const error = nameOf(escape);
    const route = chains.firstRouteTo(escape, () => true);
    const steps = [...describeChain(route?.sites ?? [], error), ...(route?.beyond?.() ?? [])];
    const cause = route && isError(escape) ? causes.along(route.derivations)[0] : undefined;
    return { code: codeOf(escape), cause, chain: { error, channel: escape.channel, steps } };
  });
  return [...groupBy(traced, ({ chain }) => JSON.stringify(chain)).values()].map((group) => {
    const found = group
      .flatMap(({ cause }) => cause ?? [])
      .sort(byNearness)
      .map(({ cause }) => cause);
    const reason = [...new Set(found.flatMap((cause) => cause.reason ?? []))].join('; ');
    const trigger = (found.find((cause) => cause.trigger !== 'misuse') ?? found[0])?.trigger;
    const chain = { ...group[0]!.chain, ...(trigger && { trigger }), ...(reason && { reason }) };
    return withCodes(
      chain,
      group.map(({ code }) => code),
    );
  });
}

/** An `undefined` among the codes stands for all those that are not listed. */
function withCodes(chain: ErrorChain, codes: readonly (string | undefined)[]): ErrorChain {
  const known = codes.filter((code) => code !== undefined).sort();
  const last = chain.steps.at(-1);
  if (!last || known.length === 0) return chain;
  const listed = [...known, ...(known.length < codes.length ? ['…'] : [])].join(', ');
  return { ...chain, steps: [...chain.steps.slice(0, -1), { ...last, text: `${last.text} (${listed})` }] };
}
