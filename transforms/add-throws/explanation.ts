import type { Place } from '../../src/files/place.js';
import type { TagFacts } from './facts/tags.js';

/** For each new tag, the calls from the function down to the `throw`. */
export function explainTags(facts: TagFacts, locate: (place: Place) => string): string[] {
  const names = facts.missing.map(({ type }) => type.replace(/^Promise<(.*)>$/, '$1'));
  if (names.includes('never')) return ['Every call in it is resolved, and no error gets out.'];

  const chains = facts.chains();
  const direct = chains.filter(
    ({ error }) =>
      names.includes(error.split(' ')[0]!) &&
      (error !== 'unknown' || facts.missing.some(({ isCaveat }) => isCaveat)),
  );
  // A tag may name a base class of what is thrown, and a `never` may fall to an unknown call.
  const shown = direct.length > 0 || names.join() === 'unknown' ? direct : chains;
  return shown.flatMap(({ error, channel, steps }) => [
    `${channel === 'rejects' ? 'Rejects with' : 'Throws'} ${error}:`,
    ...steps.map((step) => `  ${locate(step)} ${step.text}`),
  ]);
}
