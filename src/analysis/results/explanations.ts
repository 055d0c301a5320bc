// What `explain` shows of a function: a chain for each class, and one more for each other place that gives it a code.

import { groupBy } from '../../maps.js';
import type { ErrorChain } from '../summary.js';
import { isError, isUnknown, type Escape } from './behaviour.js';
import { describeChain } from './chain-text.js';
import type { Chains } from './chains.js';

const nameOf = (escape: Escape): string => (isError(escape) ? escape.answer.errorClass.name : 'unknown');
const codeOf = (escape: Escape): string | undefined => (isError(escape) ? escape.answer.code : undefined);

export function explanationsOf(chains: Chains, escapes: readonly Escape[]): ErrorChain[] {
  const named = escapes.filter(isError).sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  const shown = [...named, ...escapes.filter(isUnknown).slice(0, 1)];
  const distinct = new Map(
    shown.map((escape) => [`${escape.channel} ${nameOf(escape)} ${codeOf(escape)}`, escape]),
  );
  const traced = [...distinct.values()].map((escape) => {
    const error = nameOf(escape);
    return {
      code: codeOf(escape),
      chain: {
        error,
        channel: escape.channel,
        steps: [...describeChain(chains.sitesTo(escape), error), ...chains.stepsBeyond(escape)],
      },
    };
  });
  return [...groupBy(traced, ({ chain }) => JSON.stringify(chain)).values()].map((group) =>
    withCodes(
      group[0]!.chain,
      group.map(({ code }) => code),
    ),
  );
}

/** An `undefined` among the codes stands for all those that are not listed. */
function withCodes(chain: ErrorChain, codes: readonly (string | undefined)[]): ErrorChain {
  const known = codes.filter((code) => code !== undefined).sort();
  const last = chain.steps.at(-1);
  if (!last || known.length === 0) return chain;
  const listed = [...known, ...(known.length < codes.length ? ['…'] : [])].join(', ');
  return { ...chain, steps: [...chain.steps.slice(0, -1), { ...last, text: `${last.text} (${listed})` }] };
}
