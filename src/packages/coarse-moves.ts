// Makes the questions about one costly function alike, so that its many calls share a few readings.
// `serialize(order, settings)` and `serialize(user, { strict })` both become a call with two objects of any shape.

import type { Move, Seed, Seeds } from './question.js';

/** The same moves, with less said about their arguments. That can add errors to a report, and never takes one away. */
export function coarsened(moves: readonly Move[]): Move[] {
  return moves.map((move) =>
    'items' in move
      ? { ...move, items: move.items.map(coarsen), more: move.more && coarsen(move.more) }
      : move,
  );
}

function coarsen(seeds: Seeds): Seeds {
  const coarse = seeds.map((seed): Seed => {
    if (seed.is !== 'object' || isWrittenOut(seed) || holds(seed, isFollowed)) return seed;
    return { is: 'object', members: [], others: 'unknown' };
  });
  return [...new Map(coarse.map((seed) => [JSON.stringify(seed), seed])).values()];
}

/** `{ strict: true }`, whose options decide branches. */
const isWrittenOut = (seed: Seed & { is: 'object' }): boolean =>
  !seed.others && seed.members.every(([, held]) => held.length === 1);

/** A callback or promise in a literal, or something that the package made. */
const isFollowed = (seed: Seed): boolean => seed.is === 'made' || ('ref' in seed && seed.ref !== undefined);

function holds(seed: Seed, isWanted: (seed: Seed) => boolean): boolean {
  const inner = seed.is === 'object' && !seed.others ? seed.members.flatMap(([, held]) => held) : [];
  return isWanted(seed) || inner.some((each) => holds(each, isWanted));
}
