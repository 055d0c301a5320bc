import { distance } from 'fastest-levenshtein';

const simplify = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, '');

/** A sentence to append to an error, with its leading space, or nothing where no candidate is close. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const typed = simplify(word);
  const [closest] = candidates
    .map((name) => ({ name, edits: distance(typed, simplify(name)) }))
    .filter(
      ({ name, edits }) =>
        edits <= Math.max(2, typed.length / 3) || (typed.length > 3 && simplify(name).includes(typed)),
    )
    .sort((a, b) => a.edits - b.edits);
  return closest ? ` Did you mean "${closest.name}"?` : '';
}
